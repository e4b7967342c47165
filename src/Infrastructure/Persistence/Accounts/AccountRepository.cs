using LoyaltyPoints.Infrastructure.Persistence.Accounts.Profiles;
using LoyaltyPoints.Infrastructure.Persistence.Ledger;
using LoyaltyPoints.Infrastructure.Persistence.Orders;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts;

internal sealed class AccountRepository(AccountLocks locks, AliasReader aliases) : IAccountRepository
{
    public async Task<Account?> LockAsync(
        ITransactionContext transaction, MemberId member, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        var locked = context.Maps.Get<AccountIdentityMap>().ByMember;
        if (!locked.ContainsKey(member))
        {
            await locks.LockAsync(context, [new AccountIntent(member)], wait: true, cancellationToken);
        }

        if (locked[member] is null && await aliases.FindKnownAsync(context, member, cancellationToken) is { } owner)
        {
            locked[member] = await LockAsync(transaction, owner, cancellationToken);
        }

        var account = locked[member];
        account = account?.MergedInto is { } survivor
            ? await LockAsync(transaction, survivor, cancellationToken)
            : account;
        return account is { ClosedAt: null } ? account : null;
    }

    public async Task<Account> LockAsync(ITransactionContext transaction, Guid id, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        var account = context.Maps.Get<AccountIdentityMap>().ById.GetValueOrDefault(id)
            ?? await AccountLocks.LockAsync(context, id, cancellationToken);
        return account.MergedInto is { } survivor ? await LockAsync(transaction, survivor, cancellationToken) : account;
    }

    public Task LockAllAsync(
        ITransactionContext transaction, IReadOnlyCollection<AccountIntent> intents,
        CancellationToken cancellationToken) =>
        locks.LockAsync(EfTransactionContext.ForWriting(transaction), intents, wait: true, cancellationToken);

    public Task<IReadOnlyList<Account>> LockDueAsync(
        ITransactionContext transaction, DateTimeOffset now, int limit, CancellationToken cancellationToken) =>
        AccountLocks.LockDueAsync(EfTransactionContext.ForWriting(transaction), now, limit, cancellationToken);

    public Task<DateTimeOffset?> LoadDueAsync(
        ITransactionContext transaction, Account account, DateTimeOffset until, CancellationToken cancellationToken) =>
        LotLoader.LoadDueAsync(EfTransactionContext.From(transaction), account, until, cancellationToken);

    public Task LoadLotsToSpendAsync(
        ITransactionContext transaction, Account account, Points points, CancellationToken cancellationToken) =>
        LotLoader.LoadToSpendAsync(EfTransactionContext.From(transaction), [(account, points)], cancellationToken);

    public Task LoadLotsAsync(
        ITransactionContext transaction, Account account, IEnumerable<Guid> ids, CancellationToken cancellationToken) =>
        LotLoader.LoadAsync(EfTransactionContext.From(transaction), account, ids, cancellationToken);

    public Task LoadHoldAsync(
        ITransactionContext transaction, Account account, Guid id, CancellationToken cancellationToken) =>
        LotLoader.LoadHoldAsync(EfTransactionContext.From(transaction), account, id, cancellationToken);

    public Task LoadWholeAsync(ITransactionContext transaction, Account account, CancellationToken cancellationToken) =>
        LotLoader.LoadWholeAsync(EfTransactionContext.From(transaction), account, cancellationToken);

    public async Task SaveAsync(
        ITransactionContext transaction, AccountChanges changes, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        var account = changes.Account;
        var locked = context.Maps.Get<AccountIdentityMap>();
        if (!locked.ById.ContainsKey(account.Id) && account.Member is { } id)
        {
            await aliases.AddIdAsync(context, account.Id, id, cancellationToken);
        }

        locked.Add(account);
        context.Writes.Stage<StagedAccounts>().Add(changes);
    }

    public async Task UnloadAsync(ITransactionContext transaction, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        await context.RunAsync(new SqlBatch(), cancellationToken);
        context.Maps.Forget<AccountIdentityMap>();
        context.Maps.Forget<ReferenceIdentityMap>();
        context.Maps.Forget<OrderIdentityMap>();
        context.Maps.Forget<ProfileIdentityMap>();
    }

    public async Task EraseFormerIdsAsync(
        ITransactionContext transaction, Account account, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        await database.Set<AccountState>()
            .Where(former => account.Lineage.Contains(former.Id))
            .ExecuteUpdateAsync(set => set.SetProperty(former => former.Member, (MemberId?)null), cancellationToken);
    }
}
