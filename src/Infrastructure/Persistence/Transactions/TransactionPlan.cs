using LoyaltyPoints.Infrastructure.Persistence.Connections;

namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

/// <summary>What kind of transaction to begin.</summary>
/// <param name="Tenant">If null, it is for the registry.</param>
/// <param name="LockTimeout">Zero waits for ever.</param>
internal sealed record TransactionPlan(TenantId? Tenant, bool IsSnapshot, TimeSpan LockTimeout)
{
    // Every setting is local to the transaction, so a pooled connection carries nothing over.
    //
    // Nearly every statement finds a few rows by key. The planner is held to plain index scans because a plan that
    // was cached while a table was tiny would otherwise keep scanning it as it grows.
    private const string Settings = """
        set_config('search_path', $1, true),
        set_config('lock_timeout', $2, true),
        set_config('enable_seqscan', 'off', true),
        set_config('enable_bitmapscan', 'off', true),
        set_config('plan_cache_mode', $3, true),
        set_config('jit', 'off', true),
        """;

    // A process that hangs must not keep accounts locked, and an acknowledged commit must be on disk.
    private const string ForWriting = Settings + """
        set_config('idle_in_transaction_session_timeout', '60s', true),
        case current_setting('synchronous_commit')
            when 'off' then set_config('synchronous_commit', 'on', true) end
        """;

    private const string ForSnapshot = Settings + " set_config('transaction_read_only', 'on', true)";

    /// <summary>How long one round trip may take. Zero is no limit.</summary>
    public int TimeoutSeconds { get; init; } = IsSnapshot ? 300 : 30 + (int)LockTimeout.TotalSeconds;

    /// <summary>Whether it commits a group of commands, on the pool that is reserved for those.</summary>
    public bool IsForGroup { get; init; }

    /// <summary>Allows table scans for the rest of the transaction, for queries that read whole tables.</summary>
    public static SqlBatch AllowScans() => new SqlBatch().Query(
        """
        select set_config('enable_seqscan', 'on', true),
               set_config('enable_bitmapscan', 'on', true),
               set_config('plan_cache_mode', 'force_custom_plan', true)
        """,
        _ => { });

    /// <summary>
    /// The first statements. <c>pg_temp</c> is put last on the search path, or a temporary table could hide a real one.
    /// </summary>
    public SqlBatch Preamble(bool isCitus)
    {
        var lockTimeout = $"{(long)LockTimeout.TotalMilliseconds}ms";
        var settings = IsSnapshot ? ForSnapshot : ForWriting;
        NpgsqlParameter[] values =
        [
            Sql.Value($"{SchemaNames.Quoted(Tenant)}, pg_temp"),
            Sql.Value(lockTimeout),
            Sql.Value(isCitus ? "auto" : "force_generic_plan"),
        ];
        var preamble = new SqlBatch();
        if (Tenant is null)
        {
            preamble.Query($"select {settings}", _ => { }, values);
        }
        else
        {
            var scope = CurrentTenant.Scope;
            preamble.Query(
                $"select {TenantLock.Share}, {settings}",
                row => scope.Generation = row.GetStringOrNull(0),
                [.. values, Sql.Value(scope.Id.Value), Sql.Value(scope.Generation), Sql.Value(scope.MayBeMissing)]);
        }

        // Citus refuses some generic plans, and passes only SET LOCAL on to its workers.
        return !isCitus ? preamble : preamble
            .Write("set local citus.propagate_set_commands = 'local'")
            .Write($"set local lock_timeout = '{lockTimeout}'")
            .Write("set local synchronous_commit = on");
    }
}
