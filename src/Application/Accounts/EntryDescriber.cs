using System.Globalization;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>Describes a ledger entry in words that support staff can read out to a member.</summary>
internal sealed class EntryDescriber(LedgerEntry entry, Explanation why, MemberId? otherMember, Zone zone)
{
    private const int MaxLotsNamed = 5;

    private string OtherName => otherMember?.Value ?? "an erased member";

    private IReadOnlyList<LotShare> Lots => why.Lots ?? [];

    private string Bonus => why.Bonus switch
    {
        BonusKind.Action => $"a bonus for “{why.ActionName}”",
        BonusKind.Signup => "a bonus for signing up",
        BonusKind.Birthday => "a birthday bonus",
        BonusKind.Referrer => "a bonus for referring a friend",
        _ => "a bonus for being referred",
    };

    public string Describe() => string.Join(' ', Sentences().Concat(Debt()).Append(Cause()).OfType<string>());

    public string DescribeEarning() => string.Join(' ', Earning($"It earns {Count(entry.Points)}"));

    public string DescribeExample() =>
        string.Join(
            ' ', Lifetime().Prepend($"A purchase of {why.Amount} {why.Currency} today earns {Count(entry.Points)}."));

    private static string Count(Points points) => Math.Abs(points.Value) == 1
        ? "1 point"
        : $"{Math.Abs(points.Value).ToString("N0", CultureInfo.InvariantCulture)} points";

    private static string? ListLots(string lead, IReadOnlyList<LotShare> shares)
    {
        var named = shares.Take(MaxLotsNamed).Select(share => $"{share.Reference} ({Math.Abs(share.Points.Value)})");
        var rest = shares.Count > MaxLotsNamed ? $" and {shares.Count - MaxLotsNamed} more" : "";
        return shares.Count == 0 ? null : $"{lead} {string.Join(", ", named)}{rest}.";
    }

    private string?[] Sentences() => entry.Type switch
    {
        _ when why.Order is not null => OfOrder(new OrderEntryDescriber(why)),
        EntryType.Earn when why.FreedBy is not null =>
            [$"Earned {Count(entry.Points)} more for purchase {why.Follows}.", CapNote(), .. Lifetime()],
        EntryType.Earn when why.Bonus is not null =>
            [$"Got {Count(entry.Points)}{(why.Follows is null ? "" : " again")} as {Bonus}.", .. Lifetime()],
        EntryType.Earn => [.. Earning($"Earned {Count(entry.Points)}"), .. Lifetime()],
        EntryType.Redeem when why.Voucher is not null =>
        [
            $"Took {Count(entry.Points)} of redemption {why.Follows} again: order {entry.Reference} used its voucher.",
            TakenFrom(),
        ],
        EntryType.Redeem when why.Follows is { } first =>
            [$"Took {Count(entry.Points)} of redemption {first} again, for order {entry.Reference}.", TakenFrom()],
        EntryType.Redeem when why.Reward is { } reward =>
            [$"Redeemed {Count(entry.Points)} for {(why.Quantity > 1 ? $"{why.Quantity} × " : "")}{reward}.",
                TakenFrom()],
        EntryType.Redeem => [$"Redeemed {Count(entry.Points)}.", TakenFrom()],
        EntryType.Refund when why.Correction is not null => CorrectedRefund(why.Refund!),
        EntryType.Refund when why is { Action: not null, Refund: { } undone } =>
            [$"Took back {Count(undone.Owed)} that were {Bonus}.", .. Refund(undone)[2..]],
        EntryType.Refund when why is { Bonus: not null, Refund: { } taken } =>
        [
            $"Took back {Count(taken.Owed)} that were {Bonus}: too little of the purchase is left.",
            .. Refund(taken)[2..],
        ],
        EntryType.Refund => Refund(why.Refund!),
        EntryType.Reverse when why.Voucher is { } status =>
        [
            $"Gave back {Count(entry.Points)} of redemption {why.Follows},",
            status == VoucherStatus.Expired ? "whose voucher expired unused." : "whose voucher was cancelled.",
            ReturnedTo(),
        ],
        EntryType.Reverse => [$"Gave back {Count(entry.Points)} of redemption {why.Follows}.", ReturnedTo()],
        EntryType.Adjust when why.BalanceList is not null =>
            [$"Imported a balance of {Count(entry.Points)}, as of {Time(entry.OccurredAt)}.", .. Lifetime()],
        EntryType.Adjust when why.Correction is { } listed => [ImportOffset(Time(listed.At)), .. Moved()],
        EntryType.Adjust when entry.Points >= Points.Zero =>
            [$"Added {Count(entry.Points)} by adjustment.", .. Lifetime()],
        EntryType.Adjust => [$"Removed {Count(entry.Points)} by adjustment.", TakenFrom()],
        EntryType.Hold => [$"Held {Count(why.Held!.Value)} until {Time(why.HoldExpiresAt!.Value)}.", TakenFrom()],
        EntryType.Capture =>
            [$"Spent {Count(entry.Points)} of hold {why.Follows}.", ListLots(
                "Taken from", why.Captured!), ReturnedTo()],
        EntryType.Release => [$"Released the {Count(why.Held!.Value)} of hold {why.Follows}.", ReturnedTo()],
        EntryType.Lapse => [$"Hold {why.Follows} lapsed and freed {Count(why.Held!.Value)}.", ReturnedTo()],
        EntryType.Transfer when entry.Points.IsPositive => [$"Received {Count(entry.Points)} from {OtherName}."],
        EntryType.Transfer => [$"Sent {Count(entry.Points)} to {OtherName}.", TakenFrom()],
        EntryType.Merge when entry.ParentId is null =>
            [$"Took over the account of {OtherName}, with a total of {entry.Points}."],
        EntryType.Merge => [$"This account was merged into that of {OtherName}."],
        EntryType.Erase => ["The member was erased and the balance closed."],
        EntryType.Expire => [$"{Count(entry.Points)} left from {Lots[0].Reference} expired."],
        EntryType.Restore when entry.Points.IsPositive =>
            [$"Restored {Count(entry.Points)} of {Lots[0].Reference} that had expired on {Time(why.Correction!.At)}."],
        EntryType.Restore => ["Put points in the lots, and so under the expiry, that they should have.", .. Moved()],
        EntryType.Reschedule => Rescheduled(ExpiryMove.Of(why)),
        EntryType.Repay => [$"The pending points from {why.Repaid![0].Reference} became available."],
        _ => [$"{entry.Type}: {Count(entry.Points)}.", TakenFrom(), .. entry.Points.IsPositive ? Lifetime() : []],
    };

    private IEnumerable<string> Earning(string lead)
    {
        if (why is not { Terms: { } terms, Earning: { } earning, Amount: { } amount })
        {
            yield return $"Earned {Count(entry.Points)}, as given.";
            yield break;
        }

        var paid = why.Order is null ? amount.ToString() : new OrderEntryDescriber(why).FormatAmount(amount);
        yield return $"{lead} on {paid} {why.Currency} under program version {why.ProgramVersion}:";
        if (amount < terms.Rule.MinimumAmount)
        {
            yield return $"below the minimum of {terms.Rule.MinimumAmount}.";
            yield break;
        }

        var promotions = terms.Promotions ?? [];
        var best = promotions.FirstOrDefault(
            offer => offer.Multiplier is { } own && own == earning.PromotionMultiplier);
        string?[] steps =
        [
            $"{ExactDecimal.Canonical(earning.BasePoints)} at {terms.Rule.Points} "
                + $"per {(terms.Rule.WholeSteps ? "whole " : "")}{terms.Rule.Per}",
            terms.Tier is { Multiplier.Value: not 1m } tier ? $"times {tier.Multiplier} for tier {tier.Name}" : null,
            best is null ? null : $"times {best.Multiplier} for promotion {best.Id}",
            why.Order?.Lines.Any(OrderEntryDescriber.HasOwnRate) is true ? "times the lines' own rates" : null,
            terms.Rule.Rounding switch
            {
                Rounding.Nearest => "rounded",
                Rounding.Up => "rounded up",
                _ => "rounded down",
            },
            .. promotions.Where(offer => offer.Bonus is { IsPositive: true })
                .Select(offer => $"plus {offer.Bonus} for promotion {offer.Id}"),
            terms.Rule.MaximumPoints == earning.Points ? $"at most {earning.Points}" : null,
            terms.CapLeft == earning.Points ? $"at most the {earning.Points} that were left of the cap" : null,
        ];
        yield return string.Join(", ", steps.OfType<string>()) + ".";
    }

    private string?[] OfOrder(OrderEntryDescriber order) =>
    [
        order.Describe(why.Refund is { } taken ? $"takes back {Count(taken.Owed)}" : $"gives {Count(entry.Points)}"),
        CapNote(),
        .. why.Earning is null ? []
            : Earning(why.Refund is null && why.Order!.Points == entry.Points
                ? "That is"
                : $"It now earns {Count(why.Order!.Points)}").Concat(order.DescribeLines()),
        .. why.Refund is { } refund ? Refund(refund)[2..] : [.. Lifetime()],
    ];

    private string? CapNote() => why.FreedBy is { } other
        ? $"The cap had held them back, and has room now that purchase {other} earns less."
        : null;

    private IEnumerable<string> Lifetime()
    {
        if (Lots is [{ AvailableAt: { } available }])
        {
            yield return $"Pending until {Time(available)}.";
        }

        if (Lots is [{ ExpiresAt: not null } lot])
        {
            yield return $"Good {Until(lot)}.";
        }
    }

    private string Until(LotShare lot)
    {
        if (lot.ExpiresAt is not { } expiry)
        {
            return "with no expiry";
        }

        var lastDay = zone.Day(expiry.AddTicks(-1));
        var until = zone.EndOf(lastDay.AddDays(lastDay.Year < 9999 ? 0 : -365)) == expiry
            ? $"through {lastDay.ToString("d MMMM yyyy", CultureInfo.InvariantCulture)}"
            : $"until {Time(expiry)}";
        return lot.Inactivity is null ? until : $"{until}, or longer with activity";
    }

    private string?[] Rescheduled(List<ExpiryMove> moves)
    {
        var alike = moves.GroupBy(move => (From: Until(move.From), To: Until(move.To))).ToList();
        var rest = Points.Sum(alike.Skip(MaxLotsNamed).SelectMany(same => same), move => move.Points);
        return
        [
            "The expiry rule changed.",
            .. alike.Take(MaxLotsNamed).Select(same =>
                $"{Count(Points.Sum(same, move => move.Points))}: now good {same.Key.To} (before: {same.Key.From})."),
            rest.IsPositive ? $"It moved {Count(rest)} more." : null,
        ];
    }

    private string?[] Refund(RefundWorking refund) =>
    [
        why is { Follows: { } purchase, Amount: { } part } ? $"Refunded {part} {why.Currency} of purchase {purchase},"
            : why.Amount is { } amount ? $"Refunded {amount} {why.Currency} with no purchase named,"
            : $"Refunded purchase {why.Follows},",
        $"which takes back {Count(refund.Owed)}.",
        TakenFrom(),
        refund.AlreadyExpired.IsPositive
            ? $"{Count(refund.AlreadyExpired)} had already expired, at no further cost."
            : null,
        refund.Forgiven.IsPositive ? $"A shortfall of {Count(refund.Forgiven)} was forgiven." : null,
    ];

    private string?[] CorrectedRefund(RefundWorking change) =>
    [
        $"The refund of {(why.Follows is { } purchase ? $"purchase {purchase}" : Time(why.Correction!.At))} takes",
        $"{Count(entry.Points)} {(entry.Points.IsPositive ? "fewer" : "more")} than was recorded.",
        change.Forgiven.Value switch
        {
            > 0 => $"{Count(change.Forgiven)} had been spent by then, which is forgiven.",
            < 0 => $"{Count(change.Forgiven)} that it let off did not stay spent.",
            _ => null,
        },
        change.AlreadyExpired.Value switch
        {
            > 0 => $"{Count(change.AlreadyExpired)} had already expired, at no further cost.",
            < 0 => $"{Count(change.AlreadyExpired)} had not expired after all.",
            _ => null,
        },
        .. Moved(),
    ];

    private string ImportOffset(string listedAt) => entry.Points.Value switch
    {
        < 0 => $"Removed {Count(entry.Points)} so that the imported balance of {listedAt} counts nothing twice.",
        > 0 => $"Added {Count(entry.Points)} so that the imported balance of {listedAt} loses nothing twice.",
        _ => $"Changed the tier credit from the imported balance of {listedAt}, so that nothing counts twice.",
    };

    private string? Cause() => why.Correction switch
    {
        null or { ListedBalance: not null } => null,
        { Cause: EntryType.Reschedule } => "That is because the expiry rule changed.",
        { Cause: EntryType.Earn or EntryType.Redeem or EntryType.Refund or EntryType.Adjust } late =>
            $"That is because {late.Cause.Name()} {late.Reference} counts from before it was recorded.",
        { Cause: EntryType.Lapse } lapse => $"That is because points came back as hold {lapse.Reference} lapsed.",
        var back => $"That is because points came back by {back.Cause.Name()} {back.Reference}.",
    };

    private IEnumerable<string> Debt()
    {
        var paid = why.Repaid is { } repaid ? Points.Sum(repaid, share => share.Points)
            : entry.Type is EntryType.Merge or EntryType.Erase ? null
            : why.Debt;
        if (paid is { Value: < 0 })
        {
            yield return $"{Count(paid.Value)} went to pay a debt.";
        }
        else if (why.Debt is { IsPositive: true } debt)
        {
            yield return $"That leaves a debt of {Count(debt)} more.";
        }
    }

    private string? TakenFrom() => ListLots("Taken from", [.. Lots.Where(share => !share.Points.IsPositive)]);

    private string? ReturnedTo() => ListLots("Returned to", [.. Lots.Where(share => share.Points.IsPositive)]);

    private string?[] Moved() => [TakenFrom(), ReturnedTo()];

    private string Time(DateTimeOffset time) =>
        zone.LocalTime(time).ToString("d MMMM yyyy, HH:mm", CultureInfo.InvariantCulture);
}
