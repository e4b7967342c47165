using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace LoyaltyPoints.Infrastructure.Persistence.Common;

/// <summary>Adds EF Core's own commands to <see cref="LoyaltyDbContext.WriteCount"/>.</summary>
internal sealed class WriteCountInterceptor : DbCommandInterceptor
{
    public static WriteCountInterceptor Instance { get; } = new();

    public override ValueTask<int> NonQueryExecutedAsync(
        DbCommand command, CommandExecutedEventData eventData, int result, CancellationToken cancellationToken)
    {
        Count(eventData, result);
        return new(result);
    }

    public override InterceptionResult DataReaderDisposing(
        DbCommand command, DataReaderDisposingEventData eventData, InterceptionResult result)
    {
        Count(eventData, eventData.RecordsAffected);
        return result;
    }

    private static void Count(DbContextEventData eventData, int changedRows)
    {
        if (changedRows > 0 && eventData.Context is LoyaltyDbContext database)
        {
            database.WriteCount++;
        }
    }
}
