using LoyaltyPoints.Application.Members.Localization;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>An entry as its member sees it. It shows no reference, note or other member.</summary>
/// <param name="Text">What happened, in the member's language.</param>
public sealed record PortalEntry(DateTimeOffset OccurredAt, EntryType Type, string Text, Points Points)
{
    internal static PortalEntry Of(LedgerEntry entry, IEnumerable<Reward> rewards, Localizer texts)
    {
        var why = entry.Explain();
        var isGain = entry.Points.IsPositive;
        var amount = why.Amount is { } money ? texts.Money(money, why.Currency) : null;
        return new(entry.OccurredAt, entry.Type, entry.Type switch
        {
            EntryType.Earn when why.Bonus is not null => NameOfBonus(why, texts),
            EntryType.Earn when why.Order is { } order && order.Points != entry.Points => texts["Entry.OrderGrew"],
            EntryType.Earn => amount is null ? texts["Entry.Earned"] : texts["Entry.Purchase", amount],
            EntryType.Redeem when rewards.FirstOrDefault(reward => reward.Id == why.Reward) is { } reward =>
                texts["Entry.NamedReward", texts.NameOf(reward, why.Quantity)],
            EntryType.Redeem when why.Voucher is not null => texts["Entry.VoucherUsedAfterAll"],
            EntryType.Redeem or EntryType.Capture => texts[why.Reward is null ? "Entry.Spent" : "Entry.Reward"],
            EntryType.Refund when why.Correction is not null => texts["Entry.RefundCorrected"],
            EntryType.Refund when why.Action is not null => texts["Entry.ActionTakenBack", NameOfBonus(why, texts)],
            EntryType.Refund when why.Bonus is not null => texts["Entry.BonusTakenBack", NameOfBonus(why, texts)],
            EntryType.Refund when why.Order is not null => texts["Entry.OrderShrank"],
            EntryType.Refund => amount is null ? texts["Entry.Refund"] : texts["Entry.RefundOf", amount],
            EntryType.Reverse when why.Voucher is { } status =>
                texts[status == VoucherStatus.Expired ? "Entry.VoucherUnused" : "Entry.VoucherCancelled"],
            EntryType.Reverse => texts["Entry.GivenBack"],
            EntryType.Transfer => texts[isGain ? "Entry.Received" : "Entry.Sent"],
            EntryType.Merge => texts["Entry.Merged"],
            EntryType.Adjust when why.BalanceList is not null => texts["Entry.CarriedOver"],
            EntryType.Adjust when why.Correction is not null => texts["Entry.AlreadyCarriedOver"],
            EntryType.Expire => texts["Entry.Expired"],
            EntryType.Restore => texts["Entry.Restored"],
            EntryType.Reschedule => Rescheduled(ExpiryMove.Of(why), texts),
            _ => texts[isGain ? "Entry.Added" : "Entry.Removed"],
        }, entry.Points);
    }

    private static string Rescheduled(List<ExpiryMove> moves, Localizer texts)
    {
        var count = texts.Count(Points.Sum(moves, move => move.Points));
        return moves.Min(move => move.To.ExpiresAt) is not { } first ? texts["Entry.NoExpiry", count]
            : moves.TrueForAll(move => move.To.ExpiresAt == first && move.To.Inactivity is null)
                ? texts["Entry.NewExpiry", count, texts.GoodThrough(first)]
            : texts["Entry.NewExpiries", count, texts.GoodThrough(first)];
    }

    private static string NameOfBonus(Explanation why, Localizer texts) => why.Bonus switch
    {
        BonusKind.Action => texts.NameOfAction(why.Action!, why.ActionName!),
        BonusKind.Signup => texts["Entry.SignupBonus"],
        BonusKind.Birthday => texts["Entry.BirthdayBonus"],
        BonusKind.Referrer => texts["Entry.ReferrerBonus"],
        _ => texts["Entry.FriendBonus"],
    };
}
