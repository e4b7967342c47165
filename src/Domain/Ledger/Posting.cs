namespace LoyaltyPoints.Domain.Ledger;

/// <summary>A new entry on its way to storage, with what is kept beside it.</summary>
public sealed record Posting(LedgerEntry Entry, Balance BalanceBefore, EntryNote Note);

/// <summary>What a caller sent with an operation, besides its numbers.</summary>
/// <param name="Fingerprint">Empty for an entry that carries the reference without claiming it.</param>
public sealed record OperationOrigin(Reference Reference, byte[] Fingerprint, EntryNote Note)
{
    /// <inheritdoc cref="Explanation.FormerAccount"/>
    public Guid? FormerAccount { get; init; }

    /// <inheritdoc cref="Explanation.Voucher"/>
    public VoucherStatus? Voucher { get; init; }
}

/// <summary>An operation's idempotency key. It is unique in a tenant, across members, and never expires.</summary>
public readonly record struct OperationKey(EntryType Type, Reference Reference);
