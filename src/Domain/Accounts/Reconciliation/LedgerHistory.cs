using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>
/// What the ledger says of an account and those merged into it: the facts, and what was made of them so far. It keeps
/// a few numbers for each entry, and nothing of the lots that spends drew on.
/// </summary>
public sealed class LedgerHistory
{
    private readonly OrderedDictionary<Guid, ReplayEvent> replayEvents = [];
    private readonly Dictionary<Guid, ReplayEvent> mergesByFormerAccount = [];
    private readonly Dictionary<Guid, List<Guid>> followUps = [];
    private readonly Dictionary<Guid, DateTimeOffset> latest = [];
    private readonly List<Guid> listings = [];

    // Points that the facts count from an earlier time than the one at which they were really given or taken.
    private readonly List<(Guid Account, DateTimeOffset CountedAt, DateTimeOffset At, Points Points)> predated = [];

    /// <summary>The time of the latest listed balance that stands.</summary>
    internal DateTimeOffset? ListedAt =>
        listings.Where(id => !replayEvents[id].Listing!.IsWithdrawn).Max(id => (DateTimeOffset?)replayEvents[id].At);

    /// <summary>The tier credit that listed balances give, as recorded so far.</summary>
    internal IEnumerable<MonthCredit> ListedCredit =>
        from id in listings
        let credit = replayEvents[id].TierCredit!.Value
        select credit with { Points = credit.Points + Recorded.Listings.GetValueOrDefault(id).TierCredit };

    internal List<PurchaseEffect> Sales { get; } = [];

    internal ReplayOutcomes Recorded { get; } = new();

    internal IEnumerable<Guid> LotIds => replayEvents.Values.SelectMany(replayEvent => replayEvent.Lots);

    internal DateTimeOffset LatestAt => latest.Values.DefaultIfEmpty().Max();

    internal ReplayEvent this[Guid id] => replayEvents[id];

    /// <summary>Takes each account's entries in sequence, and a merged account's before its survivor's.</summary>
    public void Add(LedgerEntry entry) => Add(entry, entry.Explain());

    internal void Add(LedgerEntry entry, Explanation why)
    {
        var at = entry.TookEffectAt;
        latest[entry.AccountId] = Instant.Latest(at, latest.GetValueOrDefault(entry.AccountId));
        if (entry.Type is EntryType.Expire or EntryType.Restore && entry.Points != Points.Zero)
        {
            Recorded.Expire(why.Lots![0].Lot, why.Correction?.At ?? entry.OccurredAt, -entry.Points);
        }
        else if (why.Refund is { } working)
        {
            Recorded.Relieve(
                why.Correction?.Refund ?? entry.Id, new RefundWaiver(working.AlreadyExpired, working.Forgiven));
        }
        else if (why.Correction?.ListedBalance is { } listing)
        {
            Recorded.Offset(listing, entry.Points, why.TierCredit?[0].Points ?? default);
        }

        // Version 0.1.0 did not note on a refund when its purchase was made.
        var purchase = entry is { Type: EntryType.Refund, ParentId: { } earn } ? replayEvents[earn] : null;
        Sales.AddRange(PurchaseEffect.Of(entry, why, why.PurchasedAt ?? purchase?.ActiveAt) is { } sale ? [sale] : []);
        var replayEvent = ReplayEvent.Of(entry, why);
        if (replayEvent is { Kind: ReplayEventKind.Merge, Parent: { } former })
        {
            // Two instances' clocks may differ, and a merge still comes after all that it takes in.
            latest[entry.AccountId] = Instant.Latest(latest[entry.AccountId], latest.GetValueOrDefault(former));
            replayEvents[replayEvent.Id] = mergesByFormerAccount[former] =
                replayEvent with { At = latest[entry.AccountId] };
        }
        else if (replayEvent is { Listing: not null })
        {
            AddListing(replayEvent);
        }
        else if (replayEvent is not null)
        {
            replayEvents[replayEvent.Id] = Placed(replayEvent);
            AddEarlierPoints(replayEvents[replayEvent.Id], why.Order);
            if (entry is { Type: EntryType.Refund or EntryType.Reverse, ParentId: { } parent })
            {
                (followUps.GetValueOrDefault(parent) ?? (followUps[parent] = [])).Add(replayEvent.Id);
            }
        }
        else if (entry.IsAmendment)
        {
            var amended = entry.ParentId!.Value;
            replayEvents[amended] = why.OpensLot is true
                ? replayEvents[amended] with { Lots = [amended] }
                : replayEvents[amended];
            Amend(amended, entry);
        }
    }

    internal void Absorb(LedgerHistory former)
    {
        former.replayEvents.ToList().ForEach(fact => replayEvents.Add(fact.Key, fact.Value));
        former.mergesByFormerAccount.ToList().ForEach(merge => mergesByFormerAccount.Add(merge.Key, merge.Value));
        Sales.AddRange(former.Sales);
        listings.AddRange(former.listings);
        predated.AddRange(former.predated);
        former.followUps.ToList().ForEach(parent => followUps.Add(parent.Key, parent.Value));
        former.latest.ToList().ForEach(account => latest.Add(account.Key, account.Value));
        former.Recorded.Expiries.ToList().ForEach(expiry => Recorded.Expiries.Add(expiry.Key, expiry.Value));
        former.Recorded.Refunds.ToList().ForEach(refund => Recorded.Refunds.Add(refund.Key, refund.Value));
        former.Recorded.Listings.ToList().ForEach(listing => Recorded.Listings.Add(listing.Key, listing.Value));
    }

    /// <summary>The facts up to an instant, and one that is not recorded yet. Ties are in order of arrival.</summary>
    internal List<ReplayEvent> InTimeOrder(DateTimeOffset until, ReplayEvent? next) =>
    [
        .. replayEvents.Values.Concat(next is null ? [] : [Placed(next)]).Where(replayEvent => replayEvent.At <= until)
            .OrderBy(replayEvent => (replayEvent.At, replayEvent.Listing?.IsLastOfItsTime is true))
            .Select(WithLaterPoints),
    ];

    private void AddListing(ReplayEvent replayEvent)
    {
        List<Guid> lineage = [replayEvent.Account];
        for (var next = 0; next < lineage.Count; next++)
        {
            var survivor = lineage[next];
            lineage.AddRange(mergesByFormerAccount.Keys.Where(id => mergesByFormerAccount[id].Account == survivor));
        }

        var isOutdated = false;
        foreach (var later in listings.Select(id => replayEvents[id])
            .Where(
                other => other.At > replayEvent.At && !other.Listing!.IsWithdrawn && lineage.Contains(other.Account)))
        {
            var isSameList = later.Listing!.List == replayEvent.Listing!.List;
            replayEvents[later.Id] = later with { Listing = later.Listing with { IsWithdrawn = isSameList } };
            isOutdated |= !isSameList;
        }

        // A later list may be of one of the merged accounts alone, and must then find them still apart.
        replayEvents[replayEvent.Id] =
            replayEvent with { Listing = replayEvent.Listing! with { Merged = isOutdated ? [] : lineage[1..] } };
        listings.Add(replayEvent.Id);
    }

    private void AddEarlierPoints(ReplayEvent earn, OrderWorking? order)
    {
        var steps = order?.Earlier ?? [];
        for (var index = 0; index < steps.Count; index++)
        {
            var after = index + 1 < steps.Count ? steps[index + 1].Points : order!.Points;
            predated.Add((earn.Account, earn.At, steps[index].Until, after - steps[index].Points));
        }
    }

    private ReplayEvent WithLaterPoints(ReplayEvent replayEvent)
    {
        if (replayEvent.Listing is not { } listing)
        {
            return replayEvent;
        }

        var later = predated.Where(change => change.CountedAt <= replayEvent.At && replayEvent.At < change.At
            && Placed(replayEvent with { Account = change.Account }).Account is var then
            && (then == replayEvent.Account || listing.Merged.Contains(then)));
        return replayEvent with { Listing = listing with { Later = Points.Sum(later, change => change.Points) } };
    }

    /// <summary>
    /// An order counts as its newest version says. So points that it gives or takes again undo its latest refunds or
    /// reversals, as if those had never been, and any more were in its lot from the start.
    /// </summary>
    private void Amend(Guid parent, LedgerEntry amendment)
    {
        var points = new Points(Math.Abs(amendment.Points.Value));
        var left = points;
        foreach (var id in (followUps.GetValueOrDefault(parent) ?? []).AsEnumerable().Reverse())
        {
            var undone = Points.Min(left, replayEvents[id].Points);
            Points? forgiven = replayEvents[id].Forgiven is { } some ? some - Points.Min(some, undone) : null;
            replayEvents[id] = replayEvents[id] with { Points = replayEvents[id].Points - undone, Forgiven = forgiven };
            left -= undone;
            Predate(replayEvents[id], undone);
        }

        replayEvents[parent] = replayEvents[parent] with { Reissued = replayEvents[parent].Reissued + points - left };
        Predate(replayEvents[parent], left);

        void Predate(ReplayEvent changed, Points part) => predated.Add(
            (changed.Account, changed.At, amendment.TookEffectAt, amendment.Points.IsPositive ? part : -part));
    }

    /// <summary>
    /// Nothing comes before what it follows up, and each fact belongs to the account that had the points at the time.
    /// </summary>
    private ReplayEvent Placed(ReplayEvent replayEvent)
    {
        if (replayEvent.Parent is { } id && replayEvents[id] is var parent)
        {
            // A capture's points went out with its hold.
            var first = parent.Kind == ReplayEventKind.Return ? parent.Parent : id;
            replayEvent = replayEvent with { Parent = first, Account = parent.Account, At = Instant.Latest(
                replayEvent.At, parent.At) };
        }

        while (mergesByFormerAccount.TryGetValue(replayEvent.Account, out var merge) && merge.At <= replayEvent.At)
        {
            replayEvent = replayEvent with { Account = merge.Account };
        }

        return replayEvent;
    }
}
