using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>The history under the rules in force and under a draft, whose effect is the difference.</summary>
/// <param name="Actual">What was recorded, under whichever rules applied at the time.</param>
/// <param name="Baseline">The rules now in force, replayed over the same history as the draft.</param>
/// <param name="RefusedExamples">Up to 20 of the redemptions that the draft refuses.</param>
public sealed record WhatIfResult(
    Scenario Actual, Scenario Baseline, Scenario Draft, IReadOnlyList<EntrySummary> RefusedExamples)
{
    /// <summary>The same as the draft's.</summary>
    public long RefusedRedemptions => Draft.RefusedRedemptions;

    /// <summary>The same as the draft's.</summary>
    public decimal RefusedPoints => Draft.RefusedPoints;

    /// <summary>The same as the draft's.</summary>
    public long RefusedOthers => Draft.RefusedOthers;

    /// <summary>The points that saving the draft would give another expiry.</summary>
    public ExpiryEffect ExistingPoints { get; init; } = new(new(), new());

    /// <summary>That in words, for people. Null if the draft keeps the expiry rule and moves no points.</summary>
    public string? ExistingPointsSummary { get; init; }

    /// <summary>What to know before saving the draft, for people. The wording may change.</summary>
    public IReadOnlyList<string> Cautions { get; init; } = [];

    /// <summary>How to read these figures, for people. The wording may change.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The rows that the console and the command show. A bonus that no side pays has none.</summary>
    public IEnumerable<ComparedFigure> Figures()
    {
        Scenario[] sides = [Baseline, Draft, Actual];
        var bonuses = Enum.GetValues<BonusKind>().Where(kind => sides.Any(side => side.BonusPoints(kind) != 0));
        var tiers = sides.SelectMany(side => side.Tiers).Select(count => count.Tier).OfType<string>().Distinct();
        return
        [
            Row("Earned", side => side.Totals.Earned),
            .. bonuses.Select(kind => Row($"Of which {NameOf(kind)}", side => side.BonusPoints(kind))),
            Row("Clawed back", side => side.Totals.ClawedBack),
            Row("Redeemed", side => side.Totals.Redeemed),
            Row("Expired", side => side.Totals.Expired),
            Row("Adjusted", side => side.Totals.Adjusted),
            Row("Outstanding", side => side.Totals.Outstanding),
            InMoney("Cost", side => side.Cost),
            InMoney("Liability", side => side.Totals.Liability),
            .. tiers.Select(tier => Row(
                $"Members in {tier}", side => side.Tiers.FirstOrDefault(count => count.Tier == tier)?.Members ?? 0)),
            Row("Redemptions refused", side => side.RefusedRedemptions),
            Row("Other operations refused", side => side.RefusedOthers),
        ];

        ComparedFigure Row(string name, Func<Scenario, decimal> of) =>
            new(name, of(Actual), of(Baseline), of(Draft), of(Draft) - of(Baseline));

        ComparedFigure InMoney(string name, Func<Scenario, decimal> of) =>
            (Baseline.Totals.Currency, Draft.Totals.Currency) is var (from, to) && from == to
                ? Row($"{name} in {to}", of) with { IsMoney = true }
                : Row($"{name} in {from}, then {to}", of) with { IsMoney = true, Change = null };
    }

    internal static string NameOf(BonusKind kind) => kind switch
    {
        BonusKind.Signup => "sign-up bonuses",
        BonusKind.Referrer => "referrers' bonuses",
        BonusKind.Friend => "friends' bonuses",
        BonusKind.Action => "actions",
        _ => $"{EnumNames.Of(kind)} bonuses",
    };
}

/// <param name="Change">From the baseline to the draft. Null if they are in different currencies.</param>
public sealed record ComparedFigure(string Name, decimal Actual, decimal Baseline, decimal Draft, decimal? Change)
{
    public bool IsMoney { get; init; }
}

/// <summary>The books today, under one set of rules.</summary>
/// <param name="Bonuses">The part of 'earned' that each kind of bonus makes up.</param>
/// <param name="Cost">The value of the points earned, less those clawed back or expired.</param>
/// <param name="RefusedRedemptions">Redeems and captures that members could not have afforded.</param>
/// <param name="RefusedPoints">The points of those.</param>
/// <param name="RefusedOthers">Other operations that would have been refused, such as transfers.</param>
public sealed record Scenario(
    Summary Totals,
    IReadOnlyList<TierCount> Tiers,
    IReadOnlyList<BonusTotal> Bonuses,
    [property: JsonNumberHandling(JsonNumberHandling.WriteAsString)] decimal Cost,
    long RefusedRedemptions,
    decimal RefusedPoints,
    long RefusedOthers)
{
    internal decimal BonusPoints(BonusKind kind) => Bonuses.Single(total => total.Kind == kind).Points;
}

public sealed record BonusTotal(BonusKind Kind, decimal Points);
