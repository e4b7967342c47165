using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Domain.Simulation;

/// <summary>
/// The orders of a <see cref="WhatIfSimulation"/>. Each entry of an order has its version's lines, which are settled
/// again. Accounts are simulated separately, so each has its own copy of an order that moved between them.
/// </summary>
/// <param name="allVersions">For settling purchases other than the current entry's.</param>
internal sealed class OrderSimulation(Rulebook allVersions)
{
    private readonly Dictionary<Reference, Order> withoutEntry = [];
    private readonly Dictionary<Reference, (Guid Account, List<LedgerEntry> Chain)> purchases = [];
    private readonly Dictionary<Reference, List<Copy>> copies = [];

    public void Expect(Order order) => withoutEntry[order.Id] = order;

    /// <summary>Keeps a simulated earn and its refunds, for an order that may take them over.</summary>
    public void AddPurchase(LedgerEntry recorded, List<LedgerEntry> chain)
    {
        if (recorded.Type == EntryType.Earn)
        {
            purchases[recorded.Reference!.Value] = (recorded.AccountId, chain);
        }
    }

    public Refusal? Apply(
        LedgerEntry recorded, Explanation why, Account account, Rulebook rulebook, OperationOrigin origin,
        DateTimeOffset now)
    {
        var version = why.Order!;
        var order = FindOrCreate(version.Id, account, why.PurchasedAt!.Value);
        var terms = order.State.Terms;
        if (terms is null && version.Inherited is true)
        {
            terms = new OrderTerms(rulebook.InForceAt(order.PlacedAt).Version, account.Id)
            {
                Tier = why.Terms?.Tier,
                OwnExpiry = why.OwnExpiry,
            };
        }

        var isPlainPoints = why.Amount is null;
        order = order with
        {
            UpdatedAt = recorded.OccurredAt,
            Version = new OrderVersion
            {
                Status = version.Status,
                Lines = isPlainPoints ? [] : [.. version.Lines.Select(line => line.ToLine())],
                Refunded = isPlainPoints ? default : version.Refunded.GetValueOrDefault(),
            },
            State = new OrderState
            {
                Terms = terms is null ? null : terms with
                {
                    Promotions = why.Terms?.Promotions?.Select(met => met with { PerMemberLimit = null }).ToList(),
                    Given = isPlainPoints ? version.Points : null,
                },
                Holdings = order.State.Holdings,
            },
        };
        return Settle(recorded.AccountId, order, account, rulebook, origin, now, version.Earlier);
    }

    /// <summary>Tops up the account's other purchases, oldest first, with what one is about to lose.</summary>
    public void TopUpOthers(Account account, FreedPoints? freed, DateTimeOffset now)
    {
        if (freed is null || account.FullPeriodOf(freed, allVersions) is not var (start, end))
        {
            return;
        }

        var others =
            from id in copies.Keys.Union(purchases.Keys)
            let copy = CopyOf(id, account)
            let chain = purchases.GetValueOrDefault(id).Chain
            where copy is not null || (chain is not null && account.Owns(chain[0]))
            let at = copy?.Order.PlacedAt ?? chain[0].OccurredAt
            where id != freed.Purchase && at >= start && at < end
            select (Id: id, Copy: copy, Chain: chain, At: at);
        var oldestFirst = others.OrderBy(one => one.At).ThenBy(one => one.Id.Value, StringComparer.Ordinal).ToList();
        foreach (var (_, copy, chain, _) in oldestFirst.TakeWhile(_ => account.HasRoomAfter(freed, allVersions)))
        {
            if (copy is var (recorded, order))
            {
                Keep(recorded, order, OrderSettlement.TopUp(order, account, freed, allVersions, now) ?? order);
            }
            else if (EarnedPurchase.ReachedCap(chain[0])
                && account.TopUp(new EarnedPurchase(chain[0], chain.Skip(1)), freed, allVersions, now) is { } added)
            {
                chain.Add(added);
            }
        }
    }

    /// <summary>Settles the versions that made no entry on the accounts simulated so far, and resets.</summary>
    public void Finish(Func<Guid, Account> accountOf, DateTimeOffset now)
    {
        foreach (var id in copies.Keys.Union(purchases.Keys).Where(withoutEntry.ContainsKey).ToList())
        {
            var stored = withoutEntry[id];
            var holder = stored.Holder ?? stored.State.Holdings?[^1].Account;
            var known = copies.GetValueOrDefault(id)?.Select(copy => copy.Account) ?? [purchases[id].Account];
            if (holder is { } recorded && known.Contains(recorded) && accountOf(recorded) is { ClosedAt: null } account)
            {
                var order = FindOrCreate(id, account, stored.PlacedAt);
                var terms = order.State.Terms is { } own
                    ? own with { Promotions = stored.State.Terms!.Promotions, Given = stored.State.Terms.Given }
                    : null;
                var state = stored.State with { Terms = terms, Holdings = order.State.Holdings };
                var origin = new OperationOrigin(id, [], EntryNote.None);
                account.Change(membership => membership with { IsBlocked = state.IsWithheld });
                Settle(recorded, stored with { State = state }, account, allVersions, origin, now);
            }
        }

        copies.Clear();
        purchases.Clear();
    }

    private Order FindOrCreate(Reference id, Account account, DateTimeOffset placedAt)
    {
        var order = new Order { Id = id, Member = default(MemberId), PlacedAt = placedAt, UpdatedAt = placedAt };
        return CopyOf(id, account)?.Order
            ?? (purchases.TryGetValue(id, out var earn) && account.Owns(earn.Chain[0])
                ? order.TakeOver(earn.Chain[0], earn.Chain.Skip(1))
                : order);
    }

    private Copy? CopyOf(Reference id, Account account) => copies.GetValueOrDefault(id)?
        .Where(copy => copy.Order.State.Holdings?.Any(holding => account.Lineage.Contains(holding.Account)) is true)
        .MaxBy(copy => copy.Order.Points);

    private Refusal? Settle(
        Guid recorded, Order order, Account account, Rulebook rulebook, OperationOrigin origin, DateTimeOffset now,
        IReadOnlyList<EarlierPoints>? earlier = null)
    {
        var settlement = new OrderSettlement(order, null, rulebook, now) { RecordedEarlier = earlier };
        if (settlement.Price(account) is { } refusal)
        {
            return refusal;
        }

        TopUpOthers(account, settlement.Frees(isOwner: true, order.UpdatedAt), now);
        settlement.Settle(account, origin);
        Keep(recorded, order, settlement.Order);
        return null;
    }

    /// <summary>Drops the order's lines to save memory, unless a cap may need them for a top-up.</summary>
    private void Keep(Guid recorded, Order before, Order after)
    {
        var others = copies.GetValueOrDefault(after.Id)?
            .Where(copy => copy.Order.State.Holdings != before.State.Holdings);
        var kept = after.State.Terms?.CapLeft is null ? after with { Version = new() } : after;
        copies[after.Id] = [.. others ?? [], new(recorded, kept)];
    }

    /// <param name="Account">The recorded account of the order's latest entry.</param>
    private sealed record Copy(Guid Account, Order Order);
}
