namespace LoyaltyPoints.Infrastructure.Persistence.Connectors;

internal sealed class OrderLinkRepository(EfTransactionManager transactions) : IOrderLinkRepository
{
    private static readonly SqlTable<OrderLink> Table = new("order_links");
    private static readonly SqlColumn<string> Connector = Table.Add("connector_id", link => link.ConnectorId);
    private static readonly SqlColumn<string> ShopId = Table.Add("shop_id", link => link.ShopId);
    private static readonly SqlColumn<string?> OrderId = Table.Add("order_id", link => link.OrderId?.Value);
    private static readonly SqlColumn<DateTimeOffset?> PlacedAt = Table.Add("placed_at", link => link.PlacedAt);
    private static readonly SqlColumn<DateTimeOffset?> UpdatedAt = Table.Add("updated_at", link => link.UpdatedAt);
    private static readonly SqlColumn<DateTimeOffset?> SeenAt = Table.Add("seen_at", link => link.SeenAt);
    private static readonly SqlColumn<bool> IsDeleted = Table.Add("is_deleted", link => link.IsDeleted);
    private static readonly SqlColumn<DateTimeOffset?> DeletedAt = Table.Add("deleted_at", link => link.DeletedAt);
    private static readonly SqlColumn<string> Notes = Table.Add("notes", link => StoredJson.Write(link.Notes));

    private static readonly string Upsert = Table.Upsert(keyColumns: 2);
    private static readonly string ByKey = $"select {Table} from order_links where connector_id = $1 and shop_id = $2";

    private static readonly string ByOrder = $"select {Table} from order_links where order_id = $1";

    private static readonly string Lock = $"""
        select link.* from unnest($1, $2) as wanted (connector, id)
        cross join lateral (
            select {Table} from order_links where connector_id = wanted.connector and shop_id = wanted.id
            for no key update
        ) as link
        """;

    private static readonly string Renumbered = $"""
        select {Table} from order_links
        where connector_id = $1 and order_id not in (shop_id, $2 || shop_id, $1 || ':' || shop_id) limit 1
        """;

    private static readonly string Missed = $"""
        select {Table} from order_links
        where connector_id = $1 and shop_id > $2 and updated_at >= $3 and seen_at < $4 and not is_deleted
        order by shop_id limit 50
        """;

    public async Task<OrderLink?> FindAsync(
        ITransactionContext? transaction, string connector, string shopId, CancellationToken cancellationToken) =>
        (await ListAsync(transaction, ByKey, [Sql.Value(connector), Sql.Value(shopId)], cancellationToken))
            .FirstOrDefault();

    public async Task<OrderLink?> FindAsync(
        ITransactionContext? transaction, Reference order, CancellationToken cancellationToken) =>
        (await ListAsync(transaction, ByOrder, [Sql.Value(order.Value)], cancellationToken)).FirstOrDefault();

    public async Task<OrderLink> LockAsync(
        ITransactionContext transaction, string connector, string shopId, CancellationToken cancellationToken)
    {
        await LockAllAsync(transaction, [(connector, shopId)], cancellationToken);
        return EfTransactionContext.ForWriting(transaction).Maps.Get<LinkIdentityMap>().ByKey[(connector, shopId)]
            ?? new OrderLink(connector, shopId);
    }

    public Task LockAllAsync(
        ITransactionContext transaction, IEnumerable<(string Connector, string ShopId)> keys,
        CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        var known = context.Maps.Get<LinkIdentityMap>().ByKey;
        var wanted = keys.Where(key => known.TryAdd(key, null)).Order().ToList();
        if (wanted.Count == 0)
        {
            return Task.CompletedTask;
        }

        var batch = new SqlBatch().Query(
            Lock,
            row => known[(Connector.Of(row), ShopId.Of(row))] = Read(row),
            wanted.Column(key => key.Connector),
            wanted.Column(key => key.ShopId));
        return context.RunUnflushedAsync(batch, cancellationToken);
    }

    public Task SaveAsync(ITransactionContext transaction, OrderLink link, CancellationToken cancellationToken)
    {
        transaction.StageMap<LinkIdentityMap>().Save(link);
        return Task.CompletedTask;
    }

    public async Task<bool> NumbersAreIdsAsync(
        ITransactionContext transaction, Connector connector, CancellationToken cancellationToken) =>
        await ListAsync(
            transaction, Renumbered, [Sql.Value(connector.Id), Sql.Value(connector.Prefix)], cancellationToken)
            is [];

    public Task<List<OrderLink>> ListMissedAsync(
        ITransactionContext? transaction,
        string connector,
        SyncProgress sync,
        string after,
        CancellationToken cancellationToken) => ListAsync(
            transaction,
            Missed,
            [Sql.Value(connector), Sql.Value(after), Sql.Value(sync.Since ?? default), Sql.Value(sync.StartedAt)],
            cancellationToken);

    public Task DeleteAsync(ITransactionContext transaction, string connector, CancellationToken cancellationToken) =>
        transaction.ExecuteAsync(
            "delete from order_links where connector_id = $1", [Sql.Value(connector)], cancellationToken);

    private static OrderLink Read(NpgsqlDataReader row) => new(Connector.Of(row), ShopId.Of(row))
    {
        OrderId = OrderId.Of(row) is { } id ? Reference.Restore(id) : null,
        PlacedAt = PlacedAt.Of(row),
        UpdatedAt = UpdatedAt.Of(row),
        SeenAt = SeenAt.Of(row),
        IsDeleted = IsDeleted.Of(row),
        DeletedAt = DeletedAt.Of(row),
        Notes = StoredJson.Read<LinkNotes>(Notes.Of(row)),
    };

    private Task<List<OrderLink>> ListAsync(
        ITransactionContext? transaction, string sql, NpgsqlParameter[] values, CancellationToken cancellationToken) =>
        transactions.ListAsync(transaction, sql, Read, values, cancellationToken);

    /// <summary>The links that one transaction has locked or found missing, and those yet to be written.</summary>
    private sealed class LinkIdentityMap : IStagedWrites
    {
        private readonly Dictionary<(string, string), OrderLink> added = [];
        private readonly Dictionary<(string, string), OrderLink> changed = [];

        public Dictionary<(string, string), OrderLink?> ByKey { get; } = [];

        public WriteOrder Order => WriteOrder.Links;

        public void Save(OrderLink link)
        {
            var key = (link.ConnectorId, link.ShopId);
            var isNew = ByKey[key] is null || added.ContainsKey(key);
            (isNew ? added : changed)[key] = link;
            ByKey[key] = link;
        }

        public void WriteTo(SqlBatch batch)
        {
            Table.Write(batch, added.Values);
            Table.Write(batch, changed.Values, Upsert);
            added.Clear();
            changed.Clear();
        }
    }
}
