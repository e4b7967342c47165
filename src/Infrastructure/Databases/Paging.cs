using LoyaltyPoints.Application.Requests;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace LoyaltyPoints.Infrastructure.Databases;

/// <summary>Lists a table in the order its rows were inserted, by a column that the domain does not see.</summary>
internal static class Paging
{
    public const string Position = "Position";

    public static void HasPosition(this EntityTypeBuilder table, bool indexed = true)
    {
        table.Property<long>(Position).UseIdentityAlwaysColumn().Metadata.SetAfterSaveBehavior(PropertySaveBehavior.Ignore);
        if (indexed)
        {
            table.HasIndex(Position);
        }
    }

    public static IQueryable<T> After<T>(this IQueryable<T> rows, PageRequest page)
        where T : class => rows
        .Where(row => EF.Property<long>(row, Position) > page.After)
        .OrderBy(row => EF.Property<long>(row, Position))
        .Take(page.Limit + 1);

    public static async Task<Page<T>> ToPageAsync<T>(this IQueryable<T> rows, PageRequest page, CancellationToken cancellation)
        where T : class
    {
        var found = await rows.After(page)
            .Select(row => new { Row = row, Position = EF.Property<long>(row, Position) })
            .ToListAsync(cancellation);
        return page.Cut(found, item => item.Position).Map(item => item.Row);
    }
}
