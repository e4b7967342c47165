using System.Text.Json.Nodes;
using LoyaltyPoints.Model.Rules;

namespace LoyaltyPoints.Model.Orders;

/// <summary>A program with rules by line, and its promotions: the oracle of what a version earns.</summary>
public sealed record ModelPricing(ModelProgram Plan, string[]? On, ModelLineRule[] Items, ModelLineRule[] Promotions)
{
    public Cap? Cap { get; init; }

    public string ProgramJson()
    {
        var program = JsonNode.Parse(ModelJson.Json(Plan))!;
        program["earn"]!["items"] = JsonNode.Parse(ModelJson.Json(Items));
        if (On is not null)
        {
            program["earn"]!["on"] = JsonNode.Parse(ModelJson.Json(On));
        }

        if (Cap is not null)
        {
            program["earn"]!["cap"] = JsonNode.Parse(ModelJson.Json(Cap));
        }

        return program.ToJsonString();
    }

    public bool HasExpired(DateTimeOffset placedAt, DateTimeOffset now) =>
        Plan.Expiry.EndAfter(placedAt, Plan.TimeZone) <= now;

    /// <summary>What one member has from all these purchases together.</summary>
    public long PointsFor(IEnumerable<OrderVersion> purchases) => purchases
        .GroupBy(purchase => WallClock.FirstDayOf(Cap?.Per ?? "ever", purchase.PlacedAt!.Value, Plan.TimeZone))
        .Sum(period => Math.Min(period.Sum(purchase => PointsFor(purchase)), Cap?.Points ?? long.MaxValue));

    /// <summary>What a version earns without the cap.</summary>
    public long PointsFor(OrderVersion version, decimal tierMultiplier = 1)
    {
        var rate = Plan.Earn;
        var (kept, counting, amount) = (version.Kept(), Counting(version), SpendOn(version));
        if (amount.Over.IsZero || amount.IsBelow(rate.MinimumAmount ?? 0))
        {
            return 0;
        }

        var met = Promotions.Where(deal => !amount.IsBelow(deal.MinimumAmount ?? 0)).ToList();
        var average = Ratio.Sum(counting.Select(line => kept * line.Left() * RateOf(line) * BestFor(line))) / amount;
        var steps = rate.WholeSteps ? new Ratio((amount / rate.Per).Floor, 1) : amount / rate.Per;
        var exact = steps * (decimal)rate.Points * tierMultiplier * average;
        var rounded = rate.Rounding switch
        {
            "down" => exact.Floor,
            "up" => exact.Ceiling,
            _ => (exact + 0.5m).Floor,
        };
        var bonus = met.Where(deal => counting.Any(deal.Covers)).Sum(deal => deal.Bonus ?? 0);
        return Math.Min((long)rounded + bonus, rate.MaximumPoints ?? long.MaxValue);

        decimal BestFor(Line line) => met.Where(deal => deal.Covers(line)).Max(deal => deal.Multiplier) ?? 1;
    }

    /// <summary>The amount that earns, net of refunds.</summary>
    internal Ratio SpendOn(OrderVersion version) => version.Kept() * Counting(version).Sum(line => line.Left());

    private List<Line> Counting(OrderVersion version) => [.. version.Lines.Where(line =>
        (On?.Contains(line.Kind) ?? line.Kind != "giftCard") && RateOf(line) > 0 && line.Left() > 0)];

    private decimal RateOf(Line line) => Items.FirstOrDefault(rule => rule.Covers(line))?.Multiplier ?? 1;
}

/// <summary>An item rule or a promotion.</summary>
public sealed record ModelLineRule(
    string[]? Skus, string[]? Categories, decimal? Multiplier, long? Bonus = null, decimal? MinimumAmount = null)
{
    internal bool Covers(Line line) =>
        (Skus is null && Categories is null) || Meet(Skus, [line.Sku]) || Meet(Categories, line.Categories);

    private static bool Meet(string?[]? some, string?[]? others) =>
        (some ?? []).Intersect(others ?? [], StringComparer.OrdinalIgnoreCase).Any();
}

/// <summary>The most that a member's purchases earn in a period.</summary>
public sealed record Cap(long Points, string Per);
