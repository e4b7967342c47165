using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Infrastructure.Persistence.Orders;

/// <summary>The orders that one transaction has locked or found missing, and those that wait to be written.</summary>
internal sealed class OrderIdentityMap : IStagedWrites
{
    /// <summary>
    /// A spend and an order that names it may lock no row in common, and could miss each other. So both take an
    /// advisory lock for the reference, shared among spends. References hash to 64 locks, which bounds a large batch.
    /// </summary>
    public const string LockAsSpend = """
        select pg_advisory_xact_lock_shared(hashtext(current_schema), slot)
        from (select distinct hashtext(reference) & 63 as slot from unnest($1) as reference order by 1) as slots
        """;

    public static readonly string LockAsOrder = LockAsSpend.Replace("_shared", "");

    private const string Members = """
        select (select member from orders where id = wanted.id) from unnest($1) as wanted (id)
        """;

    private const string Named = """
        select wanted.reference from unnest($1) as wanted (reference)
        cross join lateral (select from order_redemptions where redemption = wanted.reference limit 1) as named
        """;

    // An id that no order has, which is the usual case, costs one index lookup and gives no row.
    private static readonly string Skipping = $"""
        select locked.*, wanted.id from unnest($1) as wanted (id)
        cross join lateral (select from orders where id = wanted.id limit 1) as found
        left join lateral (
            select {OrderRows.Table} from orders where id = wanted.id for no key update skip locked
        ) as locked on true
        """;

    private static readonly string Waiting = Skipping.Replace(" skip locked", "");

    private readonly Dictionary<Reference, Order?> known = [];
    private readonly Dictionary<Reference, Order> added = [];
    private readonly Dictionary<Reference, Order> changed = [];

    public WriteOrder Order => WriteOrder.Orders;

    /// <summary>For each redemption that was looked up, whether an order names it.</summary>
    public Dictionary<Reference, bool> IsNamed { get; } = [];

    /// <summary>For each shop's key that was looked up, the order that has it.</summary>
    public Dictionary<string, Reference?> ByShopKey { get; } = [];

    public bool TryFind(Reference id, out Order? order) => known.TryGetValue(id, out order);

    /// <summary>Whether any intent changes an order that is not locked yet.</summary>
    public bool Lacks(IEnumerable<AccountIntent> intents) => Lacking(intents).Any();

    /// <summary>Adds the orders' current members to a list, so that all accounts can be locked in order.</summary>
    public SqlBatch ReadMembers(IEnumerable<AccountIntent> intents, List<MemberId> members) =>
        new SqlBatch().Query(Members, row =>
        {
            if (row.GetStringOrNull(0) is { } member)
            {
                members.Add(MemberId.Restore(member));
            }
        }, Lacking(intents).ToList().Column(id => id.Value));

    /// <summary>Locks the orders that these keys name, and looks for those that name their redemptions.</summary>
    /// <param name="onBusy">If given, an order that is locked elsewhere is passed to it and not waited for.</param>
    public SqlBatch LookUp(SqlBatch batch, IReadOnlyCollection<OperationKey> keys, Action<Reference>? onBusy = null)
    {
        var ids = Of(keys.Where(key => key.Type == EntryType.Earn && known.TryAdd(key.Reference, null)));
        var spends = Of(keys.Where(key =>
            key.Type is EntryType.Redeem or EntryType.Capture && IsNamed.TryAdd(key.Reference, false)));
        if (ids.Length > 0)
        {
            batch.Query(onBusy is null ? Waiting : Skipping, row =>
            {
                var id = Reference.Restore(row.GetString(OrderRows.Table.Count));
                if (row.IsDBNull(0))
                {
                    known.Remove(id);
                    onBusy?.Invoke(id);
                    return;
                }

                known[id] = OrderRows.Read(row);
            }, Sql.Value(ids));
        }

        return spends.Length == 0
            ? batch
            : batch.Query(LockAsSpend, _ => { }, Sql.Value(spends))
                .Query(Named, row => IsNamed[Reference.Restore(row.GetString(0))] = true, Sql.Value(spends));

        static string[] Of(IEnumerable<OperationKey> keys) =>
            [.. keys.Select(key => key.Reference.Value).Order(StringComparer.Ordinal)];
    }

    /// <summary>A new order gets a plain insert, so if two transactions create it, one is retried.</summary>
    public void Save(Order order)
    {
        var isNew = known.GetValueOrDefault(order.Id) is null || added.ContainsKey(order.Id);
        (isNew ? added : changed)[order.Id] = order;
        known[order.Id] = order;
        if (order.ShopKey is { } key)
        {
            ByShopKey[key] = order.Id;
        }
    }

    public void WriteTo(SqlBatch batch)
    {
        OrderRows.Table.Write(batch, added.Values);
        OrderRows.Table.Write(batch, changed.Values, OrderRows.Upsert);
        added.Clear();
        changed.Clear();
    }

    private IEnumerable<Reference> Lacking(IEnumerable<AccountIntent> intents) =>
        from intent in intents
        where intent is { IsOrder: true, Key: { } key } && !known.ContainsKey(key.Reference)
        select intent.Key!.Value.Reference;
}
