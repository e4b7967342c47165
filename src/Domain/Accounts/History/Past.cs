using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>
/// What the ledger says of an account and those merged into it: the facts, and what was made of them so far. It keeps
/// a few numbers for each entry, and nothing of the lots that spends drew on.
/// </summary>
public sealed class Past
{
    private readonly OrderedDictionary<Guid, Fact> facts = [];
    private readonly Dictionary<Guid, Fact> mergesByFormerAccount = [];
    private readonly Dictionary<Guid, List<Guid>> followUps = [];
    private readonly Dictionary<Guid, DateTimeOffset> latest = [];
    private readonly List<Guid> listings = [];

    // Points that the facts count from an earlier time than the one at which they were really given or taken.
    private readonly List<(Guid Account, DateTimeOffset CountedAt, DateTimeOffset At, Points Points)> predated = [];

    /// <summary>The time of the latest listed balance that stands.</summary>
    internal DateTimeOffset? ListedAt =>
        listings.Where(id => !facts[id].Listing!.IsWithdrawn).Max(id => (DateTimeOffset?)facts[id].At);

    /// <summary>The tier credit that listed balances give, as recorded so far.</summary>
    internal IEnumerable<MonthCredit> ListedCredit =>
        from id in listings
        let credit = facts[id].TierCredit!.Value
        select credit with { Points = credit.Points + Recorded.Listings.GetValueOrDefault(id).TierCredit };

    internal List<Sale> Sales { get; } = [];

    internal Outcomes Recorded { get; } = new();

    internal IEnumerable<Guid> LotIds => facts.Values.SelectMany(fact => fact.Lots);

    internal DateTimeOffset LatestAt => latest.Values.DefaultIfEmpty().Max();

    internal Fact this[Guid id] => facts[id];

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
            Recorded.Relieve(why.Correction?.Refund ?? entry.Id, new Relief(working.AlreadyExpired, working.Forgiven));
        }
        else if (why.Correction?.ListedBalance is { } listing)
        {
            Recorded.Offset(listing, entry.Points, why.TierCredit?[0].Points ?? default);
        }

        // Version 0.1.0 did not note on a refund when its purchase was made.
        var purchase = entry is { Type: EntryType.Refund, ParentId: { } earn } ? facts[earn] : null;
        Sales.AddRange(Sale.Of(entry, why, why.PurchasedAt ?? purchase?.ActiveAt) is { } sale ? [sale] : []);
        var fact = Fact.Of(entry, why);
        if (fact is { Kind: FactKind.Merge, Parent: { } former })
        {
            // Two instances' clocks may differ, and a merge still comes after all that it takes in.
            latest[entry.AccountId] = Instant.Latest(latest[entry.AccountId], latest.GetValueOrDefault(former));
            facts[fact.Id] = mergesByFormerAccount[former] = fact with { At = latest[entry.AccountId] };
        }
        else if (fact is { Listing: not null })
        {
            AddListing(fact);
        }
        else if (fact is not null)
        {
            facts[fact.Id] = Placed(fact);
            AddEarlierPoints(facts[fact.Id], why.Order);
            if (entry is { Type: EntryType.Refund or EntryType.Reverse, ParentId: { } parent })
            {
                (followUps.GetValueOrDefault(parent) ?? (followUps[parent] = [])).Add(fact.Id);
            }
        }
        else if (entry.IsAmendment)
        {
            var amended = entry.ParentId!.Value;
            facts[amended] = why.OpensLot is true ? facts[amended] with { Lots = [amended] } : facts[amended];
            Amend(amended, entry);
        }
    }

    internal void Absorb(Past former)
    {
        former.facts.ToList().ForEach(fact => facts.Add(fact.Key, fact.Value));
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
    internal List<Fact> InTimeOrder(DateTimeOffset until, Fact? next) =>
    [
        .. facts.Values.Concat(next is null ? [] : [Placed(next)]).Where(fact => fact.At <= until)
            .OrderBy(fact => (fact.At, fact.Listing?.IsLastOfItsTime is true))
            .Select(WithLaterPoints),
    ];

    private void AddListing(Fact fact)
    {
        List<Guid> lineage = [fact.Account];
        for (var next = 0; next < lineage.Count; next++)
        {
            var survivor = lineage[next];
            lineage.AddRange(mergesByFormerAccount.Keys.Where(id => mergesByFormerAccount[id].Account == survivor));
        }

        var isOutdated = false;
        foreach (var later in listings.Select(id => facts[id])
            .Where(other => other.At > fact.At && !other.Listing!.IsWithdrawn && lineage.Contains(other.Account)))
        {
            var isSameList = later.Listing!.List == fact.Listing!.List;
            facts[later.Id] = later with { Listing = later.Listing with { IsWithdrawn = isSameList } };
            isOutdated |= !isSameList;
        }

        // A later list may be of one of the merged accounts alone, and must then find them still apart.
        facts[fact.Id] = fact with { Listing = fact.Listing! with { Merged = isOutdated ? [] : lineage[1..] } };
        listings.Add(fact.Id);
    }

    private void AddEarlierPoints(Fact earn, OrderWorking? order)
    {
        var steps = order?.Earlier ?? [];
        for (var index = 0; index < steps.Count; index++)
        {
            var after = index + 1 < steps.Count ? steps[index + 1].Points : order!.Points;
            predated.Add((earn.Account, earn.At, steps[index].Until, after - steps[index].Points));
        }
    }

    private Fact WithLaterPoints(Fact fact)
    {
        if (fact.Listing is not { } listing)
        {
            return fact;
        }

        var later = predated.Where(change => change.CountedAt <= fact.At && fact.At < change.At
            && Placed(fact with { Account = change.Account }).Account is var then
            && (then == fact.Account || listing.Merged.Contains(then)));
        return fact with { Listing = listing with { Later = Points.Sum(later, change => change.Points) } };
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
            var undone = Points.Min(left, facts[id].Points);
            Points? forgiven = facts[id].Forgiven is { } some ? some - Points.Min(some, undone) : null;
            facts[id] = facts[id] with { Points = facts[id].Points - undone, Forgiven = forgiven };
            left -= undone;
            Predate(facts[id], undone);
        }

        facts[parent] = facts[parent] with { Reissued = facts[parent].Reissued + points - left };
        Predate(facts[parent], left);

        void Predate(Fact changed, Points part) => predated.Add(
            (changed.Account, changed.At, amendment.TookEffectAt, amendment.Points.IsPositive ? part : -part));
    }

    /// <summary>
    /// Nothing comes before what it follows up, and each fact belongs to the account that had the points at the time.
    /// </summary>
    private Fact Placed(Fact fact)
    {
        if (fact.Parent is { } id && facts[id] is var parent)
        {
            // A capture's points went out with its hold.
            var first = parent.Kind == FactKind.Return ? parent.Parent : id;
            fact = fact with { Parent = first, Account = parent.Account, At = Instant.Latest(fact.At, parent.At) };
        }

        while (mergesByFormerAccount.TryGetValue(fact.Account, out var merge) && merge.At <= fact.At)
        {
            fact = fact with { Account = merge.Account };
        }

        return fact;
    }
}
