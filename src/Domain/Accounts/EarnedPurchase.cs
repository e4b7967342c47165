namespace LoyaltyPoints.Domain.Accounts;

/// <summary>An earn, with its refunds and top-ups applied.</summary>
public sealed class EarnedPurchase
{
    public EarnedPurchase(LedgerEntry entry, IEnumerable<LedgerEntry> followUps)
    {
        var byIsRefund = followUps.ToLookup(followUp => followUp.Type == EntryType.Refund);
        var refunds = byIsRefund[true].Select(refund => refund.Explain()).ToList();
        var issued = entry.Points + Points.Sum(byIsRefund[false], topUp => topUp.Points);
        Entry = entry;
        Explanation = entry.Explain();
        HasRefunds = refunds.Count > 0;
        Points = issued - Points.Sum(refunds, refund => refund.Refund!.Owed);
        Lot = issued.IsPositive ? entry.Id : null;
        Refunded = new(refunds.Sum(refund => refund.Amount?.Value ?? 0));
        AmountLeft = new(refunds.Min(refund => refund.Refund!.AmountLeft?.Value) ?? Explanation.Amount?.Value ?? 0);
    }

    internal LedgerEntry Entry { get; }

    internal Explanation Explanation { get; }

    public bool HasRefunds { get; }

    public bool IsRefundedInFull => HasRefunds && AmountLeft == Money.Zero && !Points.IsPositive;

    /// <summary>What the member has from it.</summary>
    internal Points Points { get; }

    /// <summary>Null while it has earned nothing.</summary>
    internal Guid? Lot { get; }

    internal Money Refunded { get; }

    public Money AmountLeft { get; }

    /// <summary>Whether an earn took all that was left of the cap, and so may have been cut short.</summary>
    public static bool ReachedCap(LedgerEntry earn) => earn.Explain().Terms?.CapLeft == earn.Points;

    /// <summary>What an amount earns on this purchase's terms, ignoring the cap.</summary>
    internal Points Uncapped(Money amount) => amount == Money.Zero
        ? Points.Zero
        : (Explanation.Terms! with { CapLeft = null }).Calculate(amount).Points;
}
