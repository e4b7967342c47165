using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>
/// Plays operations in time order on an empty account, to learn where it would be had each arrived on time. It
/// refuses nothing: a spend that finds too little leaves a debt.
/// </summary>
internal sealed class HistoryReplay
{
    private readonly LotCollection issued;
    private readonly Dictionary<Guid, LotOrigin> origins;
    private readonly Rulebook rulebook;
    private readonly List<ExpiryChange> changesMade = [];
    private readonly ILookup<Guid?, (int Index, Points Points)> returnsBySpend;
    private readonly Dictionary<Guid, ReplayedAccount> accounts = [];

    /// <param name="issued">The real account's lots, which give each replayed lot its size.</param>
    /// <param name="lastVersion">Of the changes of expiry at the very end, the last one to make.</param>
    public HistoryReplay(
        Guid account, List<ReplayEvent> events, LotCollection issued, Dictionary<Guid, LotOrigin> origins,
        Rulebook rulebook, DateTimeOffset until, int lastVersion)
    {
        (this.issued, this.origins, this.rulebook) = (issued, origins, rulebook);
        returnsBySpend = events.Index().Where(one => one.Item.Kind == ReplayEventKind.Return)
            .ToLookup(one => one.Item.Parent, one => (one.Index, one.Item.Points));
        foreach (var (index, next) in events.Index())
        {
            MakeChanges(next.At, next.Version);
            Play(index, next, CaughtUp(next.Account, next.At));
        }

        MakeChanges(until, lastVersion);
        Inventory = CaughtUp(account, until).Inventory;
        Until = until;
    }

    /// <summary>The account at the end.</summary>
    public PointsInventory Inventory { get; }

    public DateTimeOffset Until { get; }

    public ReplayOutcomes Outcomes { get; } = new();

    /// <summary>For each spend that found too little, what was available.</summary>
    public Dictionary<Guid, Points> Overdrawn { get; } = [];

    public ExpiryChange? LastChange => changesMade.LastOrDefault();

    /// <summary>For each lot whose terms were changed, the last change that did so.</summary>
    public Dictionary<Guid, ExpiryChange> MovedBy { get; } = [];

    /// <summary>Makes the changes of expiry before an instant, and those at it up to a version.</summary>
    private void MakeChanges(DateTimeOffset until, int version)
    {
        while (rulebook.ExpiryChanges.ElementAtOrDefault(changesMade.Count) is { } change
            && (change.At < until || (change.At == until && change.Version <= version)))
        {
            changesMade.Add(change);
            foreach (var account in accounts.Keys.Select(id => CaughtUp(id, change.At)).Distinct())
            {
                var lots = account.Inventory.Lots;
                foreach (var lot in lots.Live.Select(lot => lot.Id).Union(account.Returning.Lots))
                {
                    Reschedule(lots, lots[lot], change);
                }
            }
        }
    }

    private void Reschedule(LotCollection lots, Lot lot, ExpiryChange change)
    {
        var terms = Rescheduling.TermsAfter(change, lot, origins[lot.Id], lots.Clocks, rulebook);
        if (terms == LotTerms.Of(lot))
        {
            return;
        }

        if (terms.Inactivity is var rule && rule != InactivityRule.None)
        {
            lots.Clocks.Extend(rule, lots.Clocks.LastActivityAt is { } at ? rule.ExpiryAfter(at) : rule.Floor!.Value);
        }

        lots.Replace(terms.On(lot));
        MovedBy[lot.Id] = change;
    }

    private Lot AsIssued(Guid lot) => origins[lot].Terms.On(issued[lot]);

    /// <summary>An operation that was under way while a change was saved still had the terms from before it.</summary>
    private void MakeMissedChanges(LotCollection lots, Guid lot)
    {
        foreach (var change in changesMade.SkipWhile(change => change.Replaces != origins[lot].Version))
        {
            Reschedule(lots, lots[lot], change);
        }
    }

    private void Play(int index, ReplayEvent next, ReplayedAccount account)
    {
        var inventory = account.Inventory;
        account.Held += next.Held;
        switch (next.Kind)
        {
            case ReplayEventKind.Credit:
                account.RecordActivity(next);
                List<LotShare> made = [.. next.Lots.Select(AsIssued)
                    .Select(lot => inventory.Issue(lot with { Issued = lot.Issued - next.Reissued }, next.At))];
                made.ForEach(share => MakeMissedChanges(inventory.Lots, share.Lot));
                account.TierCredit += next.TierCredit is null ? default : Points.Sum(made, share => share.Points);
                RepayAndExpire(account, made, next.At);
                break;
            case ReplayEventKind.Spend:
                var available = next.Points > inventory.Available ? AvailableToAll(next.At) : inventory.Available;
                if (next.Points > available)
                {
                    Overdrawn[next.Id] = available;
                }

                account.Returning.AddSpend(index, next.Points, inventory.Spend(next.Points), returnsBySpend[next.Id]);
                account.RecordActivity(next);
                break;
            case ReplayEventKind.Return:
                account.RecordActivity(next);
                var returned = account.Returning.Remove(index);
                inventory.Debt -= returned.Unpaid;
                returned.Unpaid = Points.Zero;
                RepayAndExpire(account, inventory.GiveBack(returned.Drawn), next.At);
                break;
            case ReplayEventKind.Refund:
                Refund(index, next, account);
                break;
            case ReplayEventKind.Merge:
                Merge(account, next.Parent!.Value, next.At);
                break;
            case ReplayEventKind.ListedBalance when next.Listing!.IsWithdrawn:
                Outcomes.AddOffset(next.Id, -next.Points, -next.TierCredit!.Value.Points);
                break;
            case ReplayEventKind.ListedBalance:
                SetBalance(index, next, account);
                break;
        }
    }

    private void RepayAndExpire(ReplayedAccount account, List<LotShare> filled, DateTimeOffset at)
    {
        var inventory = account.Inventory;
        account.Returning.AddRepayment(inventory.Repay(filled.Select(share => share.Lot), at));
        foreach (var share in filled.Where(share => inventory.HasExpired(inventory.Lots[share.Lot], at)))
        {
            Outcomes.AddExpiry(share.Lot, at, -inventory.Expire(share.Lot).Points);
        }
    }

    private void Refund(int index, ReplayEvent refund, ReplayedAccount account)
    {
        var (inventory, returning) = (account.Inventory, account.Returning);
        var ownLot = refund.Parent is { } purchase ? inventory.Lots.Find(purchase)?.Id : null;

        // What was forgiven when the refund was recorded stays forgiven, less the points that come back.
        var stillForgiven = refund.Forgiven is { IsPositive: true } recorded
            ? recorded - Points.Min(recorded, returning.Total)
            : Points.Zero;
        var debtBefore = inventory.Debt;
        var (_, waiver) = RefundCalculator.Take(
            inventory, refund.Points - stillForgiven, ownLot, namesPurchase: refund.Parent is not null,
            forgives: refund.Forgiven is not null, refund.At, returning);
        returning.AddDebt(index, inventory.Debt - debtBefore);
        Outcomes.AddWaiver(refund.Id, waiver with { Forgiven = waiver.Forgiven + stillForgiven });
        account.TierCredit -= refund.TierCredit is null ? default : refund.Points;
    }

    /// <summary>From here on both ids mean the survivor. A listed balance may have joined them already.</summary>
    private void Merge(ReplayedAccount survivor, Guid former, DateTimeOffset at)
    {
        var other = CaughtUp(former, at);
        if (other == survivor)
        {
            return;
        }

        survivor.Absorb(other);
        foreach (var id in accounts.Keys.Where(id => accounts[id] == other).ToList())
        {
            accounts[id] = survivor;
        }
    }

    /// <summary>Replaces all that the account has by a listed balance, which includes its held points.</summary>
    private void SetBalance(int index, ReplayEvent listed, ReplayedAccount account)
    {
        var (inventory, details) = (account.Inventory, listed.Listing!);
        foreach (var former in details.Merged)
        {
            Merge(account, former, listed.At);
        }

        var before = inventory.Available + inventory.Lots.Pending + account.Held;
        inventory.Empty();
        var notHeld = listed.Points + details.LaterPoints - account.Held;
        var share = inventory.IssueListed(AsIssued(listed.Id), Points.Max(notHeld, Points.Zero));
        before -= account.Returning.RedirectAllTo(share);
        inventory.Debt = Points.Max(-notHeld, Points.Zero);
        account.Returning.AddDebt(index, inventory.Debt);

        // No spend from before a list counts as overdrawn.
        Overdrawn.Clear();

        // Only the latest list gives tier credit, and only what the history before it lacks.
        foreach (var (earlier, credit) in account.ListedCredit)
        {
            Outcomes.AddOffset(earlier, Points.Zero, -credit);
        }

        var listedCredit = listed.TierCredit!.Value.Points;
        var lacking = Points.Max(listedCredit - account.TierCredit, Points.Zero);
        account.ListedCredit = [(listed.Id, lacking)];
        Outcomes.AddOffset(listed.Id, details.LaterPoints - before, lacking - listedCredit);
    }

    /// <summary>Accounts that were merged later were one person's all along.</summary>
    private Points AvailableToAll(DateTimeOffset at) =>
        Points.Sum(accounts.Keys.Select(id => CaughtUp(id, at)).Distinct(), account => account.Inventory.Available);

    private ReplayedAccount CaughtUp(Guid id, DateTimeOffset until)
    {
        if (!accounts.TryGetValue(id, out var account))
        {
            accounts[id] = account = new ReplayedAccount(id);
        }

        while (account.Inventory.Lots.FirstDue is var (lot, at) && at <= until)
        {
            if (account.Inventory.HasExpired(lot, at))
            {
                Outcomes.AddExpiry(lot.Id, at, -account.Inventory.Expire(lot.Id).Points);
            }
            else
            {
                account.Returning.AddRepayment(account.Inventory.MakeAvailable(lot, at));
            }
        }

        return account;
    }
}
