using CsCheck;
using LoyaltyPoints.Model.Scripts;

namespace LoyaltyPoints.Domain.Tests.Laws;

/// <summary>A listed member has the figure, plus whatever occurred after its time.</summary>
public sealed class ListedBalanceLawTests
{
    private const int ListedOnDay = 100, Today = 200;

    public static TheoryData<string> Programs =>
    [
        "{}",
        """{"pendingDays":30}""",
        """{"expiry":{"kind":"rolling","days":120}}""",
        """{"expiry":{"kind":"rolling","days":40},"pendingDays":10}""",
        """{"expiry":{"kind":"inactivity","days":35}}""",
    ];

    [Theory]
    [MemberData(nameof(Programs))]
    public void History_in_any_order_of_arrival_moves_no_points(string program) => Gen.Int.Check(150, seed =>
    {
        var random = new Random(seed);
        var steps = Enumerable.Range(0, Today).Where(day => day != ListedOnDay).OrderBy(_ => random.Next()).Take(9)
            .Select(day => new Step(day, (Kind)random.Next(3), random.Next(1, 90), random.Next(2) == 0))
            .Append(new Step(ListedOnDay, Kind.List, random.Next(3) * random.Next(200), IsImported: true))
            .OrderBy(step => step.Day).ToList();

        var shuffled = Play(program, [.. steps.OrderBy(_ => random.Next())]);

        var withoutHistory = Play(program, steps.FindAll(step => step.Day >= ListedOnDay));
        Assert.Equal(withoutHistory.Balance, shuffled.Balance);
        Assert.Equal(withoutHistory.Expiring, shuffled.Expiring);
        Assert.Equal(Play(program, steps).Tier.Credit, shuffled.Tier.Credit);
    });

    [Theory]
    [MemberData(nameof(Programs))]
    public void Lists_among_holds_reversals_and_merges_keep_the_books(string program) => Gen.Int.Check(200, seed =>
    {
        var (random, shop) = (new Random(seed), new MemoryShop(program, TimeOf(0)));
        shop.PutProgram(program.Replace("{}", """{"shortfall":"forgive"}""", StringComparison.Ordinal));
        var checks = new StoreChecks(shop.Store);
        for (var day = 1; day < Today; day += random.Next(1, 15))
        {
            shop.Now = At(TimeOf(day));
            var (member, other) = random.Next(3) == 0 ? (shop.Bob, shop.Ann) : (shop.Ann, shop.Bob);
            var (points, earlier) = (random.Next(1, 60), TimeOf(random.Next(day)));
            var own = shop.Store.Ledger.Where(member.Load().Owns).OrderBy(_ => random.Next()).ToList();
            switch (random.Next(member.Exists ? 12 : 3))
            {
                case 0:
                    member.List(random.Next(3) * 40, earlier);
                    break;
                case 1 or 2:
                    member.Buy(points, random.Next(2) == 0 ? earlier : null);
                    break;
                case 3 or 4:
                    member.Redeem(points, random.Next(2) == 0 ? At(earlier) : null, overdraw: random.Next(2) == 0);
                    break;
                case 5:
                    member.Hold(points, shop.Now.AddDays(random.Next(1, 90)));
                    break;
                case 6 when own.Find(entry => entry.Type == EntryType.Hold) is { } hold:
                    _ = random.Next(2) == 0 ? member.Capture(hold, 1) : member.Release(hold);
                    break;
                case 7 when own.Find(entry => entry.Type is EntryType.Redeem or EntryType.Capture) is { } spend:
                    member.Reverse(spend, random.Next(2) == 0 ? null : 1);
                    break;
                case 8 when own.Find(entry => entry.Type == EntryType.Earn) is { } purchase:
                    member.Refund(purchase, at: At(earlier));
                    break;
                case 9 when other.Exists:
                    _ = random.Next(2) == 0 ? member.Merge(other) : member.Transfer(other, points);
                    break;
                case 10:
                    member.List(points, TimeOf(day));
                    Assert.Equal(points, member.Total);
                    break;
            }

            checks.AssertSound(shop.Now);
        }

        checks.AssertSoundAcrossAccounts();
        WhatIf.AssertChangesNothing(shop);
    });

    private static string TimeOf(int day) => Instant.Format(At("2025-01-01T12:00:00Z").AddDays(day));

    private static MemoryMember Play(string program, List<Step> steps)
    {
        var shop = new MemoryShop(program, TimeOf(Today));
        var (ann, checks) = (shop.Ann, new StoreChecks(shop.Store));
        foreach (var (day, kind, points, isImported) in steps)
        {
            switch (kind)
            {
                case Kind.List:
                    ann.List(points, TimeOf(day));
                    break;
                case Kind.Buy when isImported:
                    ann.Import(rows => rows.Buy(points, TimeOf(day)));
                    break;
                case Kind.Buy:
                    ann.Buy(points, TimeOf(day));
                    break;
                case Kind.Refund:
                    ann.Import(rows => rows.Refund(null, points, TimeOf(day)));
                    break;
                default:
                    ann.Redeem(points, At(TimeOf(day)), overdraw: true);
                    break;
            }

            checks.AssertSound(shop.Now);
        }

        checks.AssertSoundAcrossAccounts();
        return ann;
    }

    private enum Kind
    {
        Buy,
        Redeem,
        Refund,
        List,
    }

    private sealed record Step(int Day, Kind Kind, int Points, bool IsImported);
}
