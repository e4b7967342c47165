using LoyaltyPoints.Domain.Monitoring;
using static LoyaltyPoints.Domain.Monitoring.Thresholds;

namespace LoyaltyPoints.Application.Reporting.Unusual;

/// <summary>Puts findings, and the thresholds for them, into English.</summary>
public sealed class FindingDescriber(ProgramRules rules) : DisplayFormatter(rules)
{
    /// <summary>What is reported. A test checks that the guide has the same sentences.</summary>
    public static IReadOnlyList<(string Title, string Text)> Rules { get; } =
    [
        ("Frequent sales", $"{SalesInADay} or more sales to one member in a day, or {SalesInABusyDay} or more on "
            + $"each of {BusyDays} days."),
        ("Large sales", UsualAmounts.Rule),
        ("Own account", "Someone gives points to, or spends from, a member who has their email or their full name."),
        ("Reversals", $"A sale is undone within {UndoHours} hours, after its points were spent. Or there are "
            + $"{UndosForAMember} undos for one member, or one person's undos for {MembersWithUndosInADay} members "
            + "in a day."),
        ("Adjustments", "A member is given, or loses, more points by hand than a large sale earns, and more than "
            + $"{LeastPointsByHand}. Or one member is given points by hand {GiftsToAMember} times, or one person "
            + $"gives them to {MembersWithGiftsInADay} members in a day."),
        ("Actions", $"Staff give one member actions as often as frequent sales. Or they give {GiftsToAMember} or more "
            + "on days without a sale, which together are as large as such an adjustment. An action of more than "
            + $"{LeastPointsByHand} points counts as points by hand."),
    ];

    internal static string KindOf(FindingPattern pattern) => pattern switch
    {
        FindingPattern.ManySales => "frequent",
        FindingPattern.LargeSales => "large",
        FindingPattern.OwnAccount => "own_account",
        FindingPattern.PointsByHand or FindingPattern.GiftsToManyMembers or FindingPattern.ManyActions => "adjustments",
        _ => "reversals",
    };

    internal FindingView ViewOf(NamedFinding named)
    {
        var finding = named.Finding;
        return new FindingView(
            finding.Id, KindOf(finding.Pattern), named.Member, finding.Actor, named.ActorName, Summary(named),
            finding.Count, finding.Points, finding.FirstAt, finding.LastAt);
    }

    private static string Times(int count) => count switch { 1 => "once", 2 => "twice", _ => $"{Number(count)} times" };

    private string Summary(NamedFinding named)
    {
        var (finding, count) = (named.Finding, named.Finding.Count);
        var who = named.ActorName + (finding.OtherActors > 0 ? $" and {Count(finding.OtherActors, "other")}" : "");
        var member = named.MemberName ?? named.Member?.Value ?? "an erased member";
        var points = Count(Math.Abs(finding.Points.Value), "point");
        var when = finding.Days == 1
            ? $"on {Date(finding.LastAt)}"
            : $"on {finding.Days} days from {Date(finding.FirstAt)} to {Date(finding.LastAt)}";
        return finding.Pattern switch
        {
            FindingPattern.ManySales => $"{who} booked {Count(count, "sale")} for {member} {when}, earning {points}.",
            FindingPattern.ManyActions => $"{who} gave {member} {Count(count, "action")} {when}, worth {points}.",
            FindingPattern.LargeSales =>
                $"{who} booked {(count == 1 ? "a sale of" : $"{Number(count)} large sales of up to")} "
                + $"{Amount(finding.Amount!.Value)} {finding.Currency} for {member} {when}. "
                + $"Sales above {Amount(finding.Limit!.Value)} are unusual here.",
            FindingPattern.OwnAccount =>
                $"{who} gave or spent {points} on what looks like their own account, {member}, {when}.",
            FindingPattern.ManyUndos => $"{who} undid {Number(count)} sales or redemptions for {member} {when}.",
            FindingPattern.SpentThenUndone =>
                $"{who} undid {(count == 1 ? "a sale" : Count(count, "sale"))} for {member} {when}, after the points "
                + "had been spent.",
            FindingPattern.UndosForManyMembers =>
                $"{who} undid sales or redemptions for {Count(count, "member")} {when}.",
            FindingPattern.PointsByHand =>
                $"{who} changed the points of {member} by hand {Times(count)} {when}, "
                + $"{(finding.Points.IsPositive ? "adding" : "taking away")} {points}.",
            _ => $"{who} gave {points} by hand to {Count(count, "member")} {when}.",
        };
    }
}
