using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>Reads members without locking them. The accounts it gives may be caught up, but never saved.</summary>
public interface IMemberQueries
{
    /// <summary>The account that a member id or an alias leads to.</summary>
    /// <param name="mergedBy">If given, later merges are not followed.</param>
    Task<StoredMember?> FindAsync(
        ITransactionContext? transaction, MemberId member, DateTimeOffset? mergedBy,
        CancellationToken cancellationToken);

    /// <summary>The stored totals by expiry that lie after an instant.</summary>
    Task<IReadOnlyList<ExpiringPoints>> ExpiringAfterAsync(
        ITransactionContext? transaction, Guid accountId, DateTimeOffset after, CancellationToken cancellationToken);

    /// <summary>For each id that was merged away, and each alias among those given, the member it leads to.</summary>
    /// <param name="among">If given, other ids may be left out.</param>
    Task<Dictionary<MemberId, MemberId>> FindSurvivorsAsync(
        ITransactionContext? transaction, IEnumerable<MemberId>? among, CancellationToken cancellationToken);

    /// <summary>The members that match a search, best first. One member may be there by several ids.</summary>
    Task<List<MemberId>> SearchAsync(
        ITransactionContext transaction, string text, int limit, CancellationToken cancellationToken);

    /// <summary>Members with the text anywhere in their id. It scans, since an index would slow each earn.</summary>
    Task<List<MemberId>> SearchIdsAsync(
        ITransactionContext transaction, string text, int limit, CancellationToken cancellationToken);

    /// <summary>Scans and sorts by stored values. The cursor is the number of members before the page.</summary>
    /// <param name="tiers">Tier names, lowest first.</param>
    Task<Page<MemberId>> SortAsync(
        ITransactionContext transaction, MemberOrder order, IReadOnlyList<string> tiers, PageRequest page,
        CancellationToken cancellationToken);

    /// <summary>Accounts that are neither merged away nor erased.</summary>
    Task<Page<Account>> ListAsync(
        ITransactionContext? transaction, PageRequest page, CancellationToken cancellationToken);

    Task<Page<StoredEntry>> LedgerAsync(
        ITransactionContext? transaction, Guid accountId, PageRequest page, CancellationToken cancellationToken);

    /// <summary>Accounts on which something falls due by an instant, a few at a time.</summary>
    IAsyncEnumerable<Account> ReadDue(ITransactionContext transaction, DateTimeOffset until);
}

/// <param name="Expiring">The soonest stored totals by expiry, past ones included.</param>
public sealed record StoredMember(Account Account, IReadOnlyList<ExpiringPoints> Expiring)
{
    public Profile? Profile { get; init; }
}

/// <param name="OtherMember">The other member of a transfer or merge, unless erased.</param>
public sealed record StoredEntry(LedgerEntry Entry, EntryNote Note, MemberId? OtherMember);

public sealed record MemberOrder(MemberColumn By, bool IsDescending);

public enum MemberColumn
{
    /// <summary>When the account was opened.</summary>
    Joined,

    /// <summary>The id stands in for a name that is missing.</summary>
    Name,
    Tier,

    /// <summary>The available points.</summary>
    Balance,

    /// <summary>The latest earn or spend. Those who had none come last in both directions.</summary>
    Activity,
}
