namespace LoyaltyPoints.Infrastructure.Persistence.Common;

internal static class ContextOptions
{
    /// <summary>One for each schema: with a shared table, only the first tenant would be migrated.</summary>
    public const string HistoryTable = "migrations";

    public static DbContextOptions<T> For<T>(NpgsqlDataSource? source)
        where T : DbContext
    {
        var options = new DbContextOptionsBuilder<T>();
        return (source is null ? options.UseNpgsql() : options.UseNpgsql(source))
            .UseNpgsql(npgsql => npgsql.MigrationsHistoryTable(HistoryTable).SetPostgresVersion(15, 0))
            .UseSnakeCaseNamingConvention()
            .AddInterceptors(WriteCountInterceptor.Instance)
            .UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking)
            .Options;
    }
}
