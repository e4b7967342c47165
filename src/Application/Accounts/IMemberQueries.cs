using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>Reads members without locking them. Accounts read here must never be saved.</summary>
public interface IMemberQueries
{
    /// <summary>Finds by member id or alias, following merges.</summary>
    /// <param name="mergedBy">If given, later merges are not followed.</param>
    Task<StoredMember?> FindAsync(
        ITransactionContext? transaction, MemberId member, DateTimeOffset? mergedBy,
        CancellationToken cancellationToken);

    /// <summary>Finds by account, following merges. The account may have been erased.</summary>
    Task<StoredMember?> FindAsync(ITransactionContext transaction, Guid account, CancellationToken cancellationToken);

    /// <summary>The stored totals by expiry that lie after an instant.</summary>
    Task<IReadOnlyList<ExpiringPoints>> ExpiringAfterAsync(
        ITransactionContext? transaction, Guid accountId, DateTimeOffset after, CancellationToken cancellationToken);

    /// <summary>Maps aliases and the ids of merged members to the member's current id.</summary>
    /// <param name="among">The ids and aliases to map. If null, all merged ids.</param>
    Task<Dictionary<MemberId, MemberId>> FindSurvivorsAsync(
        ITransactionContext? transaction, IEnumerable<MemberId>? among, CancellationToken cancellationToken);

    /// <summary>Best match first. A member may appear under several ids.</summary>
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

    /// <summary>The holds that have not lapsed by then, also those that came with a merge.</summary>
    Task<Page<StoredHold>> HoldsAsync(
        ITransactionContext? transaction, Guid accountId, DateTimeOffset now, PageRequest page,
        CancellationToken cancellationToken);

    /// <summary>Accounts with an expiry or other timed change due by then.</summary>
    /// <param name="behind">If given, also the open accounts that this change of expiry has not reached.</param>
    IAsyncEnumerable<Account> ReadDue(ITransactionContext transaction, DateTimeOffset until, ExpiryChange? behind);
}

/// <param name="Expiring">The soonest stored expiry totals, including overdue ones.</param>
public sealed record StoredMember(Account Account, IReadOnlyList<ExpiringPoints> Expiring)
{
    public Profile? Profile { get; init; }

    /// <summary>Where their mail goes.</summary>
    public string? Address => Profile is null ? Account.Member?.AsMailAddress() : Profile.AddressFor(Account.Member);
}

/// <param name="OtherMember">The other member of a transfer or merge, unless erased.</param>
public sealed record StoredEntry(LedgerEntry Entry, EntryNote Note, MemberId? OtherMember)
{
    public EntryAuthor? Author { get; init; }
}

/// <summary>Who made an entry and where, from its audit record.</summary>
public sealed record EntryAuthor(string Name, string? Location, string? LocationName);

public sealed record StoredHold(Hold Hold, Actor Author);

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
