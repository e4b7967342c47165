using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Domain.Simulation;

/// <summary>
/// The orders of a <see cref="WhatIfSimulation"/>. Each entry of an order has the lines of its version, which is
/// settled again.
/// Accounts are replayed apart, so each has its own copy of an order that moved between them.
/// </summary>
/// <param name="allVersions">For purchases other than the one that an entry is of.</param>
internal sealed class OrderSimulation(Rulebook allVersions)
{
    private readonly Dictionary<Reference, Order> untold = [];
    private readonly Dictionary<Reference, (Guid Account, List<LedgerEntry> Story)> purchases = [];
    private readonly Dictionary<Reference, List<Copy>> copies = [];

    public void Expect(Order order) => untold[order.Id] = order;

    /// <summary>Keeps the replayed earn and its refunds, for an order that may take them over.</summary>
    public void Note(LedgerEntry recorded, List<LedgerEntry> story)
    {
        if (recorded.Type == EntryType.Earn)
        {
            purchases[recorded.Reference!.Value] = (recorded.AccountId, story);
        }
    }

    public Refusal? Apply(
        LedgerEntry recorded, Explanation why, Account account, Rulebook rulebook, OperationOrigin origin,
        DateTimeOffset now)
    {
        var working = why.Order!;
        var order = Take(working.Id, account, why.PurchasedAt!.Value);
        var terms = order.Standing.Terms;
        if (terms is null && working.Inherited is true)
        {
            terms = new OrderTerms(rulebook.InForceAt(order.PlacedAt).Version, account.Id)
            {
                Tier = why.Terms?.Tier,
                OwnExpiry = why.OwnExpiry,
            };
        }

        var isGiven = why.Amount is null;
        order = order with
        {
            UpdatedAt = recorded.OccurredAt,
            Version = new OrderVersion
            {
                Status = working.Status,
                Lines = isGiven ? [] : [.. working.Lines.Select(line => line.ToLine())],
                Refunded = isGiven ? default : working.Refunded.GetValueOrDefault(),
            },
            Standing = new OrderState
            {
                Terms = terms is null ? null : terms with
                {
                    Promotions = why.Terms?.Promotions?.Select(met => met with { PerMemberLimit = null }).ToList(),
                    Given = isGiven ? working.Points : null,
                },
                Holdings = order.Standing.Holdings,
            },
        };
        return Settle(recorded.AccountId, order, account, rulebook, origin, now, working.Earlier);
    }

    /// <summary>Tops up the account's other purchases, oldest first, with what one is about to lose.</summary>
    public void Free(Account account, FreedPoints? freed, DateTimeOffset now)
    {
        if (freed is null || account.FullPeriodOf(freed, allVersions) is not var (start, end))
        {
            return;
        }

        var others =
            from id in copies.Keys.Union(purchases.Keys)
            let copy = CopyOf(id, account)
            let story = purchases.GetValueOrDefault(id).Story
            where copy is not null || (story is not null && account.Owns(story[0]))
            let at = copy?.Order.PlacedAt ?? story[0].OccurredAt
            where id != freed.Purchase && at >= start && at < end
            select (Id: id, Copy: copy, Story: story, At: at);
        foreach (var (id, copy, story, _) in
            others.OrderBy(one => one.At).ThenBy(one => one.Id.Value, StringComparer.Ordinal).ToList()
                .TakeWhile(_ => account.HasRoomAfter(freed, allVersions)))
        {
            if (copy is var (recorded, order))
            {
                Keep(recorded, order, OrderSettlement.TopUp(order, account, freed, allVersions, now) ?? order);
            }
            else if (EarnedPurchase.ReachedCap(story[0])
                && account.TopUp(new EarnedPurchase(story[0], story.Skip(1)), freed, allVersions, now) is { } added)
            {
                story.Add(added);
            }
        }
    }

    /// <summary>Settles the versions that made no entry, on the accounts replayed so far, and forgets those.</summary>
    public void Finish(Func<Guid, Account> accountOf, DateTimeOffset now)
    {
        foreach (var id in copies.Keys.Union(purchases.Keys).Where(untold.ContainsKey).ToList())
        {
            var stored = untold[id];
            var holder = stored.Holder ?? stored.Standing.Holdings?[^1].Account;
            var known = copies.GetValueOrDefault(id)?.Select(copy => copy.Account) ?? [purchases[id].Account];
            if (holder is { } recorded && known.Contains(recorded) && accountOf(recorded) is { ClosedAt: null } account)
            {
                var order = Take(id, account, stored.PlacedAt);
                var terms = order.Standing.Terms is { } own
                    ? own with { Promotions = stored.Standing.Terms!.Promotions, Given = stored.Standing.Terms.Given }
                    : null;
                var standing = stored.Standing with { Terms = terms, Holdings = order.Standing.Holdings };
                var origin = new OperationOrigin(id, [], Ledger.EntryNote.None);
                account.Change(membership => membership with { IsBlocked = standing.IsWithheld });
                Settle(recorded, stored with { Standing = standing }, account, allVersions, origin, now);
            }
        }

        copies.Clear();
        purchases.Clear();
    }

    private Order Take(Reference id, Account account, DateTimeOffset placedAt)
    {
        var order = new Order { Id = id, Member = default(MemberId), PlacedAt = placedAt, UpdatedAt = placedAt };
        return CopyOf(id, account)?.Order
            ?? (purchases.TryGetValue(id, out var earn) && account.Owns(earn.Story[0])
                ? order.TakeOver(earn.Story[0], earn.Story.Skip(1))
                : order);
    }

    private Copy? CopyOf(Reference id, Account account) => copies.GetValueOrDefault(id)?
        .Where(copy => copy.Order.Standing.Holdings?.Any(holding => account.Lineage.Contains(holding.Account)) is true)
        .MaxBy(copy => copy.Order.Points);

    private Refusal? Settle(
        Guid recorded,
        Order order,
        Account account,
        Rulebook rulebook,
        OperationOrigin origin,
        DateTimeOffset now,
        IReadOnlyList<EarlierPoints>? earlier = null)
    {
        var settlement = new OrderSettlement(order, null, rulebook, now) { RecordedEarlier = earlier };
        if (settlement.Price(account) is { } refusal)
        {
            return refusal;
        }

        Free(account, settlement.Frees(isOwner: true, order.UpdatedAt), now);
        settlement.Settle(account, origin);
        Keep(recorded, order, settlement.Order);
        return null;
    }

    /// <summary>Only under a cap can the lines be needed again.</summary>
    private void Keep(Guid recorded, Order before, Order after)
    {
        var others = copies.GetValueOrDefault(after.Id)?
            .Where(copy => copy.Order.Standing.Holdings != before.Standing.Holdings);
        var kept = after.Standing.Terms?.CapLeft is null ? after with { Version = new() } : after;
        copies[after.Id] = [.. others ?? [], new(recorded, kept)];
    }

    /// <param name="Account">The recorded account whose entry last told of the order.</param>
    private sealed record Copy(Guid Account, Order Order);
}
