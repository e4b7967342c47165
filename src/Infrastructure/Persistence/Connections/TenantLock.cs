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

    /// <summary>A transaction's first statement. It also checks <see cref="TenantScope.Generation"/>.</summary>
    public static SqlBatch Share(TenantScope scope) => new SqlBatch().Query(
        $"select {SchemaNames.Registry}.enter_tenant($1, $2, $3)",
        row => scope.Generation = row.GetStringOrNull(0),
        Sql.Value(scope.Id.Value),
        Sql.Value(scope.Generation),
        Sql.Value(scope.MayBeMissing));

    /// <summary>Waits for the tenant's other transactions to end. This one may then idle while a backup runs.</summary>
    public static SqlBatch TakeExclusive() => new SqlBatch()
        .Query("select pg_advisory_xact_lock(hashtextextended($1, 0))", _ => { }, Sql.Value(CurrentTenant.Id.Value))
        .Query("select set_config('idle_in_transaction_session_timeout', '0', true)", _ => { });

    public static SqlBatch StartGeneration() => new SqlBatch().Write(
        $"update {SchemaNames.Registry}.tenants set generation = default where id = $1",
        Sql.Value(CurrentTenant.Id.Value));
}
