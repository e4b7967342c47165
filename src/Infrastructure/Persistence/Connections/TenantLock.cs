namespace LoyaltyPoints.Infrastructure.Persistence.Connections;

/// <summary>
/// The advisory lock that all of a tenant's transactions share, and that a reset, restore or deletion takes
/// exclusively. The others then fail at once: by waiting they would fill a pooler that the backup and other tenants
/// need.
/// </summary>
internal static class TenantLock
{
    /// <summary>The error code with which the database's function <c>enter_tenant</c> refuses a transaction.</summary>
    public const string Refused = "LP001";

    /// <summary>
    /// SQL that shares the lock, checks <see cref="TenantScope.Generation"/> and returns it. It takes the tenant, the
    /// expected generation and whether the tenant may be missing, as $4 to $6.
    /// </summary>
    public const string Share = $"{SchemaNames.Registry}.enter_tenant($4, $5, $6)";

    /// <summary>Waits for the tenant's other transactions to end. This one may then idle while a backup runs.</summary>
    public static SqlBatch TakeExclusive() => new SqlBatch()
        .Query("select pg_advisory_xact_lock(hashtextextended($1, 0))", _ => { }, Sql.Value(CurrentTenant.Id.Value))
        .Query("select set_config('idle_in_transaction_session_timeout', '0', true)", _ => { });

    public static SqlBatch StartGeneration() => new SqlBatch().Write(
        $"update {SchemaNames.Registry}.tenants set generation = default where id = $1",
        Sql.Value(CurrentTenant.Id.Value));
}
