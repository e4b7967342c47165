using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Application.Imports;

/// <summary>A shop may have sent a file's order under another prefix than the import's, or under none.</summary>
/// <param name="Own">What the import puts before the file's numbers.</param>
/// <param name="Others">The connectors' prefixes and the empty one, except the import's own.</param>
internal sealed record OrderPrefixes(string Own, IReadOnlyList<string> Others)
{
    /// <summary>Gives the row the id of the shop's order with the same number and time, if there is one.</summary>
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
