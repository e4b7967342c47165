using System.Linq.Expressions;

namespace LoyaltyPoints.Infrastructure.Persistence.Ledger;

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

    /// <returns>A function that reads the three columns.</returns>
    public static Func<NpgsqlDataReader, Balance> AddBalance<T>(this SqlTable<T> table, Func<T, Balance> balance)
    {
        var available = table.Add("available", row => balance(row).Available.Value);
        var pending = table.Add("pending", row => balance(row).Pending.Value);
        var held = table.Add("held", row => balance(row).Held.Value);
        return row => new Balance(new(available.Of(row)), new(pending.Of(row)), new(held.Of(row)));
    }
}
