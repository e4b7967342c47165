namespace LoyaltyPoints.Domain.Monitoring;

/// <summary>A ledger entry that was not imported, with who made it.</summary>
/// <param name="Actor">The bare name, which is the same at a till and in the console.</param>
/// <param name="IsByStaff">Whether it was made with a till's key, at a shared till or in the console.</param>
public sealed record AuthoredEntry(LedgerEntry Entry, string Actor, bool IsByStaff)
{
    /// <summary>For a sale, what is left after its refunds.</summary>
    public Points Points { get; init; } = Entry.Points;

    /// <summary>Set on a sale, and likewise net of refunds.</summary>
    public Money? Amount { get; init; }

    public Explanation Explanation { get; } = Entry.Explain();

    /// <summary>The time of recording, which a caller cannot choose.</summary>
    public DateTimeOffset At => Entry.RecordedAt;
}

/// <summary>Sorts a member's recent entries by what staff did with them. Each list is oldest first.</summary>
public sealed class MemberActivity
{
    private readonly List<AuthoredEntry> sales = [], undos = [], undosOfSpentSales = [], byHand = [], others = [];
    private readonly List<AuthoredEntry> actions = [];

    /// <param name="entries">Oldest first, with those of the members who were merged in.</param>
    public MemberActivity(IEnumerable<AuthoredEntry> entries)
    {
        var uncorrected = entries.Where(one => one.Explanation is { Correction: null, FreedBy: null });
        var byPurchase = uncorrected.ToLookup(PurchaseOf);
        foreach (var purchase in byPurchase.Where(purchase => purchase.Key is not null))
        {
            AddPurchase(purchase);
        }

        foreach (var one in byPurchase[null])
        {
            ListFor(one)?.Add(one);
        }
    }

    /// <summary>The sales at a till or in the console, except those that were undone at no loss.</summary>
    public IReadOnlyList<AuthoredEntry> Sales => InOrder(sales);

    /// <summary>The actions that staff gave, likewise. A large one counts as points by hand instead.</summary>
    public IReadOnlyList<AuthoredEntry> Actions => InOrder(actions);

    /// <summary>Sales that staff soon took back, and redemptions that they reversed.</summary>
    public IReadOnlyList<AuthoredEntry> Undos => InOrder(undos);

    /// <summary>The undos that found the sale's points already spent.</summary>
    public IReadOnlyList<AuthoredEntry> UndosOfSpentSales => InOrder(undosOfSpentSales);

    /// <summary>Anyone's adjustments, and the plain points, transfers and merges of staff.</summary>
    public IReadOnlyList<AuthoredEntry> ByHand => InOrder(byHand);

    /// <summary>Those of them by which staff added points.</summary>
    public IReadOnlyList<AuthoredEntry> Gifts => InOrder(byHand.Where(one => one.IsByStaff && one.Points.IsPositive));

    /// <summary>All by which staff gave or spent points, bonuses included.</summary>
    public IReadOnlyList<AuthoredEntry> GivenOrSpent =>
        InOrder(sales.Concat(actions).Concat(others).Concat(byHand.Where(one => one.IsByStaff))
            .Concat(undos.Where(one => one.Entry.Type == EntryType.Reverse)));

    private static List<AuthoredEntry> InOrder(IEnumerable<AuthoredEntry> entries) =>
        [.. entries.OrderBy(one => (one.At, one.Entry.Sequence))];

    // An action goes by its entry, since a purchase may have the same reference.
    private static object? PurchaseOf(AuthoredEntry one) => (one.Entry.Type, one.Explanation) switch
    {
        (_, { Action: not null }) => one.Entry.ParentId ?? one.Entry.Id,
        (EntryType.Earn, { Bonus: null } why) => why.Order?.Id ?? one.Entry.Reference,
        (EntryType.Refund, { Bonus: null } why) => why.Follows,
        _ => null,
    };

    private List<AuthoredEntry>? ListFor(AuthoredEntry one) => one.Entry switch
    {
        { Type: EntryType.Adjust } => byHand,
        _ when !one.IsByStaff => null,
        { Type: EntryType.Transfer } or { Type: EntryType.Merge, ParentId: null } => byHand,
        { Type: EntryType.Reverse } => undos,
        { Type: EntryType.Earn or EntryType.Redeem or EntryType.Capture } => others,
        _ => null,
    };

    /// <summary>Once a refund finds the points spent, the member has had their use, so the sale stands.</summary>
    private void AddPurchase(IEnumerable<AuthoredEntry> entries)
    {
        AuthoredEntry? sale = null;
        var (isUndone, wasSpent) = (false, false);
        foreach (var one in entries)
        {
            var why = one.Explanation;
            if (one.Entry.Type == EntryType.Earn && (one.IsByStaff || sale is not null))
            {
                sale = (sale ?? one) with { Points = one.Points + (sale?.Points ?? default), Amount = why.Amount };
                isUndone = false;
            }
            else if (sale is not null)
            {
                var isSpent = why.Debt?.IsPositive is true || why.Refund?.Forgiven.IsPositive is true;
                wasSpent |= isSpent;
                if (!wasSpent)
                {
                    var left = (why.Order is null ? why.Refund?.AmountLeft : why.Amount) ?? Money.Zero;
                    sale = sale with { Points = sale.Points + one.Points, Amount = sale.Amount is null ? null : left };
                    isUndone = left == Money.Zero && !sale.Points.IsPositive;
                }

                if (one.IsByStaff && (isSpent || isUndone) && one.At <= sale.At.AddHours(Thresholds.UndoHours))
                {
                    undos.Add(one);
                    if (isSpent)
                    {
                        undosOfSpentSales.Add(one);
                    }
                }
            }
        }

        if (sale is not null && !isUndone)
        {
            var isSmallAction = sale is { Explanation.Action: not null, Points.Value: <= Thresholds.LeastPointsByHand };
            (isSmallAction ? actions : sale.Amount is null ? byHand : sales).Add(sale);
        }
    }
}
