using LoyaltyPoints.Infrastructure.Persistence.Connections;

namespace LoyaltyPoints.Infrastructure.Connectors;

/// <summary>
/// Finds the connectors whose secrets this instance cannot decrypt. It uses plain SQL, since a restored database is not
/// migrated yet.
/// </summary>
public static class SecretKeyCheck
{
    private const int MaxNamed = 10;

    /// <param name="only">The tenant to look at. By default all.</param>
    /// <returns>What to tell the operator, or null if no key is missing.</returns>
    public static async Task<string?> RunAsync(
        Database database, InfrastructureSettings settings, TenantId? only, CancellationToken cancellationToken)
    {
        var protector = new SecretProtector(settings);
        var tenants = await ListAsync(
            database, $"select id from {SchemaNames.Registry}.tenants order by id", row => row.GetString(0),
            cancellationToken);
        List<string> unreadable = [];
        foreach (var tenant in tenants.Where(id => only is null || id == only.Value.Value))
        {
            var connectors = await ListAsync(
                database,
                $"select id, sealed_secrets from {SchemaNames.Quoted(TenantId.Parse(tenant))}.connectors order by id",
                row => (Owner: $"{tenant}/{row.GetString(0)}", Secrets: row.GetString(1)),
                cancellationToken);
            unreadable.AddRange(
                connectors.Where(each => protector.Open(each.Secrets, each.Owner) is null).Select(each => each.Owner));
        }

        if (unreadable.Count == 0)
        {
            return null;
        }

        var more = unreadable.Count > MaxNamed ? $" and {unreadable.Count - MaxNamed} more" : "";
        return "The key for secrets is missing, so these connectors refuse their shops' orders: "
            + $"{string.Join(", ", unreadable.Take(MaxNamed))}{more}. Set LOYALTY_SECRET_KEY to the key that they were "
            + "saved with: its earlier value, that of LOYALTY_ADMIN_KEY, or the text of secret.key in the earlier data "
            + "folder. Or else enter each connector's secrets again.";
    }

    private static async Task<List<T>> ListAsync<T>(
        Database database, string sql, Func<NpgsqlDataReader, T> read, CancellationToken cancellationToken)
    {
        List<T> rows = [];
        try
        {
            await using var query = database.Source.CreateCommand(sql);
            await using var reader = await query.ExecuteReaderAsync(cancellationToken);
            while (await reader.ReadAsync(cancellationToken))
            {
                rows.Add(read(reader));
            }
        }
        catch (NpgsqlException)
        {
            // A tenant of 0.1.0 has no such table, and one whose server is down must not keep the others from starting.
        }

        return rows;
    }
}
