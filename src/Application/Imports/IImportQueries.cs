namespace LoyaltyPoints.Application.Imports;

/// <summary>What an import needs to know of earlier imports. It locks nothing.</summary>
public interface IImportQueries
{
    /// <summary>The members who have these ids and an open account. Aliases are not resolved.</summary>
    Task<Dictionary<MemberId, ExistingMember>> FindMembersAsync(
        ITransactionContext? transaction, IReadOnlyCollection<MemberId> ids, CancellationToken cancellationToken);

    /// <summary>The entries that imports made for these members, and for any who were merged into them.</summary>
    Task<List<ImportedEntry>> ListEntriesAsync(
        ITransactionContext? transaction, IReadOnlyCollection<MemberId> ids, CancellationToken cancellationToken);

    /// <summary>Any member's entries that have a generated reference and occurred at one of these times.</summary>
    Task<List<ImportedEntry>> ListUnnumberedAsync(
        ITransactionContext? transaction, IReadOnlyCollection<DateTimeOffset> times,
        CancellationToken cancellationToken);

    /// <summary>Those of the orders that came only from files, with no time of change.</summary>
    Task<Dictionary<Reference, ImportedOrder>> FindUndatedOrdersAsync(
        ITransactionContext? transaction, IReadOnlyCollection<Reference> ids, CancellationToken cancellationToken);

    Task<DateTimeOffset?> FindLatestOrderAsync(ITransactionContext? transaction, CancellationToken cancellationToken);
}

/// <param name="CameByImport">Whether an import opened the account.</param>
/// <param name="HasProfile">False also if the profile has only an imported answer about mail.</param>
public sealed record ExistingMember(Points Total, bool CameByImport, bool HasProfile);

/// <param name="Figure">Its amount, or else its points, without a sign.</param>
/// <param name="At">When it occurred. For a row with no date, that is when it was imported.</param>
/// <param name="IsFromFirstRelease">Release 0.1.0 may have read another reference and time from the same row.</param>
public sealed record ImportedEntry(
    MemberId Member, OperationKey Key, DateTimeOffset At, decimal Figure,
    byte[]? Fingerprint = null, bool HasAmount = false, bool IsUndated = false, bool IsFromFirstRelease = false);

public sealed record ImportedOrder(OrderStatus Status, bool HasFailed, decimal Total);
