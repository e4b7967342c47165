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
        else if (fact is not null)
        {
            facts[fact.Id] = Placed(fact);
            if (entry is { Type: EntryType.Refund or EntryType.Reverse, ParentId: { } parent })
            {
                (followUps.GetValueOrDefault(parent) ?? (followUps[parent] = [])).Add(fact.Id);
            }
        }
        else if (entry.IsAmendment)
        {
            var amended = entry.ParentId!.Value;
            facts[amended] = why.OpensLot is true ? facts[amended] with { Lots = [amended] } : facts[amended];
            Amend(amended, new Points(Math.Abs(entry.Points.Value)));
        }
    }

    internal void Absorb(Past former)
    {
        former.facts.ToList().ForEach(fact => facts.Add(fact.Key, fact.Value));
        former.mergesByFormerAccount.ToList().ForEach(merge => mergesByFormerAccount.Add(merge.Key, merge.Value));
        Sales.AddRange(former.Sales);
        former.followUps.ToList().ForEach(parent => followUps.Add(parent.Key, parent.Value));
        former.latest.ToList().ForEach(account => latest.Add(account.Key, account.Value));
        former.Recorded.Expiries.ToList().ForEach(expiry => Recorded.Expiries.Add(expiry.Key, expiry.Value));
        former.Recorded.Refunds.ToList().ForEach(refund => Recorded.Refunds.Add(refund.Key, refund.Value));
    }

    /// <summary>The facts up to an instant, and one that is not recorded yet. Ties are in order of arrival.</summary>
    internal List<Fact> InTimeOrder(DateTimeOffset until, Fact? next) =>
    [
        .. facts.Values.Concat(next is null ? [] : [Placed(next)]).Where(fact => fact.At <= until)
            .OrderBy(fact => fact.At),
    ];

    /// <summary>
    /// An order counts as its newest version says. So points that it gives or takes again undo its latest refunds or
    /// reversals, as if those had never been, and any more were in its lot from the start.
    /// </summary>
    private void Amend(Guid parent, Points points)
    {
        var left = points;
        foreach (var id in (followUps.GetValueOrDefault(parent) ?? []).AsEnumerable().Reverse())
        {
            var undone = Points.Min(left, facts[id].Points);
            Points? forgiven = facts[id].Forgiven is { } some ? some - Points.Min(some, undone) : null;
            facts[id] = facts[id] with { Points = facts[id].Points - undone, Forgiven = forgiven };
            left -= undone;
        }

        facts[parent] = facts[parent] with { Reissued = facts[parent].Reissued + points - left };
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
