using Npgsql;

namespace LoyaltyPoints.Integration.Tests.Support;

/// <summary>What a test can do to a tenant's tables from outside the service.</summary>
internal static class DatabaseFaultSteps
{
    /// <summary>Makes writes to a table fail, until <c>drop function fail cascade</c>.</summary>
    /// <param name="condition">On the row <c>new</c>.</param>
    public static Task FailWritesAsync(
        this Shop shop, string table, bool atCommit = false, string condition = "true") =>
        shop.SqlAsync($"""
            set citus.enable_unsafe_triggers = on;
            create or replace function fail() returns trigger language plpgsql
            as $$ begin raise exception 'injected'; end $$;
            create constraint trigger fail after insert or update on {table}
            {(atCommit ? "initially deferred" : "")} for each row when ({condition}) execute function fail();
            """);

    /// <summary>Runs SQL in a transaction that stays open, with its locks, until the connection is disposed.</summary>
    public static async Task<NpgsqlConnection> HoldOpenAsync(this Shop shop, string sql)
    {
        var connection = await shop.ConnectAsync();
        await TestPostgres.SqlAsync(connection, $"begin; {sql}");
        return connection;
    }

    /// <summary>Ends once some transaction is waiting for a lock that the connection holds.</summary>
    public static async Task BlocksSomeoneAsync(this Shop shop, NpgsqlConnection holder)
    {
        // On Citus the wait is on a worker, which knows the holder by its node's number and ten digits of its own.
        var waits = await shop.SqlAsync("select 1 from pg_extension where extname = 'citus'") is []
            ? $"select 1 from pg_stat_activity where {holder.ProcessID} = any(pg_blocking_pids(pid))"
            : $"select 1 from citus_lock_waits where blocking_gpid % 10000000000 = {holder.ProcessID}";
        await Eventually.Passes(async () => Assert.NotEmpty(await shop.SqlAsync(waits)));
    }

    /// <summary>Every row of every table, as text.</summary>
    public static async Task<List<string>> DumpAsync(this Shop shop)
    {
        var tables = await shop.SqlAsync("select tablename from pg_tables where schemaname = current_schema");
        return await shop.SqlAsync(
            $"{string.Join(" union all ", tables.Select(table => $"select t::text from {table} t"))} order by 1");
    }
}
