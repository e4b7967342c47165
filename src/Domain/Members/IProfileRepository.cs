using LoyaltyPoints.Domain.Accounts;

namespace LoyaltyPoints.Domain.Members;

/// <summary>Stores profiles and aliases (a member's other identifiers). The account's lock covers both.</summary>
public interface IProfileRepository
{
    /// <summary>Preloads the profiles of locked accounts, and the owners of aliases, in one round trip.</summary>
    Task ReadAheadAsync(
        ITransactionContext transaction, IEnumerable<Account> accounts, IEnumerable<string> aliases,
        CancellationToken cancellationToken);

    Task<Profile?> FindAsync(ITransactionContext transaction, Account account, CancellationToken cancellationToken);

    /// <summary>The account that has a key. It may since have been merged into another.</summary>
    Task<Guid?> OwnerOfAsync(ITransactionContext transaction, string key, CancellationToken cancellationToken);

    Task<bool> HasAliasesAsync(ITransactionContext? transaction, CancellationToken cancellationToken);

    /// <summary>The ids and referral codes of some of the accounts that were merged into this one.</summary>
    Task<List<(Guid Account, Identifier Identifier)>> MergedIntoAsync(
        ITransactionContext? transaction, Account account, int limit, CancellationToken cancellationToken);

    /// <summary>Frees a merged account's id or referral code. Lock the account that it was merged into first.</summary>
    Task RemoveMergedAsync(
        ITransactionContext transaction, Guid account, IdentifierKind kind, CancellationToken cancellationToken);

    /// <summary>Locks the member's account. Returns their id if given an alias, and otherwise what was given.</summary>
    Task<MemberId> LockIdAsync(ITransactionContext transaction, MemberId member, CancellationToken cancellationToken);

    /// <summary>The id of an account's member, unless they were erased.</summary>
    Task<MemberId?> MemberOfAsync(ITransactionContext transaction, Guid account, CancellationToken cancellationToken);

    /// <summary>Members whose birthday has come, or whose staff-set tier has ended.</summary>
    Task<List<MemberId>> FindDueAsync(
        ITransactionContext transaction, DateTimeOffset now, int limit, CancellationToken cancellationToken);

    Task<MemberId?> FindErasureDueAsync(
        ITransactionContext? transaction, DateTimeOffset now, CancellationToken cancellationToken);

    /// <summary>If another transaction takes one of the new aliases first, this one is retried.</summary>
    Task SaveAsync(
        ITransactionContext transaction, Profile profile, IEnumerable<string> newAliases,
        IEnumerable<string> droppedAliases, CancellationToken cancellationToken);

    /// <summary>Removes aliases too.</summary>
    Task EraseAsync(ITransactionContext transaction, IReadOnlyList<Guid> accounts, CancellationToken cancellationToken);
}
