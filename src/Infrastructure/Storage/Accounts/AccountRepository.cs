using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Infrastructure.Databases;
using LoyaltyPoints.Infrastructure.Storage.Ledger;
using LoyaltyPoints.Infrastructure.Storage.Orders;
using Microsoft.EntityFrameworkCore;

namespace LoyaltyPoints.Infrastructure.Storage.Accounts;

internal sealed class AccountRepository(AccountLocks locks, AliasReader aliases) : IAccountRepository
{
    public async Task<Account?> LockAsync(
        ITransactionContext transaction, MemberId member, CancellationToken cancellation)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        var locked = context.State<LockedAccounts>().ByMember;
        if (!locked.ContainsKey(member))
        {
            await locks.LockAsync(context, [new AccountIntent(member)], wait: true, cancellation);
        }

        if (locked[member] is null && await aliases.FindKnownAsync(context, member, cancellation) is { } owner)
        {
            locked[member] = await LockAsync(transaction, owner, cancellation);
        }

        var account = locked[member];
        account = account?.MergedInto is { } survivor ? await LockAsync(transaction, survivor, cancellation) : account;
        return account is { ClosedAt: null } ? account : null;
    }

    public async Task<Account> LockAsync(ITransactionContext transaction, Guid id, CancellationToken cancellation)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        var account = context.State<LockedAccounts>().ById.GetValueOrDefault(id)
            ?? await AccountLocks.LockAsync(context, id, cancellation);
        return account.MergedInto is { } survivor ? await LockAsync(transaction, survivor, cancellation) : account;
    }

    public Task LockAllAsync(
        ITransactionContext transaction, IReadOnlyCollection<AccountIntent> intents, CancellationToken cancellation) =>
        locks.LockAsync(EfTransactionContext.ForWriting(transaction), intents, wait: true, cancellation);

    public Task<IReadOnlyList<Account>> LockDueAsync(
        ITransactionContext transaction, DateTimeOffset now, int limit, CancellationToken cancellation) =>
        AccountLocks.LockDueAsync(EfTransactionContext.ForWriting(transaction), now, limit, cancellation);

    public Task<DateTimeOffset?> LoadDueAsync(
        ITransactionContext transaction, Account account, DateTimeOffset until, CancellationToken cancellation) =>
        LotLoader.LoadDueAsync(EfTransactionContext.From(transaction), account, until, cancellation);

    public Task LoadLotsToSpendAsync(
        ITransactionContext transaction, Account account, Points points, CancellationToken cancellation) =>
        LotLoader.LoadToSpendAsync(EfTransactionContext.From(transaction), [(account, points)], cancellation);

    public Task LoadLotsAsync(
        ITransactionContext transaction, Account account, IEnumerable<Guid> ids, CancellationToken cancellation) =>
        LotLoader.LoadAsync(EfTransactionContext.From(transaction), account, ids, cancellation);

    public Task LoadHoldAsync(
        ITransactionContext transaction, Account account, Guid id, CancellationToken cancellation) =>
        LotLoader.LoadHoldAsync(EfTransactionContext.From(transaction), account, id, cancellation);

    public Task LoadWholeAsync(ITransactionContext transaction, Account account, CancellationToken cancellation) =>
        LotLoader.LoadWholeAsync(EfTransactionContext.From(transaction), account, cancellation);

    public async Task SaveAsync(ITransactionContext transaction, AccountChanges changes, CancellationToken cancellation)
    {
        var (context, account) = (EfTransactionContext.ForWriting(transaction), changes.Account);
        var locked = context.State<LockedAccounts>();
        if (!locked.ById.ContainsKey(account.Id) && account.Member is { } id)
        {
            await aliases.AddIdAsync(context, account.Id, id, cancellation);
        }

        locked.Add(account);
        context.State<StagedAccounts>().Add(changes);
    }

    public async Task UnloadAsync(ITransactionContext transaction, CancellationToken cancellation)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        await context.RunAsync(new SqlBatch(), cancellation);
        context.Forget<LockedAccounts>();
        context.Forget<KnownReferences>();
        context.Forget<KnownOrders>();
        context.Forget<KnownProfiles>();
    }

    public async Task EraseFormerIdsAsync(
        ITransactionContext transaction, Account account, CancellationToken cancellation)
    {
        LoyaltyDbContext database = await EfTransactionContext.ForWriting(transaction).DatabaseAsync(cancellation);
        await database.Set<AccountState>()
            .Where(former => account.Lineage.Contains(former.Id))
            .ExecuteUpdateAsync(set => set.SetProperty(former => former.Member, (MemberId?)null), cancellation);
    }
}
