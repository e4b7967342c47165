using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Application.Imports;

/// <summary>A shop may have sent a file's order under another prefix than the import's, or under none.</summary>
/// <param name="Own">What the import puts before the file's numbers.</param>
/// <param name="Others">No prefix, and those of the connectors, without its own.</param>
internal sealed record OrderPrefixes(string Own, IReadOnlyList<string> Others)
{
    public static OrderPrefixes None { get; } = new("", []);

    /// <summary>The row under the id of the shop's order that has its number and its time, if there is one.</summary>
    public async ValueTask<ImportRow> MatchAsync(
        IOrderRepository orders, ITransactionContext transaction, ImportRow row, CancellationToken cancellationToken)
    {
        var isOrder = row is { Sale: not null } or { Type: EntryType.Earn, Amount: not null };
        if (!isOrder || row.Reference is not { Value: var id } || !id.StartsWith(Own, StringComparison.Ordinal))
        {
            return row;
        }

        foreach (var prefix in Others)
        {
            if (Reference.Parse(prefix + id[Own.Length..]) is { } other
                && await orders.LockAsync(transaction, other, cancellationToken) is { Source: OrderSource.Shop } sent
                && sent.PlacedAt == (row.Sale?.PlacedAt ?? row.At))
            {
                return row with { Reference = other };
            }
        }

        return row;
    }
}
