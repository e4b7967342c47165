using System.Diagnostics.CodeAnalysis;
using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>
/// The first and last steps that operations share: it locks the account, answers repeats, and records the outcome.
/// <see cref="EarnPointsHandler"/> spells them out.
/// </summary>
internal sealed class AccountOperations(
    ITransactionManager transactions,
    IAccountRepository accounts,
    ILedgerRepository ledger,
    IAuditRepository audit,
    IOutboxRepository outbox,
    IProgramRepository programs,
    IOrderRepository orders,
    IMemberQueries members,
    AccountLoader loader,
    RetryDetector retries,
    TimeProvider clock)
{
    /// <summary>Runs an operation in a transaction, on a locked account that is up to now.</summary>
    public Task<Result<Receipt>> ExecuteAsync(
        OperationCommand command, Func<OperationContext, Task<Result<Receipt>>> serve,
        CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var other = await LockOtherAsync(transaction, command, cancellationToken);
            var start = await LockAsync(transaction, command, cancellationToken);
            if (start.IsAnswered)
            {
                return start.Answer;
            }

            var (account, origin, now) = start;
            await (other is null ? default : loader.CatchUpAsync(transaction, other, now, cancellationToken));
            return await serve(new OperationContext(transaction, account, other, origin, command.Actor, now));
        }, cancellationToken);

    /// <summary>Locks the member's account and brings it up to now, unless the answer is known already.</summary>
    public async Task<OperationStart> LockAsync(
        ITransactionContext transaction, OperationCommand command, CancellationToken cancellationToken)
    {
        var account = await accounts.LockAsync(transaction, command.Member, cancellationToken);
        if (await ledger.FindAsync(transaction, command.Key, cancellationToken) is { } first)
        {
            return new OperationStart(await AnswerRepeatAsync(transaction, command, first, cancellationToken));
        }

        if (command.Type == EntryType.Earn
            && await orders.LockAsync(transaction, command.Key.Reference, cancellationToken) is not null)
        {
            var detail = $"'{command.Reference}' is an order's id. Send that order as it now stands.";
            return new OperationStart(new Refusal(RefusalCode.ReferenceConflict, detail));
        }

        if (account is null && !command.OpensAccount)
        {
            return new OperationStart(Refusal.MemberNotFound());
        }

        if (account is null && TillLimits.RefuseOpening(command.Actor, command.Member) is { } forbidden)
        {
            return new OperationStart(forbidden);
        }

        // Read under the lock, the time does not run backwards from one of the account's entries to the next.
        account ??= Account.Open(command.Member);
        var now = Enter(account, command);
        await loader.CatchUpAsync(transaction, account, now, cancellationToken);
        var at = command.AsOf ?? command.DatedAt;
        var then = await FindAccountBeforeMergeAsync(transaction, account, command.Member, at, cancellationToken);
        var other = command.OtherMember is { } named
            ? await accounts.LockAsync(transaction, named, cancellationToken)
            : null;
        var origin = command.ToOrigin(account.Member!.Value, other?.Member) with { FormerAccount = then };
        return new OperationStart(null, account, origin, now);
    }

    /// <summary>The account that a member id led to at some time, if it was since merged into this one.</summary>
    public async ValueTask<Guid?> FindAccountBeforeMergeAsync(
        ITransactionContext transaction,
        Account account,
        MemberId member,
        DateTimeOffset? at,
        CancellationToken cancellationToken) =>
        account.Member != member && at is not null
            && await members.FindAsync(transaction, member, at, cancellationToken) is { Account.Id: var then }
            && then != account.Id
            ? then
            : null;

    /// <summary>The member's own entry with that reference. Another member's is not theirs to follow up.</summary>
    public async Task<LedgerEntry?> FindOwnEntryAsync(
        OperationContext context, OperationKey key, CancellationToken cancellationToken) =>
        await ledger.FindAsync(context.Transaction, key, cancellationToken) is { } entry && context.Account.Owns(entry)
            ? entry
            : null;

    /// <summary>Runs the operation's rule. Passes a refusal on, or saves the accounts and gives a receipt.</summary>
    public async Task<Result<Receipt>> ApplyAsync(
        OperationContext context, Func<Account, Result<LedgerEntry>> rule, CancellationToken cancellationToken)
    {
        var (transaction, account, other, _, actor, _) = context;
        var outcome = await loader.RunAsync(transaction, () => rule(account), cancellationToken);
        if (outcome.IsRefused)
        {
            return outcome.Refusal;
        }

        // A merged account goes first: it shares lots and holds with the survivor, whose word is the last.
        account.ReviewTier(await programs.GetAsync(transaction, cancellationToken), outcome.Value.RecordedAt);
        Account[] changed = other is null ? [account] : other.ClosedAt is null ? [account, other] : [other, account];
        foreach (var each in changed)
        {
            await SaveAsync(transaction, each, actor, cancellationToken);
        }

        return new Receipt(EntrySummary.Of(outcome.Value), account.Balance);
    }

    public async Task SaveAsync(
        ITransactionContext transaction, Account account, Actor actor, CancellationToken cancellationToken)
    {
        var changes = account.TakeChanges();
        await accounts.SaveAsync(transaction, changes, cancellationToken);
        await ledger.AppendAsync(transaction, changes.Postings, cancellationToken);
        await audit.AppendAsync(transaction, AuditRecord.Of(changes.Postings, actor), cancellationToken);
        await outbox.AddAsync(transaction, AccountEvent.Of(changes), cancellationToken);
    }

    /// <summary>Starts a change that may touch several accounts.</summary>
    public LockedAccountSet NewAccountSet(ITransactionContext transaction, Actor actor, DateTimeOffset now) =>
        new(transaction, actor, now, accounts, loader);

    /// <summary>The same round one account, which is locked before the time is read.</summary>
    public async Task<LockedAccountSet> LockAccountSetAsync(
        ITransactionContext transaction, Guid account, Actor actor, CancellationToken cancellationToken)
    {
        await accounts.LockAsync(transaction, account, cancellationToken);
        return NewAccountSet(transaction, actor, clock.Now());
    }

    /// <summary>Saves those of its accounts that have new entries.</summary>
    public async Task SaveAsync(LockedAccountSet lockedAccounts, CancellationToken cancellationToken)
    {
        foreach (var account in lockedAccounts.Accounts.Where(account => account.UnsavedEntries.Any()))
        {
            account.ReviewTier(
                await programs.GetAsync(lockedAccounts.Transaction, cancellationToken), lockedAccounts.RecordedAt);
            await SaveAsync(lockedAccounts.Transaction, account, lockedAccounts.Actor, cancellationToken);
        }
    }

    /// <summary>Writes down what time has done to a locked account.</summary>
    public async Task CatchUpAndSaveAsync(
        ITransactionContext transaction, Account account, CancellationToken cancellationToken)
    {
        await loader.CatchUpAsync(transaction, account, clock.Now(), cancellationToken);
        await SaveAsync(transaction, account, Actor.System, cancellationToken);
    }

    /// <summary>Locks both accounts of a transfer or a merge, in the order that everyone shares.</summary>
    private async ValueTask<Account?> LockOtherAsync(
        ITransactionContext transaction, OperationCommand command, CancellationToken cancellationToken)
    {
        if (command.OtherMember is not { } other)
        {
            return null;
        }

        await accounts.LockAllAsync(transaction, [command.Intent, new AccountIntent(other)], cancellationToken);
        return await accounts.LockAsync(transaction, other, cancellationToken);
    }

    private async Task<Result<Receipt>> AnswerRepeatAsync(
        ITransactionContext transaction, OperationCommand command, LedgerEntry first,
        CancellationToken cancellationToken)
    {
        if (!await retries.IsRetryAsync(transaction, command, first, cancellationToken))
        {
            return new Refusal(
                RefusalCode.ReferenceConflict,
                $"The reference '{command.Reference}' was used for another {command.Type.Name()}, with another member "
                + "or other content. Send that same request again, or use a new reference.");
        }

        var account = await accounts.LockAsync(transaction, first.AccountId, cancellationToken);
        await loader.CatchUpAsync(transaction, account, Enter(account, command), cancellationToken);
        return new Receipt(EntrySummary.Of(first), account.Balance) { IsRepeat = true };
    }

    /// <summary>The time by which the command is judged.</summary>
    private DateTimeOffset Enter(Account account, OperationCommand command)
    {
        if (command.AsOf is not null)
        {
            account.BeginImport(clock.Now());
        }

        return command.AsOf ?? clock.Now();
    }
}

/// <summary>An operation under way.</summary>
/// <param name="Other">The second account of a transfer or a merge, if there is such a member.</param>
internal sealed record OperationContext(
    ITransactionContext Transaction, Account Account, Account? Other, OperationOrigin Origin, Actor Actor,
    DateTimeOffset Now);

/// <summary>How an operation starts: with its answer already known, or with a locked account and the time.</summary>
internal readonly record struct OperationStart(
    Result<Receipt>? Answer, Account? Account = null, OperationOrigin? Origin = null, DateTimeOffset Now = default)
{
    [MemberNotNullWhen(true, nameof(Answer))]
    [MemberNotNullWhen(false, nameof(Account))]
    public bool IsAnswered => Answer is not null;

    public void Deconstruct(out Account account, out OperationOrigin origin, out DateTimeOffset now) =>
        (account, origin, now) = (Account!, Origin!, Now);
}
