namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>The accounts that one change touches: locked, caught up, and saved together.</summary>
internal sealed record LockedAccountSet(
    ITransactionContext Transaction, Actor Actor, DateTimeOffset Now, IAccountRepository Store, AccountLoader Loader)
{
    /// <summary>The real time, for an import, whose <see cref="Now"/> is in the past.</summary>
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

    public async ValueTask<Account> OpenAsync(MemberId member, CancellationToken cancellationToken) =>
        (await CatchUpAsync(Account.Open(member), cancellationToken))!;

    public Account Add(Account account)
    {
        if (ImportedAt is { } present)
        {
            account.BeginImport(present);
        }

        if (!Accounts.Contains(account))
        {
            Accounts.Add(account);
        }

        return account;
    }

    private async ValueTask<Account?> CatchUpAsync(Account? account, CancellationToken cancellationToken)
    {
        if (account is not { ClosedAt: null })
        {
            return null;
        }

        await Loader.CatchUpAsync(Transaction, Add(account), Now, isSale: ImportedAt is null, cancellationToken);
        return account;
    }
}
