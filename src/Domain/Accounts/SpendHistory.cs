namespace LoyaltyPoints.Domain.Accounts;

/// <summary>
/// Every change to what a member has spent, from the entries of their account and of those merged into it. Entries
/// have always had their amounts, so tiers can start to count spend at any time.
/// </summary>
public sealed class SpendHistory
{
    private readonly List<Change> changes = [];
    private readonly Dictionary<string, MonthlySpend> totals = [];
    private readonly Dictionary<Guid, (Guid Into, DateTimeOffset At)> merges = [];

    // Each purchase's latest change, with the amount that is left of it.
    private readonly Dictionary<Reference, Change> purchases = [];

    // Imported refunds that named no purchase, by the reference under which each would be recorded again.
    private readonly Dictionary<Reference, Change> unmatchedRefunds = [];

    /// <summary>Add each account's entries in sequence, and a merged account's before its survivor's.</summary>
    public void Add(LedgerEntry entry) => Add(entry, entry.Explain());

    /// <summary>What is left of a purchase.</summary>
    public decimal AmountOf(Reference purchase) => purchases.GetValueOrDefault(purchase)?.Amount ?? 0;

    /// <summary>For an order whose newest version moved no points, and so may have made no entry.</summary>
    public void Restate(Reference order, decimal amount, DateTimeOffset at)
    {
        if (purchases.TryGetValue(order, out var known) && known.Amount != amount)
        {
            Record(order, known with { At = Instant.Latest(at, known.At), Amount = amount - known.Amount });
        }
    }

    /// <summary>Whether the entry may offset an imported refund, or record it again against its purchase.</summary>
    internal static bool MayRebook(LedgerEntry entry, Explanation why) =>
        why.Imported is true && entry.Type is EntryType.Refund or EntryType.Adjust;

    internal static decimal SignedAmount(LedgerEntry entry, Explanation why) =>
        entry.Type == EntryType.Refund ? -why.Amount!.Value.Value : why.Amount!.Value.Value;

    internal void Add(LedgerEntry entry, Explanation why)
    {
        if (entry is { Type: EntryType.Merge, ParentId: null })
        {
            merges[why.OtherAccount!.Value] = (entry.AccountId, entry.OccurredAt);
        }

        if (MayRebook(entry, why) && unmatchedRefunds.Remove(entry.Reference!.Value, out var unmatched))
        {
            Record(null, unmatched with { Amount = -unmatched.Amount });
        }

        if (why is not { Amount: { } stated, Currency: { } currency, TierCredit: [var credit] })
        {
            return;
        }

        var purchase = why.Order?.Id ?? why.Follows ?? (entry.Type == EntryType.Earn ? entry.Reference : null);
        var amount = why.Order is { } order ? stated.Value - AmountOf(order.Id) : SignedAmount(entry, why);
        var change = new Change(entry.AccountId, entry.OccurredAt, currency, credit.Month, amount);
        Record(purchase, change);
        if (purchase is null && why.Imported is true)
        {
            unmatchedRefunds[Clawback.RebookedReference(entry.Reference!.Value)] = change;
        }
    }

    internal void Absorb(SpendHistory former)
    {
        former.changes.ForEach(change => Record(null, change));
        merges.AddAll(former.merges);
        unmatchedRefunds.AddAll(former.unmatchedRefunds);
        foreach (var (id, purchase) in former.purchases)
        {
            purchases[id] = purchase with { Amount = AmountOf(id) + purchase.Amount };
        }
    }

    internal MonthlySpend In(string currency) => totals.GetValueOrDefault(currency) ?? MonthlySpend.None(currency);

    /// <summary>As it stood at an instant, without the accounts that were merged later.</summary>
    internal MonthlySpend In(string currency, DateTimeOffset at)
    {
        return changes.Where(change => change.At <= at && HadJoined(change.Account)).Aggregate(
            MonthlySpend.None(currency), (spend, change) => spend.With(change.Currency, change.Month, change.Amount));

        bool HadJoined(Guid account) =>
            !merges.TryGetValue(account, out var merge) || (merge.At <= at && HadJoined(merge.Into));
    }

    private void Record(Reference? purchase, Change change)
    {
        changes.Add(change);
        totals[change.Currency] = In(change.Currency).With(change.Currency, change.Month, change.Amount);
        if (purchase is { } id)
        {
            purchases[id] = change with { Amount = AmountOf(id) + change.Amount };
        }
    }

    /// <param name="Month">That of the purchase, also for its refund.</param>
    private sealed record Change(Guid Account, DateTimeOffset At, string Currency, int Month, decimal Amount);
}
