using System.Globalization;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>Says in words what the figures of a what-if would otherwise hide.</summary>
internal static class WhatIfNotes
{
    public static IEnumerable<string> Cautions(ProgramRules draft, DateTimeOffset now)
    {
        if (draft.EffectiveFrom is null || draft.EffectiveFrom < now)
        {
            yield return "These figures replay the past. Saving the draft changes no recorded entry and no past value.";
        }

        if (draft.SupersededBy is { } later)
        {
            yield return $"Version {later} starts later, and takes over from the draft.";
        }
    }

    public static string? Of(ExpiryEffect moved, ProgramRules inForce, ProgramRules draft)
    {
        string?[] sentences = [Sentence(moved.Later, "last longer"), Sentence(moved.Sooner, "expire sooner")];
        return sentences.Any(sentence => sentence is not null) ? string.Join(' ', sentences.OfType<string>())
            : draft.Expiry == inForce.Expiry ? null
            : "The points that members already have keep their expiry.";

        static string? Sentence(MovedPoints part, string effect) => part.Members == 0 ? null
            : $"{Count(part.Points, "point")} of {Count(part.Members, "member")} will {effect}.";

        static string Count(decimal count, string noun) =>
            string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");
    }

    public static IEnumerable<string> Of(
        WhatIfResult result, ProgramRules inForce, ProgramRules draft, DateTimeOffset now)
    {
        if (draft.EffectiveFrom is { } start)
        {
            var time = new DisplayFormatter(inForce).Time(start);
            yield return start < now
                ? $"The rules are compared only from their start, {time}. Leave it out to use the whole history."
                : $"The new rules start on {time}. To show their effect, they are compared over the whole history.";
        }

        if (draft.Tiers is { Basis: TierBasis.Spend, Levels: [_, ..] } && draft.Currency != inForce.Currency
            && result.Actual.Totals.Members > 0)
        {
            yield return $"Only purchases in {draft.Currency} will count toward tiers. Those in {inForce.Currency} are "
                + "not converted, so members lose the tiers that they gave, though these figures still count them.";
        }

        var unseen = Enum.GetValues<BonusKind>().Where(kind =>
            inForce.Bonuses?.PointsFor(kind) != draft.Bonuses?.PointsFor(kind)
            && result.Baseline.BonusPoints(kind) == result.Draft.BonusPoints(kind));
        foreach (var kind in unseen)
        {
            yield return $"The change to {WhatIfResult.NameOf(kind)} does not show, since nobody in this history "
                + "would have had one."
                + (kind == BonusKind.Signup ? " Members who were imported or came from a shop get none." : "");
        }

        if (result.Baseline.RefusedPoints != result.Draft.RefusedPoints)
        {
            yield return "The points of a refused redemption stay outstanding, so rules that give less can leave a "
                + "higher liability. Compare the cost.";
        }
    }
}
