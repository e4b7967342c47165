namespace LoyaltyPoints.Infrastructure.Persistence.Common;

internal static class TableBuilderExtensions
{
    /// <summary>A table that starts with its only row, whose id is 1.</summary>
    public static void HasOneRow<T>(this EntityTypeBuilder<T> table, string name, T row)
        where T : class
    {
        table.ToTable(name, only => only.HasCheckConstraint($"{name}_one_row", "id = 1"));
        table.Property<int>("Id").ValueGeneratedNever();
        table.HasData(row);
    }

    /// <summary>For a fast-growing table that is read by key, and so needs no fresh statistics.</summary>
    public static void IsRarelyAnalyzed<T>(this EntityTypeBuilder<T> table)
        where T : class => table.HasStorageParameter("autovacuum_analyze_scale_factor", 2);
}
