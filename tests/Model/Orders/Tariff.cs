using System.Text.Json.Nodes;
using LoyaltyPoints.Model.Rules;

namespace LoyaltyPoints.Model.Orders;

/// <summary>A program with rules by line, and its promotions: the oracle of what a version earns.</summary>
public sealed record Tariff(Plan Plan, string[]? On, Deal[] Items, Deal[] Promotions)
{
    public string ProgramJson()
    {
        var program = JsonNode.Parse(Wire.Json(Plan))!;
        program["earn"]!["items"] = JsonNode.Parse(Wire.Json(Items));
        if (On is not null)
        {
            program["earn"]!["on"] = JsonNode.Parse(Wire.Json(On));
        }

        return program.ToJsonString();
    }

    public long PointsFor(OrderVersion version, decimal tierMultiplier = 1)
    {
        var rate = Plan.Earn;
        var whole = version.Lines.Sum(line => line.Left());
        if (version.Status != "paid" || whole == version.Refunded)
        {
            return 0;
        }

        var kept = (Ratio)(whole - version.Refunded) / whole;
        var counting = version.Lines
            .Where(line => (On?.Contains(line.Kind) ?? line.Kind != "giftCard") && RateOf(line) > 0 && line.Left() > 0)
            .ToList();
        var amount = Ratio.Sum(counting.Select(line => kept * line.Left()));
        if (counting.Count == 0 || amount.IsBelow(rate.MinimumAmount ?? 0))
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

    private decimal RateOf(Line line) => Items.FirstOrDefault(rule => rule.Covers(line))?.Multiplier ?? 1;
}

/// <summary>An item rule or a promotion.</summary>
public sealed record Deal(
    string[]? Skus, string[]? Categories, decimal? Multiplier, long? Bonus = null, decimal? MinimumAmount = null)
{
    internal bool Covers(Line line) =>
        (Skus is null && Categories is null) || Meet(Skus, [line.Sku]) || Meet(Categories, line.Categories);

    private static bool Meet(string?[]? some, string?[]? others) =>
        (some ?? []).Intersect(others ?? [], StringComparer.OrdinalIgnoreCase).Any();
}

/// <summary>One line of an order.</summary>
public sealed record Line(string Kind, string? Sku, string[]? Categories, decimal Amount, decimal Refunded)
{
    internal decimal Left() => Amount - Refunded;
}

/// <summary>An order as it stood at one time.</summary>
public sealed record OrderVersion(string Status, Line[] Lines, decimal Refunded)
{
    public string? Member { get; init; }

    public DateTimeOffset? PlacedAt { get; init; }

    public DateTimeOffset? UpdatedAt { get; init; }

    public string[]? Redemptions { get; init; }

    /// <summary>Whether it is cancelled or wholly refunded.</summary>
    public bool IsUndone() =>
        Status == "cancelled" || (Lines.Any(line => line.Amount > 0) && Lines.Sum(line => line.Left()) == Refunded);
}
