using CsCheck;
using LoyaltyPoints.Model.Rules;
using LoyaltyPoints.Model.Scripts;

namespace LoyaltyPoints.Domain.Tests.Laws;

/// <summary>The same operations give the same result, whatever order they come in.</summary>
public sealed class ArrivalTests
{
    public static TheoryData<string, string> Rules => [.. History.Rules];

    [Theory]
    [MemberData(nameof(Rules))]
    public Task A_shuffled_history_gives_what_it_gives_in_time_order(string expiry, string shortfall) =>
        History.Of(expiry, shortfall, length: 12)
            .CheckAsync(15, history => DomainSubject.PlayAsync(history.Shuffled()));

    [Theory]
    [MemberData(nameof(Rules))]
    public void Points_that_come_back_after_their_refund_leave_the_total_of_coming_back_just_before_it(
        string expiry, string shortfall) =>
        Gen.Select(Any.Lifetime.Where(lifetime => lifetime.Kind == expiry), Gen.Int).Check(50, both =>
        {
            var program = ModelJson.Json(ModelProgram.Default with { Expiry = both.Item1, Shortfall = shortfall });

            Assert.Equal(TotalAfter(program, both.Item2, refundsFirst: false), TotalAfter(program, both.Item2, true));
        });

    /// <summary>The purchase expires soonest, so the points that go out and come back are its own.</summary>
    private static long TotalAfter(string program, int seed, bool refundsFirst)
    {
        var (random, shop) = (new Random(seed), new MemoryShop(program));
        var (ann, bought) = (shop.Ann, random.Next(2, 60));
        var purchase = ann.Earn(bought, expiresAt: random.Next(2) == 0 ? "2025-01-10T18:00:00Z" : null);
        ann.Earn(random.Next(1, 40));
        var (isHeld, taken) = (random.Next(2) == 0, random.Next(1, bought + 1));
        var taking = (isHeld ? ann.Hold(taken, At("2030-01-01")) : ann.Redeem(taken)).Value;
        ann.Redeem(random.Next(1, 60));
        shop.Now = shop.Now.AddDays(random.Next(2) * random.Next(400));
        var (refunded, back) = (random.Next(1, bought + 1), random.Next(1, taken + 1));

        Func<Result<LedgerEntry>>[] steps =
        [
            () => ann.Refund(purchase, points: refunded),
            () => isHeld ? ann.Release(taking) : ann.Reverse(taking, back),
        ];
        Assert.All(refundsFirst ? steps : steps.Reverse(), step => Assert.False(step().IsRefused));
        return ann.Balance.Total;
    }
}
