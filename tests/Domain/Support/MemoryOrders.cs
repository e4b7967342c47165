using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Domain.Tests.Support;

/// <summary>A shop's orders, each taken through its settlement and saved with the accounts that it moved.</summary>
internal sealed class MemoryOrders(MemoryShop shop)
{
    private readonly Dictionary<string, Order> stored = [];

    public IEnumerable<Order> All => stored.Values;

    public Order this[string id] => stored[id];

    private MemoryStore Store => shop.Store;

    public Result<Order> Put(string id, string? member, decimal amount, string status = "paid", decimal refunded = 0) =>
        Put(id, member, ModelJson.Json(new { status, lines = new[] { new { amount } }, refunded }));

    public Result<Order> Put(
        string id, string? member, string version, DateTimeOffset? placedAt = null, DateTimeOffset? updatedAt = null)
    {
        var earlier = stored.GetValueOrDefault(id);
        if (earlier is not null && OrderVersionPolicy.IsOlder(earlier, updatedAt, shop.Now))
        {
            return earlier;
        }

        var first = new Order { Id = Reference.Restore(id), PlacedAt = placedAt ?? shop.Now, UpdatedAt = shop.Now };
        var next = (earlier ?? TakeOver(first)) with
        {
            Member = member is null ? null : MemberId.Restore(member),
            UpdatedAt = updatedAt ?? shop.Now,
            Version = Parsed<OrderVersion>(version),
        };
        return earlier?.HasContentOf(next) is true && !earlier.State.IsWithheld
            ? stored[id] = next
            : Move(next, (settlement, owner, origin) => settlement.Settle(owner, origin));
    }

    public Result<Order> Refund(string id, decimal? amount = null, long? points = null)
    {
        var refunded = stored[id].Refund(amount is { } money ? new(money) : null, points is { } n ? new(n) : null);
        return refunded.Refusal ?? Move(
            refunded.Value, (settlement, owner, _) => settlement.Refund(owner, shop.NextOrigin(), shop.Now), shop.Now);
    }

    /// <summary>Gives what a purchase is about to lose to those that the cap cut short.</summary>
    public void Free(Account account, FreedPoints? freed)
    {
        if (freed is null || Store.Run(() => account.FullPeriodOf(freed, shop.Rulebook)) is not var (from, until))
        {
            return;
        }

        var earns = Store.Ledger
            .Where(entry => entry is { Type: EntryType.Earn, ParentId: null } && account.Owns(entry))
            .Where(earn => earn.OccurredAt >= from && earn.OccurredAt < until && earn.Explain().Amount is not null)
            .Where(earn => earn.Reference != freed.Purchase).DistinctBy(earn => earn.Reference)
            .OrderBy(earn => earn.OccurredAt).ThenBy(earn => earn.Reference!.Value.Value, StringComparer.Ordinal);
        foreach (var earn in earns.ToList())
        {
            if (stored.GetValueOrDefault(earn.Reference!.Value.Value) is not { } order)
            {
                Store.Run(() => account.TopUp(new(earn, shop.FollowUps(earn)), freed, shop.Rulebook, shop.Now));
            }
            else if (order.Member is { Value: var id } && shop[id].Exists && shop[id].Load().Id == account.Id)
            {
                stored[order.Id.Value] =
                    Store.Run(() => OrderSettlement.TopUp(order, account, freed, shop.Rulebook, shop.Now)) ?? order;
            }
        }
    }

    private Order TakeOver(Order order) => Store.Ledger.Find(entry => entry.Reference == order.Id) is { } earn
        ? order.TakeOver(earn, Store.Ledger.Where(entry => entry.ParentId == earn.Id))
        : order;

    private Result<Order> Move(
        Order next, Func<OrderSettlement, Account, OperationOrigin, LedgerEntry?> settle,
        DateTimeOffset? refundedAt = null)
    {
        var member = next.Member is { } named ? shop[named.Value] : null;
        var owner = member?.Exists is true || next.Version.Status == OrderStatus.Paid ? member?.Load() : null;
        var origin = new OperationOrigin(next.Id, next.State.Holdings is null ? [0] : [], EntryNote.None);
        var earlier = stored.GetValueOrDefault(next.Id.Value);
        var settlement = new OrderSettlement(next, earlier?.Version, shop.Rulebook, shop.Now);
        if (Store.Run(() => settlement.Price(owner, mayGrow: refundedAt is null)) is { } refusal)
        {
            return refusal;
        }

        var was = earlier?.Member is { Value: var name } && shop[name].Exists ? shop[name].Load().Id : (Guid?)null;
        if ((next.Holder ?? was) is { } id && owner?.Lineage.Contains(id) is not true)
        {
            var holder = shop[Store.Accounts[id].Member!.Value.Value].Load();
            Free(holder, settlement.Frees(isOwner: false, next.UpdatedAt));
            Store.Run(() => settlement.TakeBack(holder, origin));
            Store.Save(holder);
        }
        else if (next.Holder is not null)
        {
            Free(owner!, settlement.Frees(isOwner: true, refundedAt ?? next.UpdatedAt));
        }

        if (owner is not null)
        {
            Store.Run(() => settle(settlement, owner, origin));
            Store.Save(owner);
        }

        return stored[next.Id.Value] = settlement.Order;
    }
}
