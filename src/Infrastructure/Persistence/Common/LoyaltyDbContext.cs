using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Design;

namespace LoyaltyPoints.Infrastructure.Persistence.Common;

/// <summary>
/// One tenant's tables. They name no schema, so they are found by the transaction's <c>search_path</c>. The
/// registry's tables can be reached from here too, but belong to the migrations of <see cref="RegistryDbContext"/>.
/// </summary>
internal sealed class LoyaltyDbContext(DbContextOptions<LoyaltyDbContext> options) : DbContext(options)
{
    /// <summary>Rises with each command that changes rows. Contexts are pooled, so only differences count.</summary>
    public long WriteCount { get; set; }

    /// <summary>Builds the model in the background, since it is the slowest part of start-up.</summary>
    public static void StartBuildingModel() => Task.Factory.StartNew(
        () =>
        {
            using var context = new Offline().CreateDbContext([]);
            return context.Model.GetRelationalModel();
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    /// <summary>Inserts a row now, and keeps nothing in the change tracker.</summary>
    public Task InsertAsync(object row, CancellationToken cancellationToken) =>
        WriteAsync(row, EntityState.Added, cancellationToken);

    /// <summary>Replaces the row with the same key.</summary>
    public Task UpdateAsync(object row, CancellationToken cancellationToken) =>
        WriteAsync(row, EntityState.Modified, cancellationToken);

    /// <summary>Updates the row if a stored one has the same key, and inserts it otherwise.</summary>
    public async Task SaveAsync<T>(T row, Expression<Func<T, bool>> hasSameKey, CancellationToken cancellationToken)
        where T : class
    {
        var exists = await Set<T>().AnyAsync(hasSameKey, cancellationToken);
        await WriteAsync(row, exists ? EntityState.Modified : EntityState.Added, cancellationToken);
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder conventions) =>
        ColumnTypes.Apply(conventions);

    protected override void OnModelCreating(ModelBuilder model)
    {
        model.ApplyConfigurationsFromAssembly(typeof(LoyaltyDbContext).Assembly);
        foreach (var table in model.Model.GetEntityTypes().Where(table => table.GetSchema() == SchemaNames.Registry))
        {
            table.SetIsTableExcludedFromMigrations(true);
        }
    }

    private async Task WriteAsync(object row, EntityState state, CancellationToken cancellationToken)
    {
        Entry(row).State = state;
        await SaveChangesAsync(cancellationToken);
        ChangeTracker.Clear();
    }

    /// <summary>For <c>dotnet ef</c> and for writing migration scripts, neither of which connects.</summary>
    internal sealed class Offline : IDesignTimeDbContextFactory<LoyaltyDbContext>
    {
        public LoyaltyDbContext CreateDbContext(string[] args) => new(ContextOptions.For<LoyaltyDbContext>(null));
    }
}
