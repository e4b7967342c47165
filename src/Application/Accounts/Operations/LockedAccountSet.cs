namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>The accounts that one change touches: locked, brought up to now, and saved together.</summary>
internal sealed record LockedAccountSet(
    ITransactionContext Transaction, Actor Actor, DateTimeOffset Now, IAccountRepository Store, AccountLoader Loader)
{
    /// <summary>Set by an import, whose <see cref="Now"/> lies in the past: the real time.</summary>
    public DateTimeOffset? ImportedAt { get; init; }

    public DateTimeOffset RecordedAt => ImportedAt ?? Now;

    public List<Account> Accounts { get; } = [];

    public async ValueTask<Account?> LockAsync(MemberId? member, CancellationToken cancellationToken) =>
        member is { } id
        ? await CatchUpAsync(await Store.LockAsync(Transaction, id, cancellationToken), cancellationToken)
        : null;

    /// <returns>Null if its member was erased.</returns>
    public async ValueTask<Account?> LockAsync(Guid id, CancellationToken cancellationToken) =>
        await CatchUpAsync(await Store.LockAsync(Transaction, id, cancellationToken), cancellationToken);

    public Account Add(Account account)
    {
        if (ImportedAt is { } present)
        {
            account.BeginImport(present);
        }

        Accounts.AddRange(Accounts.Contains(account) ? [] : [account]);
        return account;
    }

    private async ValueTask<Account?> CatchUpAsync(Account? account, CancellationToken cancellationToken)
    {
        if (account is not { ClosedAt: null })
        {
            return null;
        }

        await Loader.CatchUpAsync(Transaction, Add(account), Now, cancellationToken);
        return account;
    }
}
