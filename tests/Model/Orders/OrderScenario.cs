using CsCheck;
using LoyaltyPoints.Model.Scripts;

namespace LoyaltyPoints.Model.Orders;

/// <summary>Versions of orders, shuffled and repeated among other requests, and what they must come to.</summary>
/// <param name="Gift">What each member earns at the start, as plain points.</param>
/// <param name="Deliveries">In order of arrival.</param>
public sealed record OrderScenario(ModelPricing Tariff, DateTimeOffset Start, long Gift, Delivery[] Deliveries)
{
    public static IReadOnlyList<string> Members { get; } = ["ann", "bob", "cy"];

    /// <summary>A tariff and one paid version.</summary>
    public static Gen<(ModelPricing Tariff, OrderVersion Version)> Carts { get; } = Writers()
        .Select(writer => writer.Cart());

    /// <summary>Each order's newest version, with the member and redemptions of the newest that states them.</summary>
    public IEnumerable<StandingOrder> Orders => Deliveries.OfType<Sent>()
        .OrderBy(sent => sent.Version.UpdatedAt)
        .GroupBy(sent => sent.Id, (id, versions) => new StandingOrder(
            id,
            versions.Last().Version with
            {
                Member = versions.LastOrDefault(sent => sent.StatesMember)?.Version.Member,
                Redemptions = versions.LastOrDefault(sent => sent.StatesRedemptions)?.Version.Redemptions,
            },
            versions.FirstOrDefault(sent => sent.Version.Status == "paid")?.Version.UpdatedAt));

    public IEnumerable<Spent> Spends => Deliveries.OfType<Spent>().DistinctBy(spent => spent.Reference);

    private DateTimeOffset Now => Deliveries.LastOrDefault()?.ArrivesAt ?? Start;

    /// <summary>The orders, and each earn by amount as an order of one item.</summary>
    private IEnumerable<OrderVersion> Purchases => Deliveries.OfType<Bought>().DistinctBy(sale => sale.Reference)
        .Select(sale => new OrderVersion("paid", [new("item", null, null, sale.Amount, RefundedOf(sale))], 0)
        {
            Member = sale.Member,
            PlacedAt = sale.OccurredAt,
        })
        .Concat(Orders.Select(order => order.Version));

    /// <summary>
    /// All arrives at one instant. Which lots a spend takes depends on arrival, so there are either spends or expired
    /// orders.
    /// </summary>
    public static Gen<OrderScenario> AtOnce(string expiry, bool spends) =>
        Writers().Select(writer => writer.AtOnce(expiry, spends));

    /// <summary>Versions arrive some time after they were made, and nothing expires.</summary>
    /// <param name="capped">Adds a cap, and earns by amount with their refunds.</param>
    /// <param name="spends">Adds redeems, and reversals by hand.</param>
    public static Gen<OrderScenario> OverTwoHours(bool capped, bool spends) =>
        Writers().Select(writer => writer.OverTwoHours(capped, spends));

    public OrderScenario Until(DateTimeOffset time) =>
        this with { Deliveries = [.. Deliveries.Where(one => one.ArrivesAt <= time)] };

    public long TotalOf(string member) =>
        Gift + Earned(member, _ => true) - Spends.Where(spent => spent.Member == member).Sum(StaysSpent);

    public long PendingOf(string member) => Tariff.Plan.PendingDays == 0
        ? 0
        : Gift + Earned(member, placedAt => placedAt.AddDays(Tariff.Plan.PendingDays) > Now);

    /// <summary>A redeem, less the greater of what its orders and its reversals by hand give back.</summary>
    public long StaysSpent(Spent spent)
    {
        var orders = Orders.Where(order => order.Version.Redemptions?.Contains(spent.Reference) is true).ToList();
        var paidAt = orders.Max(order => order.FirstPaidAt);
        var byOrders = orders.Count == 0 ? 0 : orders.Min(order => order.Version.Status switch
        {
            "paid" => order.Version.GivesBack(spent),
            "pending" when orders.Count == 1 || paidAt is null => order.Version.GivesBack(spent),
            _ => spent.Points,
        });
        var byHand = Deliveries.OfType<Reversed>()
            .Where(reversal => reversal.Redemption == spent.Reference && !(reversal.ArrivesAt < paidAt))
            .Sum(reversal => reversal.TakesAllLeft ? spent.Points : reversal.Points);
        return spent.Points - Math.Min(Math.Max(byOrders, byHand), spent.Points);
    }

    /// <summary>The steps, for the report of a failure.</summary>
    public override string ToString() => string.Join('\n', [
        Tariff.ProgramJson(),
        ModelJson.Json(new { Tariff.Promotions, Start, Gift }),
        .. Deliveries.Select(one => $"{one.ArrivesAt:s} {one.AsOperation().ToJsonString()}")]);

    private static Gen<OrderScenarioWriter> Writers() =>
        Gen.ULong.Select(seed => new OrderScenarioWriter(new RandomSource(seed)));

    private decimal RefundedOf(Bought sale) => Deliveries.OfType<Refunded>().DistinctBy(refund => refund.Reference)
        .Where(refund => refund.Purchase == sale.Reference)
        .Sum(refund => refund.Amount);

    /// <summary>What the member's purchases that have not expired earn.</summary>
    private long Earned(string member, Func<DateTimeOffset, bool> placed) => Tariff.PointsFor(Purchases
        .Where(purchase => purchase.Member == member && placed(purchase.PlacedAt!.Value))
        .Where(purchase => !Tariff.HasExpired(purchase.PlacedAt!.Value, Now)));
}

/// <summary>What all the versions of an order come to.</summary>
/// <param name="FirstPaidAt">The time of its oldest paid version, whenever that arrived.</param>
public sealed record StandingOrder(string Id, OrderVersion Version, DateTimeOffset? FirstPaidAt);
