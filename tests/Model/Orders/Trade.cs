using CsCheck;
using LoyaltyPoints.Model.Scripts;

namespace LoyaltyPoints.Model.Orders;

/// <summary>Versions of orders, shuffled and repeated, with spends between, and what the newest alone give.</summary>
/// <param name="Gift">What each member earns first, as plain points.</param>
/// <param name="Deliveries">Each is a <see cref="Sent"/> or a redeem.</param>
public sealed record Trade(Tariff Tariff, DateTimeOffset Now, long Gift, object[] Deliveries)
{
    public static IReadOnlyList<string> Members { get; } = ["ann", "bob", "cy"];

    /// <summary>A tariff and one paid version.</summary>
    public static Gen<(Tariff Tariff, OrderVersion Version)> Carts { get; } = Gen.ULong.Select(seed =>
    {
        var dice = new Dice(seed);
        return (AnyTariff(dice), Refund(dice, new("paid", Some(dice, 1, 6, AnyLine), 0)));
    });

    public IEnumerable<Sent> Newest => Deliveries.OfType<Sent>()
        .GroupBy(sent => sent.Id, (_, versions) => versions.MaxBy(sent => sent.Version.UpdatedAt)!);

    /// <summary>Which lots a spend takes depends on arrival, so a trade has either spends or expired orders.</summary>
    public static Gen<Trade> Of(string expiry, bool spends) => Gen.ULong.Select(seed =>
    {
        var dice = new Dice(seed);
        var (tariff, now) = (AnyTariff(dice), dice.Roll(Any.Time));
        var lifetime = dice.Roll(Any.Lifetime.Where(rule => rule.Kind == expiry));
        var plan = tariff.Plan with { Expiry = lifetime, Shortfall = "debt", Tiers = new(null, []) };
        List<object> deliveries = [];
        for (var number = 1; number <= 5; number++)
        {
            var placedAt = now - dice.Span() - TimeSpan.FromMinutes(1);
            placedAt = spends && lifetime.EndAfter(placedAt, plan.TimeZone) <= now ? now : placedAt;
            var version = new OrderVersion("paid", Some(dice, 1, 4, AnyLine), 0) { Member = dice.Pick(Members) };
            for (var edits = dice.Between(1, 5); edits > 0; edits--)
            {
                version = Edit(dice, version) with
                {
                    PlacedAt = placedAt,
                    UpdatedAt = now.AddSeconds(-edits),
                    Redemptions = spends && !dice.OneIn(4) ? [$"cart-{number}"] : null,
                };
                deliveries.AddRange(Enumerable.Repeat(new Sent($"o{number}", version), dice.Between(1, 2)));
            }

            if (spends)
            {
                deliveries.Add(new Spent(dice.Pick(Members), $"cart-{number}", dice.Between(1, 90)));
            }
        }

        var shuffled = deliveries.OrderBy(_ => dice.Between(0, 1_000_000));
        return new Trade(tariff with { Plan = plan }, now, spends ? 40 : 0, [.. shuffled]);
    });

    public long TotalOf(string member) => Gift + Earned(member, _ => true) - SpentBy(member);

    public long SpentBy(string member) => Deliveries.OfType<Spent>()
        .Where(spent => spent.Member == member && !Newest.Any(sent =>
            sent.Version.IsUndone() && sent.Version.Redemptions?.Contains(spent.Reference) is true))
        .Sum(spent => spent.Points);

    public long PendingOf(string member) => Tariff.Plan.PendingDays == 0
        ? 0
        : Gift + Earned(member, placedAt => placedAt.AddDays(Tariff.Plan.PendingDays) > Now);

    private static Tariff AnyTariff(Dice dice) => new(
        dice.Roll(Any.Plan),
        dice.Pick<string[]?>(null, null, ["item"], ["item", "shipping", "giftCard"]),
        Some(dice, 0, 3, _ => AnyGoods(dice) with { Multiplier = dice.Pick(0m, 0.5m, 2m, 1.3333m) }),
        Some(dice, 0, 3, _ => (dice.OneIn(3) ? new Deal(null, null, null) : AnyGoods(dice)) with
        {
            Multiplier = dice.Pick<decimal?>(null, 1.5m, 3m),
            Bonus = dice.Pick(0, 7, 20),
            MinimumAmount = dice.Pick<decimal?>(null, 20m, 50m),
        }).Where(deal => deal is not { Multiplier: null, Bonus: 0 }).ToArray());

    private static Deal AnyGoods(Dice dice) => dice.Pick<Deal>(
        new(["A-1"], null, null), new(["b-2", "É-3"], null, null), new(null, ["tea"], null),
        new(null, ["SALE", "jam"], null), new(["a-1"], ["Jam"], null));

    private static Line AnyLine(Dice dice) => new(
        dice.OneIn(3) ? dice.Pick("shipping", "tax", "fee", "tip", "giftCard") : "item",
        dice.Pick(null, "A-1", "B-2", "é-3"),
        dice.Pick<string[]?>(null, ["Tea"], ["sale", "tea"], ["jam"]),
        dice.Roll(Any.Amount),
        0);

    private static OrderVersion Edit(Dice dice, OrderVersion version) => dice.Between(1, 9) switch
    {
        1 or 2 => version with { Status = version.Status == "paid" ? dice.Pick("pending", "cancelled") : "paid" },
        3 => version with { Member = dice.Pick<string?>([null, .. Members]) },
        4 => version with { Lines = [.. version.Lines, AnyLine(dice)] },
        5 => new("paid", Some(dice, 1, 4, AnyLine), 0) { Member = version.Member },
        6 => version with
        {
            Lines =
            [
                version.Lines[0] with { Refunded = version.Lines[0].Amount },
                .. version.Lines[1..],
                AnyLine(dice) with { Amount = version.Lines[0].Left() },
            ],
        },
        _ => Refund(dice, version),
    };

    private static OrderVersion Refund(Dice dice, OrderVersion version)
    {
        Line[] lines = [.. version.Lines.Select(line => line with { Refunded = PartOf(line.Amount) })];
        return version with { Lines = lines, Refunded = PartOf(lines.Sum(line => line.Left())) };

        decimal PartOf(decimal amount) =>
            Math.Round(amount * dice.Pick(0, 0, 0, 0, 0.1m, 0.37m, 0.5m, 1), 4, MidpointRounding.ToZero);
    }

    private static T[] Some<T>(Dice dice, int least, int most, Func<Dice, T> make) =>
        [.. Enumerable.Range(0, dice.Between(least, most)).Select(_ => make(dice))];

    /// <summary>What the member's orders that have not expired earn.</summary>
    private long Earned(string member, Func<DateTimeOffset, bool> placed) => Newest.Select(sent => sent.Version)
        .Where(version => version.Member == member && placed(version.PlacedAt!.Value))
        .Where(version => !(Tariff.Plan.Expiry.EndAfter(version.PlacedAt!.Value, Tariff.Plan.TimeZone) <= Now))
        .Sum(version => Tariff.PointsFor(version));
}

/// <summary>A version on its way to the service.</summary>
public sealed record Sent(string Id, OrderVersion Version);

/// <summary>A redeem, which an order may name.</summary>
public sealed record Spent(string Member, string Reference, long Points);
