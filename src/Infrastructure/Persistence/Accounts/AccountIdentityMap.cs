namespace LoyaltyPoints.Infrastructure.Persistence.Accounts;

/// <summary>The accounts that one transaction has locked, each as a single object.</summary>
internal sealed class AccountIdentityMap
{
    public Dictionary<Guid, Account> ById { get; } = [];

    /// <summary>Null for a member who was looked for and does not exist.</summary>
    public Dictionary<MemberId, Account?> ByMember { get; } = [];

    /// <summary>An account that is already in the map may have changed, so it wins over the stored state.</summary>
    public Account Add(AccountState stored) => ById.GetValueOrDefault(stored.Id) ?? Add(new Account(stored));

    public Account Add(Account account)
    {
        ById[account.Id] = account;
        if (account.Member is { } member)
        {
            ByMember[member] = account;
        }

        return account;
    }
}
