using CsCheck;
using LoyaltyPoints.Domain.Accounts.Reconciliation;
using LoyaltyPoints.Model.Scripts;

namespace LoyaltyPoints.Domain.Tests.Laws;

/// <summary>Seeded histories in which the expiry rule changes several times.</summary>
public sealed class ExpiryChangeLawTests
{
    private static readonly DateTimeOffset Start = At("2025-01-10T12:00Z");
    private static readonly string[] Members = ["ann", "bob"];
    private static readonly string[] Zones = ["UTC", "UTC", "America/New_York"];
    private static readonly string[] Reaches = ["extend", "extend", "apply", "keep"];
    private static readonly string[] Rules =
    [
        """{"kind":"never"}""", """{"kind":"calendar","month":6,"yearsAfter":0}""",
        """{"kind":"rolling","days":40}""", """{"kind":"rolling","months":4}""",
        """{"kind":"inactivity","days":30}""", """{"kind":"inactivity","months":3}""",
    ];

    private enum Catching
    {
        OnUse,
        BySweep,
        AfterSales,
    }

    [Fact]
    public void Earns_spends_and_refunds_give_the_same_in_any_order_of_arrival() => Gen.Int.Check(60, seed =>
        Assert.Equal(Arrive(seed, isLate: false), Arrive(seed, isLate: true)));

    [Fact]
    public void No_operation_depends_on_when_the_change_reaches_the_account() => Gen.Int.Check(25, seed =>
    {
        var expected = Play(seed, Catching.BySweep);
        Assert.Equal(expected, Play(seed, Catching.OnUse));
        Assert.Equal(expected, Play(seed, Catching.AfterSales));
    });

    [Fact]
    public void Extending_never_leaves_fewer_points_than_keeping() => Gen.Int.Check(40, seed =>
        Assert.All(Totals(seed, "extend").Zip(Totals(seed, "keep")), both => Assert.True(both.First >= both.Second)));

    private static string Program(Random random, string? reach = null) => $$"""
        {"expiry":{{random.GetItems(Rules, 1)[0]}},"timeZone":"{{random.GetItems(Zones, 1)[0]}}",
         "pendingDays":{{random.Next(3) / 2 * 45}},"existingPoints":"{{reach ?? random.GetItems(Reaches, 1)[0]}}"}
        """;

    private static List<long> Totals(int seed, string reach)
    {
        var random = new Random(seed);
        var shop = new MemoryShop(Program(random, reach));
        return [.. Enumerable.Range(0, 25).Select(_ =>
        {
            shop.Now = shop.Now.AddHours(random.Next(1, 900));
            if (random.Next(4) == 0)
            {
                shop.PutProgram(Program(random, reach));
            }

            shop.Ann.Earn(random.Next(1, 100));
            return shop.Ann.Total;
        })];
    }

    /// <summary>The rule changes on time. Each operation arrives on time too, or up to 200 days late.</summary>
    private static List<string> Arrive(int seed, bool isLate)
    {
        var (random, delays) = (new Random(seed), new Random(~seed));
        var shop = new MemoryShop(Program(random));
        shop.Bob.Earn(1);
        List<(DateTimeOffset At, Action Run)> steps = [];
        List<(DateTimeOffset Arrival, Func<LedgerEntry> Entry)> purchases = [];
        var time = Start;
        for (var step = 0; step < 16; step++)
        {
            var at = time = time.AddMinutes(random.Next(1, 40_000));
            var arrival = isLate ? at.AddMinutes(delays.Next(3) * delays.Next(150_000)) : at;
            var points = random.Next(2, 100);
            switch (random.Next(8))
            {
                case 0 or 1:
                    var program = Program(random);
                    steps.Add((at, () => shop.PutProgram(program)));
                    break;
                case 2:
                    steps.Add((arrival, () => shop.Ann.Redeem(points, at, overdraw: true)));
                    break;
                case 3 when purchases.Count > 0:
                    var purchase = purchases[^1];
                    purchases.RemoveAt(purchases.Count - 1);
                    arrival = Instant.Latest(arrival, purchase.Arrival);
                    steps.Add((arrival, () => shop.Ann.Refund(purchase.Entry(), at: at)));
                    break;
                default:
                    var own = random.Next(6) == 0 ? at.AddDays(points) : (DateTimeOffset?)null;
                    var bought = new Purchase { Points = new(points), OccurredAt = at, ExpiresAt = own };
                    var earn = new Lazy<LedgerEntry>(() => shop.Ann.Earn(bought).Value);
                    steps.Add((arrival, () => _ = earn.Value));
                    purchases.Add((arrival, () => earn.Value));
                    break;
            }
        }

        foreach (var (at, run) in steps.OrderBy(step => step.At))
        {
            (shop.Now, shop.Store.IsSale) = (at, isLate && delays.Next(2) == 0);
            run();
        }

        (shop.Now, shop.Store.IsSale) = (time.AddDays(210), false);
        AssertSound(shop);
        return [.. Enumerable.Range(0, 30).Select(step => Describe(shop.Ann.HistoryAt(Start.AddDays(step * 20))))];
    }

    /// <summary>Every kind of operation, and after each what the members have.</summary>
    private static List<string> Play(int seed, Catching catching)
    {
        var random = new Random(seed);
        var shop = new MemoryShop(Program(random));
        List<string> seen = [];
        List<(MemoryMember Member, LedgerEntry Entry)> made = [];
        for (var step = 0; step < 30; step++)
        {
            shop.Now = shop.Now.AddMinutes(random.Next(1, 30_000));
            var index = random.Next(2);
            var (member, other, points) = (shop[Members[index]], shop[Members[1 - index]], random.Next(1, 60));
            var (kind, past) = (random.Next(14), shop.Now.AddMinutes(-random.Next(100_000)));
            var earlier = made.Count == 0 ? default : made[random.Next(made.Count)];
            shop.Store.IsSale = catching == Catching.AfterSales && kind is > 1 and < 10;
            var result = (kind, earlier.Entry?.Type) switch
            {
                (0 or 1, _) => Do(() => shop.PutProgram(Program(random))),
                (2, _) => member.Earn(new Purchase { Points = new(points), OccurredAt = past }),
                (3, _) => member.Redeem(points),
                (4 or 5 or 6, EntryType.Earn) => earlier.Member.Refund(earlier.Entry, points: 1),
                (4 or 5 or 6, EntryType.Redeem) => earlier.Member.Reverse(earlier.Entry),
                (4 or 5 or 6, EntryType.Hold) => earlier.Member.Release(earlier.Entry),
                (10, _) => member.Hold(points, shop.Now.AddDays(points)),
                (11, _) when other.Exists && other.Load().Id != member.Load().Id =>
                    step > 20 && member.Exists ? member.Merge(other) : member.Transfer(other, points),
                (12, _) when points < 20 => Do(() => member.List(points, Instant.Format(past))),
                (13, _) => member.Adjust(points),
                _ => member.Earn(new Purchase { Points = new(points) }),
            };
            shop.Store.IsSale = false;
            if (result is { IsRefused: false, Value: { ParentId: null } entry })
            {
                made.Add((member, entry));
            }

            if (catching == Catching.BySweep)
            {
                shop.Sweep();
            }

            seen.AddRange(Members.Select(id => $"{step} {shop[id].Balance} {string.Join(' ', shop[id].Expiring)}"));
        }

        AssertSound(shop);
        return seen;

        static Result<LedgerEntry>? Do(Action action)
        {
            action();
            return null;
        }
    }

    private static string Describe(HistoricalAccount? account) =>
        $"{account?.Balance ?? default} {string.Join(' ', account?.Expiring ?? [])}";

    private static void AssertSound(MemoryShop shop)
    {
        var checks = new StoreChecks(shop.Store);
        checks.AssertSound(shop.Now);
        shop.Sweep();
        checks.AssertSound(shop.Now);
        checks.AssertSoundAcrossAccounts();
    }
}
