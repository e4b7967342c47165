using System.Linq.Expressions;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Infrastructure.Databases;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Npgsql;

namespace LoyaltyPoints.Infrastructure.Accounts;

/// <summary>A balance as three columns, on accounts and on entries.</summary>
internal static class BalanceColumns
{
    public static void HasBalance<T>(this EntityTypeBuilder<T> table, Expression<Func<T, Balance>> property)
        where T : class => table.ComplexProperty(property, balance =>
        {
            balance.Property(parts => parts.Available).HasColumnName("available");
            balance.Property(parts => parts.Pending).HasColumnName("pending");
            balance.Property(parts => parts.Held).HasColumnName("held");
        });

    public static Balance GetBalance(this NpgsqlDataReader row, int firstColumn) =>
        new(row.GetPoints(firstColumn), row.GetPoints(firstColumn + 1), row.GetPoints(firstColumn + 2));
}
