using Microsoft.EntityFrameworkCore.Metadata;

namespace LoyaltyPoints.Infrastructure.Persistence.Common;

/// <summary>Lists a table in the order its rows were inserted, by a column that the domain does not see.</summary>
internal static class Paging
{
    public const string Position = "Position";

    public static void HasPosition(this EntityTypeBuilder table, bool indexed = true)
    {
        table.Property<long>(Position).UseIdentityAlwaysColumn().Metadata.SetAfterSaveBehavior(
            PropertySaveBehavior.Ignore);
        if (indexed)
        {
            table.HasIndex(Position);
        }
    }

    /// <summary>Selects the page's rows and one more, ordered by a bigint column.</summary>
    public static IQueryable<T> Within<T>(this IQueryable<T> rows, PageRequest page, string column = Position)
        where T : class
    {
        var start = page.Start();
        var ordered = page.NewestFirst
            ? rows.Where(row => EF.Property<long>(row, column) < start)
                .OrderByDescending(row => EF.Property<long>(row, column))
            : rows.Where(row => EF.Property<long>(row, column) > start).OrderBy(row => EF.Property<long>(row, column));
        return ordered.Take(page.Limit + 1);
    }

    /// <summary>The position that the page starts after, or before if it is newest first.</summary>
    public static long Start(this PageRequest page) =>
        page is { NewestFirst: true, HasCursor: false } ? long.MaxValue : page.After;

    public static async Task<Page<T>> ToPageAsync<T>(
        this IQueryable<T> rows, PageRequest page, CancellationToken cancellationToken)
        where T : class
    {
        var found = await rows.Within(page)
            .Select(row => new { Row = row, Position = EF.Property<long>(row, Position) })
            .ToListAsync(cancellationToken);
        return page.Cut(found, item => item.Position).Map(item => item.Row);
    }
}
