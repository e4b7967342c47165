using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>
/// The input of a replay: the operations of an account and of those merged into it, and the outcomes recorded so far.
/// It keeps a few numbers for each entry, and not the lots that spends drew on.
/// </summary>
public sealed class LedgerHistory
{
    private readonly OrderedDictionary<Guid, ReplayEvent> events = [];
    private readonly Dictionary<Guid, ReplayEvent> mergesByFormerAccount = [];
    private readonly Dictionary<Guid, List<Guid>> followUps = [];
    private readonly Dictionary<Guid, DateTimeOffset> latestByAccount = [];
    private readonly Dictionary<Guid, int> rescheduledBy = [];
    private readonly List<Guid> listings = [];

    // Points that an event counts from before they really moved. A listed balance in between does not include them.
    private readonly List<(Guid Account, DateTimeOffset CountedAt, DateTimeOffset At, Points Points)> predated = [];

    /// <summary>The time of the latest listed balance that is not withdrawn.</summary>
    internal DateTimeOffset? ListedAt => ActiveListings.Max(listed => (DateTimeOffset?)listed.At);

    /// <summary>The tier credit that listed balances give, as recorded so far.</summary>
    internal IEnumerable<MonthCredit> ListedCredit =>
        from id in listings
        let credit = events[id].TierCredit!.Value
        select credit with { Points = credit.Points + Recorded.Listings.GetValueOrDefault(id).TierCredit };

    internal List<PurchaseEffect> Purchases { get; } = [];

    internal Dictionary<Guid, LotOrigin> Origins { get; } = [];

    internal ReplayOutcomes Recorded { get; } = new();

    internal IEnumerable<Guid> LotIds => events.Values.SelectMany(one => one.Lots);

    internal DateTimeOffset LatestAt => latestByAccount.Values.DefaultIfEmpty().Max();

    private IEnumerable<ReplayEvent> ActiveListings =>
        listings.Select(id => events[id]).Where(listed => !listed.Listing!.IsWithdrawn);

    internal ReplayEvent this[Guid id] => events[id];

    /// <summary>Add each account's entries in sequence, and a merged account's before its survivor's.</summary>
    public void Add(LedgerEntry entry) => Add(entry, entry.Explain());

    internal void Add(LedgerEntry entry, Explanation why)
    {
        var latest = Instant.Latest(entry.TookEffectAt, latestByAccount.GetValueOrDefault(entry.AccountId));
        latestByAccount[entry.AccountId] = latest;
        Recorded.Add(entry, why);

        // Version 0.1.0 did not note on a refund when its purchase was made.
        var purchase = entry is { Type: EntryType.Refund, ParentId: { } earn } ? events[earn] : null;
        if (PurchaseEffect.Of(entry, why, why.PurchasedAt ?? purchase?.ActiveAt) is { } effect)
        {
            Purchases.Add(effect);
        }

        var played = ReplayEvent.Of(entry, why);
        if (played?.Kind is ReplayEventKind.Credit or ReplayEventKind.ListedBalance || why.OpensLot is true)
        {
            AddOrigins(entry, why);
        }

        switch (played)
        {
            case null when entry.Type == EntryType.Reschedule:
                rescheduledBy[entry.AccountId] =
                    Math.Max(why.ProgramVersion ?? 0, rescheduledBy.GetValueOrDefault(entry.AccountId));
                break;
            case { Kind: ReplayEventKind.Merge, Parent: { } former } merge:
                // Instances' clocks may differ, but a merge must follow every entry of both accounts.
                latest = Instant.Latest(latest, latestByAccount.GetValueOrDefault(former));
                latestByAccount[entry.AccountId] = latest;
                events[entry.Id] = mergesByFormerAccount[former] = merge with { At = latest };
                break;
            case { Listing: not null } listed:
                AddListing(listed);
                break;
            case { } operation:
                events[entry.Id] = Resolve(operation);
                AddEarlierPoints(events[entry.Id], why.Order);
                if (entry is { Type: EntryType.Refund or EntryType.Reverse, ParentId: { } parent })
                {
                    followUps.TryAdd(parent, []);
                    followUps[parent].Add(entry.Id);
                }

                break;
            case null when entry.IsAmendment:
                Amend(entry.ParentId!.Value, entry, why.OpensLot is true);
                break;
        }
    }

    internal void Absorb(LedgerHistory former)
    {
        events.AddAll(former.events);
        mergesByFormerAccount.AddAll(former.mergesByFormerAccount);
        Origins.AddAll(former.Origins);
        Purchases.AddRange(former.Purchases);
        listings.AddRange(former.listings);
        predated.AddRange(former.predated);
        followUps.AddAll(former.followUps);
        latestByAccount.AddAll(former.latestByAccount);
        Recorded.Expiries.AddAll(former.Recorded.Expiries);
        Recorded.Refunds.AddAll(former.Recorded.Refunds);
        Recorded.Listings.AddAll(former.Recorded.Listings);
    }

    /// <summary>The events up to an instant, with one that is not recorded yet. Ties are in order of arrival.</summary>
    internal List<ReplayEvent> InTimeOrder(DateTimeOffset until, ReplayEvent? next) =>
    [
        .. (next is null ? events.Values : events.Values.Append(Resolve(next))).Where(one => one.At <= until)
            .OrderBy(one => (one.At, one.Listing?.IsLastOfItsTime is true))
            .Select(one => one.Listing is null ? one : WithLaterPoints(one, one.Listing)),
    ];

    private void AddOrigins(LedgerEntry entry, Explanation why)
    {
        foreach (var share in why.Lots ?? [])
        {
            Origins[share.Lot] = new LotOrigin(
                LotTerms.Of(share),
                share.PurchasedAt ?? entry.OccurredAt,
                why.ProgramVersion,
                HasOwnExpiry: share.HasOwnExpiry ?? why.OwnExpiry is not null,
                IsListed: why.BalanceList is not null);
        }
    }

    private void AddListing(ReplayEvent listed)
    {
        List<Guid> lineage = [listed.Account];
        for (var next = 0; next < lineage.Count; next++)
        {
            var survivor = lineage[next];
            lineage.AddRange(mergesByFormerAccount.Keys.Where(id => mergesByFormerAccount[id].Account == survivor));
        }

        var isOutdated = false;
        foreach (var later in ActiveListings.Where(other => other.At > listed.At && lineage.Contains(other.Account)))
        {
            var isSameList = later.Listing!.List == listed.Listing!.List;
            events[later.Id] = later with { Listing = later.Listing with { IsWithdrawn = isSameList } };
            isOutdated |= !isSameList;
        }

        // A later list may cover only one of the merged accounts, so the replay must not join them before it.
        events[listed.Id] = listed with { Listing = listed.Listing! with { Merged = isOutdated ? [] : lineage[1..] } };
        listings.Add(listed.Id);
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

    private ReplayEvent WithLaterPoints(ReplayEvent listed, ListedBalanceDetails details)
    {
        var later = from change in predated
                    where change.CountedAt <= listed.At && listed.At < change.At
                    let account = AccountAt(change.Account, listed.At)
                    where account == listed.Account || details.Merged.Contains(account)
                    select change.Points;
        return listed with { Listing = details with { LaterPoints = Points.Sum(later, points => points) } };
    }

    /// <summary>
    /// An order counts as its newest version says. So points that it gives or takes again first undo its latest refunds
    /// or reversals, as if those had never happened. Any more count as part of the original entry.
    /// </summary>
    private void Amend(Guid parent, LedgerEntry amendment, bool opensLot)
    {
        var points = new Points(Math.Abs(amendment.Points.Value));
        var left = points;
        foreach (var id in (followUps.GetValueOrDefault(parent) ?? []).AsEnumerable().Reverse())
        {
            var undone = Points.Min(left, events[id].Points);
            Points? forgiven = events[id].Forgiven is { } some ? some - Points.Min(some, undone) : null;
            events[id] = events[id] with { Points = events[id].Points - undone, Forgiven = forgiven };
            left -= undone;
            Predate(events[id], undone);
        }

        var lots = opensLot ? [parent] : events[parent].Lots;
        events[parent] = events[parent] with { Lots = lots, Reissued = events[parent].Reissued + points - left };
        Predate(events[parent], left);

        void Predate(ReplayEvent changed, Points part) => predated.Add(
            (changed.Account, changed.At, amendment.TookEffectAt, amendment.Points.IsPositive ? part : -part));
    }

    /// <summary>Dates an event no earlier than its parent, and gives it the account that had the points then.</summary>
    private ReplayEvent Resolve(ReplayEvent next)
    {
        if (rescheduledBy.GetValueOrDefault(next.Account) is var version && version > next.Version)
        {
            next = next with { Version = version };
        }

        if (next.Parent is { } id)
        {
            // The reversal of a capture returns points that were drawn by the hold.
            var parent = events[id];
            var spend = parent.Kind == ReplayEventKind.Return ? parent.Parent : id;
            next = next with { Parent = spend, Account = parent.Account, At = Instant.Latest(next.At, parent.At) };
        }

        var account = AccountAt(next.Account, next.At);
        return account == next.Account ? next : next with { Account = account };
    }

    private Guid AccountAt(Guid account, DateTimeOffset at)
    {
        while (mergesByFormerAccount.TryGetValue(account, out var merge) && merge.At <= at)
        {
            account = merge.Account;
        }

        return account;
    }
}
