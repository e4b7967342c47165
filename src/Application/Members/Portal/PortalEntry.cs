namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>An entry as its member sees it. It shows no reference, note or other member.</summary>
public sealed record PortalEntry(DateTimeOffset OccurredAt, string Text, Points Points)
{
    internal static PortalEntry Of(LedgerEntry entry, IEnumerable<Reward> rewards)
    {
        var why = entry.Explain();
        var isGain = entry.Points.IsPositive;
        var amount = why.Amount is { } money ? $" of {DisplayFormatter.Exact(money.Value)} {why.Currency}" : "";
        return new(entry.OccurredAt, entry.Type switch
        {
            EntryType.Earn when why.Bonus is { } bonus => NameOf(bonus),
            EntryType.Earn when why.Order is { } order && order.Points != entry.Points => "More for a changed order",
            EntryType.Earn => why.Amount is null ? "Points earned" : $"Purchase{amount}",
            EntryType.Redeem when rewards.FirstOrDefault(reward => reward.Id == why.Reward) is { } reward =>
                $"Reward: {reward.Name}",
            EntryType.Redeem when why.Voucher is not null => "Voucher used after all",
            EntryType.Redeem or EntryType.Capture => why.Reward is null ? "Points spent" : "Reward",
            EntryType.Refund when why.Correction is not null => "Correction to a refund",
            EntryType.Refund when why.Bonus is { } bonus => $"{NameOf(bonus)} taken back",
            EntryType.Refund => why.Order is null ? $"Refund{amount}" : "Order refunded or changed",
            EntryType.Reverse when why.Voucher is { } status =>
                status == VoucherStatus.Expired ? "Back from an unused voucher" : "Back from a cancelled voucher",
            EntryType.Reverse => "Spent points given back",
            EntryType.Transfer => isGain ? "From another member" : "Sent to another member",
            EntryType.Merge => "From your other account",
            EntryType.Adjust when why.BalanceList is not null => "Balance carried over",
            EntryType.Adjust when why.Correction is not null => "Already in the balance carried over",
            EntryType.Expire => "Points expired",
            EntryType.Restore => "Expired points restored",
            _ => isGain ? "Added by the shop" : "Removed by the shop",
        }, entry.Points);
    }

    private static string NameOf(BonusKind bonus) => bonus switch
    {
        BonusKind.Signup => "Welcome bonus",
        BonusKind.Birthday => "Birthday bonus",
        BonusKind.Referrer => "Bonus for referring a friend",
        _ => "Bonus for being referred",
    };
}
