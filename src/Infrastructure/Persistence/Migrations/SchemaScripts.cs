using System.Collections.Concurrent;
using System.Reflection;
using System.Text.RegularExpressions;
using LoyaltyPoints.Infrastructure.Persistence.Connections;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace LoyaltyPoints.Infrastructure.Persistence.Migrations;

/// <summary>
/// Applies EF Core's migrations as scripts, inside the caller's transaction. A schema is thus migrated whole or not
/// at all, under a lock that lasts from the first migration to the last, and through a pooler too.
/// </summary>
internal sealed partial class SchemaScripts(Database server)
{
    private const string History = ContextOptions.HistoryTable;

    // With these, Citus puts a new schema whole on one worker, and lets the append-only triggers be made there.
    private const string ForCitus = """
        select set_config('citus.enable_schema_based_sharding', 'on', true),
            set_config('citus.enable_unsafe_triggers', 'on', true),
            set_config('citus.multi_shard_modify_mode', 'sequential', true)
        """;

    private readonly MigrationSet tenant = MigrationSet.Of(new LoyaltyDbContext.Offline());
    private readonly MigrationSet registry = MigrationSet.Of(new RegistryDbContext.Offline());

    public string LastTenantMigration => tenant.Ids[^1];

    public string LastRegistryMigration => registry.Ids[^1];

    /// <summary>One statement: up to a semicolon that is outside quotes and comments.</summary>
    [GeneratedRegex(@"\G\s*(?<sql>(?>(?<tag>\$\w*\$)[\s\S]*?\k<tag>|'[^']*'|--.*|[^;])+)(;|\z)")]
    private static partial Regex Statement { get; }

    public static SetupException TooNew(string what, string migration) => new(
        $"The database is newer than this program: {what} has the migration {migration}, which this version "
        + "does not know. Run a later version, or restore a backup from before the upgrade.");

    public bool KnowsTenantMigration(string migration) =>
        migration == Migration.InitialDatabase || tenant.Ids.Contains(migration);

    /// <summary>Whether a tenant at that migration lacks any of this program's.</summary>
    public bool IsBehind(string migration) => migration != LastTenantMigration && KnowsTenantMigration(migration);

    /// <summary>Creates or updates the schema of the transaction's tenant, or the registry. Lock it first.</summary>
    public async Task ApplyAsync(EfTransactionContext context, CancellationToken cancellationToken)
    {
        var migrations = context.Plan.Tenant is null ? registry : tenant;
        var schema = SchemaNames.Quoted(context.Plan.Tenant);
        var database = (await context.DatabaseAsync(cancellationToken)).Database;
        await AllowSchemaChangesAsync(context, cancellationToken);

        List<string> applied = [];
        if (await database.SqlQuery<bool>($"select to_regclass({History}) is not null as \"Value\"")
            .SingleAsync(cancellationToken))
        {
            applied = await database.SqlQueryRaw<string>($"select migration_id from {History} order by 1")
                .ToListAsync(cancellationToken);
        }
        else
        {
            await context.RunAsync(new SqlBatch().Write($"create schema if not exists {schema}"), cancellationToken);
        }

        if (applied.Except(migrations.Ids).FirstOrDefault() is { } unknown)
        {
            throw TooNew($"the schema {schema}", unknown);
        }

        // One at a time: Npgsql loses the error of a command that has more statements than it keeps prepared.
        var statements = applied.Count < migrations.Ids.Count
            ? migrations.StatementsAfter(applied.LastOrDefault() ?? Migration.InitialDatabase)
            : [];
        foreach (var statement in statements.Where(statement => !(server.IsCitus && IsNeedlessOnCitus(statement))))
        {
            await context.RunAsync(new SqlBatch().Write(statement), cancellationToken);
        }
    }

    public async Task AllowSchemaChangesAsync(EfTransactionContext context, CancellationToken cancellationToken)
    {
        if (context.Plan.Tenant is not null && server.IsCitus)
        {
            await context.RunAsync(new SqlBatch().Query(ForCitus, _ => { }), cancellationToken);
        }
    }

    /// <summary>Citus refuses this statement, which only turns off compression of outbox rows.</summary>
    private static bool IsNeedlessOnCitus(string statement) =>
        statement.EndsWith(" set storage external", StringComparison.Ordinal);

    private sealed class MigrationSet(List<string> ids, Func<DbContext> createContext)
    {
        private readonly ConcurrentDictionary<string, string[]> scripts = new();

        public List<string> Ids => ids;

        /// <summary>Reads the ids as EF Core does, but with no context, whose model is slow to build.</summary>
        public static MigrationSet Of<T>(IDesignTimeDbContextFactory<T> factory)
            where T : DbContext => new(
            [
                .. typeof(T).Assembly.GetTypes()
                    .Where(type => type.BaseType == typeof(Migration)
                        && type.GetCustomAttribute<DbContextAttribute>()!.ContextType == typeof(T))
                    .Select(type => type.GetCustomAttribute<MigrationAttribute>()!.Id)
                    .Order(StringComparer.Ordinal),
            ],
            () => factory.CreateDbContext([]));

        public string[] StatementsAfter(string migration) => scripts.GetOrAdd(migration, _ =>
        {
            using var context = createContext();
            var script = context.GetService<IMigrator>()
                .GenerateScript(migration, null, MigrationsSqlGenerationOptions.NoTransactions);
            return [.. Statement.Matches(script.Trim()).Select(statement => statement.Groups["sql"].Value)];
        });
    }
}
