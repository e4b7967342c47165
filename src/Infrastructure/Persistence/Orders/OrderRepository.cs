using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Infrastructure.Persistence.Ledger;

namespace LoyaltyPoints.Infrastructure.Persistence.Orders;

internal sealed class OrderRepository : IOrderRepository
{
    /// <summary>The member id $1, and the ids of the accounts $2.</summary>
    public const string MemberIds = """
        select $1::text collate "C" union select (select member from accounts where id = own) from unnest($2) as own
        """;

    private const string Erase = $"""
        update orders set member = null, alias = null, note = null, is_erased = true
        where member = any(array({MemberIds}))
        returning true
        """;

    // The alias has no index, so this scans all orders. Erasure is rare, and scans them anyway for other spellings.
    private const string EraseUnpaid = """
        update orders set member = null, alias = null, note = null, is_erased = true
        from unnest($1, $2) as erased (name, until)
        where erased.name in (member, alias) and placed_at <= until
          and not exists (select from accounts where accounts.member = orders.member)
        """;

    private const string Move = """
        update orders set member = $2
        where member = $1 and ($3::text is null or alias = $3 or standing like '%"holdings":%')
        """;

    private const string Withheld = $"""
        select id from orders where member = any(array({MemberIds})) and standing like '%"isWithheld":true%'
        order by placed_at, id
        """;

    private const string ByShopKey = """
        select found.* from unnest($1) as wanted (key)
        cross join lateral (select shop_key, id from orders where shop_key = wanted.key limit 1) as found
        """;

    private const string Unlinked = """
        select id from orders
        where shop_key > $1 and shop_key < $1 || '~' and not exists (select from order_links where order_id = id)
        """;

    private const string AddRedemption =
        "insert into order_redemptions (redemption, order_id) values ($1, $2) on conflict do nothing";

    private const string RemoveRedemption = "delete from order_redemptions where redemption = $1 and order_id = $2";

    private static readonly string Naming = $"""
        select {OrderRows.Table} from orders
        where id = any(array(select order_id from order_redemptions where redemption = $1)) order by id
        """;

    public async Task<Order?> LockAsync(
        ITransactionContext transaction, Reference id, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        var orders = context.Maps.Get<OrderIdentityMap>();
        if (!orders.TryFind(id, out var order))
        {
            await context.RunUnflushedAsync(
                orders.LookUp(new SqlBatch(), [new(EntryType.Earn, id)]), cancellationToken);
            orders.TryFind(id, out order);
        }

        return order;
    }

    public Task LockAllAsync(
        ITransactionContext transaction, IEnumerable<Reference> ids, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        List<OperationKey> keys = [.. ids.Select(id => new OperationKey(EntryType.Earn, id))];
        return context.RunUnflushedAsync(
            context.Maps.Get<OrderIdentityMap>().LookUp(new SqlBatch(), keys), cancellationToken);
    }

    public async Task<List<Reference>> FindByShopKeysAsync(
        ITransactionContext transaction, IReadOnlyList<string> keys, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        var known = context.Maps.Get<OrderIdentityMap>().ByShopKey;
        if (keys.Where(key => known.TryAdd(key, null)).ToArray() is [_, ..] wanted)
        {
            var batch = new SqlBatch().Query(
                ByShopKey, row => known[row.GetString(0)] = Reference.Restore(row.GetString(1)), Sql.Value(wanted));
            await context.RunUnflushedAsync(batch, cancellationToken);
        }

        return [.. keys.Select(key => known[key]).OfType<Reference>()];
    }

    public Task<List<Reference>> ListUnlinkedAsync(
        ITransactionContext transaction, string keyPrefix, CancellationToken cancellationToken) =>
        EfTransactionContext.From(transaction)
            .ListAsync(Unlinked, row => Reference.Restore(row.GetString(0)), [Sql.Value(keyPrefix)], cancellationToken);

    public Task<List<Reference>> ListWithheldAsync(
        ITransactionContext transaction,
        MemberId member,
        IReadOnlyList<Guid> accounts,
        CancellationToken cancellationToken) => EfTransactionContext.From(transaction).ListAsync(
            Withheld,
            row => Reference.Restore(row.GetString(0)),
            [Sql.Value(member.Value), Sql.Value(accounts.ToArray())],
            cancellationToken);

    public Task SaveAsync(ITransactionContext transaction, Order order, CancellationToken cancellationToken)
    {
        transaction.StageMap<OrderIdentityMap>().Save(order);
        return Task.CompletedTask;
    }

    public Task AddRedemptionAsync(
        ITransactionContext transaction, Reference order, Reference redemption, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        context.Maps.Get<OrderIdentityMap>().IsNamed[redemption] = true;
        context.Maps.Get<ReferenceIdentityMap>().ForgetUnused();
        var batch = new SqlBatch()
            .Query(OrderIdentityMap.LockAsOrder, _ => { }, Sql.Value(new[] { redemption.Value }))
            .Write(AddRedemption, Sql.Value(redemption.Value), Sql.Value(order.Value));
        return context.RunUnflushedAsync(batch, cancellationToken);
    }

    public Task RemoveRedemptionAsync(
        ITransactionContext transaction, Reference order, Reference redemption, CancellationToken cancellationToken) =>
        EfTransactionContext.ForWriting(transaction).RunUnflushedAsync(
            new SqlBatch().Write(RemoveRedemption, Sql.Value(redemption.Value), Sql.Value(order.Value)),
            cancellationToken);

    public async Task<bool> IsNamedAsync(
        ITransactionContext transaction, Reference redemption, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        var orders = context.Maps.Get<OrderIdentityMap>();
        if (!orders.IsNamed.ContainsKey(redemption))
        {
            await context.RunUnflushedAsync(
                orders.LookUp(new SqlBatch(), [new(EntryType.Redeem, redemption)]), cancellationToken);
        }

        return orders.IsNamed[redemption];
    }

    public Task<List<Order>> ListNamingAsync(
        ITransactionContext transaction, Reference redemption, CancellationToken cancellationToken) =>
        EfTransactionContext.From(transaction)
            .ListAsync(Naming, OrderRows.Read, [Sql.Value(redemption.Value)], cancellationToken);

    public Task MoveAsync(
        ITransactionContext transaction, MemberId oldId, MemberId newId, string? customer,
        CancellationToken cancellationToken) =>
        RewriteAsync(
            transaction,
            new SqlBatch().Write(Move, Sql.Value(oldId.Value), Sql.Value(newId.Value), Sql.Value(customer)),
            cancellationToken);

    public Task EraseUnpaidAsync(
        ITransactionContext transaction, IReadOnlyDictionary<string, DateTimeOffset> names,
        CancellationToken cancellationToken) =>
        RewriteAsync(
            transaction,
            new SqlBatch().Write(EraseUnpaid, names.Column(name => name.Key), names.Column(name => name.Value)),
            cancellationToken);

    public async Task<bool> EraseAsync(
        ITransactionContext transaction, MemberId member, IReadOnlyList<Guid> accounts,
        CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        var erased = await context.ListAsync(
            Erase, _ => true, [Sql.Value(member.Value), Sql.Value(accounts.ToArray())], cancellationToken);
        context.Maps.Forget<OrderIdentityMap>();
        return erased.Count > 0;
    }

    private static async Task RewriteAsync(
        ITransactionContext transaction, SqlBatch batch, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        await context.RunAsync(batch, cancellationToken);
        context.Maps.Forget<OrderIdentityMap>();
    }
}
