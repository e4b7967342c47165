using System.Diagnostics.CodeAnalysis;

namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>
/// The steps that handlers share to lock and change an account. <see cref="EarnPointsHandler"/> shows their use.
/// </summary>
internal sealed class AccountOperations(
    IAccountRepository accounts,
    ILedgerRepository ledger,
    IAuditRepository audit,
    IOutboxRepository outbox,
    IProgramRepository programs,
    IOrderRepository orders,
    IActionUseRepository actions,
    IMemberQueries members,
    AccountLoader loader,
    RetryDetector retries,
    TimeProvider clock)
{
    /// <summary>Locks the command's accounts and applies what is due, unless it is a retry or is refused.</summary>
    public async Task<OperationStart> LockAsync(
        ITransactionContext transaction, OperationCommand command, CancellationToken cancellationToken)
    {
        Account? other = null;
        if (command.OtherMember is { } otherId)
        {
            // Locking both at once takes the locks in sorted order, which avoids deadlocks.
            await accounts.LockAllAsync(transaction, [command.Intent, new AccountIntent(otherId)], cancellationToken);
            other = await accounts.LockAsync(transaction, otherId, cancellationToken);
        }

        var account = await accounts.LockAsync(transaction, command.Member, cancellationToken);
        var first = command is RecordAction
            ? await actions.FindAsync(transaction, command.Key.Reference, cancellationToken)
            : await ledger.FindAsync(transaction, command.Key, cancellationToken);
        if (first is not null)
        {
            return new OperationStart(await AnswerRepeatAsync(transaction, command, first, cancellationToken));
        }

        if (command is EarnPoints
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

        account ??= Account.Open(command.Member);
        var now = await CatchUpAsync(transaction, account, command, cancellationToken);
        if (other is not null)
        {
            await loader.CatchUpAsync(transaction, other, now, cancellationToken);
        }

        var at = command.AsOf ?? command.DatedAt;
        var former = await FindAccountBeforeMergeAsync(transaction, account, command.Member, at, cancellationToken);
        var origin = command.ToOrigin(account.Member!.Value, other?.Member) with { FormerAccount = former };
        return new OperationStart(null, new(transaction, account, other, origin, command.Actor, now));
    }

    /// <summary>Runs a method of the account, loading what it needs, and reviews the tier. It saves nothing.</summary>
    public async ValueTask<Result<LedgerEntry>> ApplyAsync(
        ITransactionContext transaction, Account account, Func<Result<LedgerEntry>> rule,
        CancellationToken cancellationToken)
    {
        var result = await loader.RunAsync(transaction, rule, cancellationToken);
        if (!result.IsRefused)
        {
            await ReviewTierAsync(transaction, account, result.Value.RecordedAt, cancellationToken);
        }

        return result;
    }

    /// <inheritdoc cref="Account.ReviewTier"/>
    public async ValueTask<bool> ReviewTierAsync(
        ITransactionContext transaction, Account account, DateTimeOffset now, CancellationToken cancellationToken)
    {
        var rulebook = await programs.GetAsync(transaction, cancellationToken);
        await loader.IncludeSpendAsync(transaction, account, rulebook.InForceAt(now), cancellationToken);
        return account.ReviewTier(rulebook, now);
    }

    /// <summary>The same four writes as in an operation's handler, for other changes such as an expiry.</summary>
    public async Task SaveAsync(
        ITransactionContext transaction, Account account, Actor actor, CancellationToken cancellationToken)
    {
        var changes = account.TakeChanges();
        await accounts.SaveAsync(transaction, changes, cancellationToken);
        await ledger.AppendAsync(transaction, changes.Postings, cancellationToken);
        await audit.AppendAsync(transaction, AuditRecord.Of(changes.Postings, actor), cancellationToken);
        await outbox.AddAsync(transaction, AccountEvent.Of(changes), cancellationToken);
    }

    /// <summary>The account that a member id had at a past time, if it was since merged into this one.</summary>
    public async ValueTask<Guid?> FindAccountBeforeMergeAsync(
        ITransactionContext transaction, Account account, MemberId member, DateTimeOffset? at,
        CancellationToken cancellationToken)
    {
        if (account.Member == member || at is null)
        {
            return null;
        }

        var former = (await members.FindAsync(transaction, member, at, cancellationToken))?.Account.Id;
        return former == account.Id ? null : former;
    }

    /// <returns>Null if there is no such entry, or it is another member's.</returns>
    public async Task<LedgerEntry?> FindOwnEntryAsync(
        OperationContext context, OperationKey key, CancellationToken cancellationToken) =>
        await ledger.FindAsync(context.Transaction, key, cancellationToken) is { } entry && context.Account.Owns(entry)
            ? entry
            : null;

    public LockedAccountSet NewAccountSet(ITransactionContext transaction, Actor actor, DateTimeOffset now) =>
        new(transaction, actor, now, accounts, loader);

    /// <summary>Locks one account, and then starts a set with the time as read under that lock.</summary>
    public async Task<LockedAccountSet> LockAccountSetAsync(
        ITransactionContext transaction, Guid account, Actor actor, CancellationToken cancellationToken)
    {
        await accounts.LockAsync(transaction, account, cancellationToken);
        return NewAccountSet(transaction, actor, clock.Now());
    }

    /// <summary>Reviews the tier of each account in the set that has new entries or stamps, and saves it.</summary>
    public async Task SaveAsync(LockedAccountSet set, CancellationToken cancellationToken)
    {
        foreach (var account in set.Accounts.Where(account => account.UnsavedEntries.Any() || account.HasUnsavedStamps))
        {
            await ReviewTierAsync(set.Transaction, account, set.RecordedAt, cancellationToken);
            await SaveAsync(set.Transaction, account, set.Actor, cancellationToken);
        }
    }

    /// <summary>Saves what is due on a locked account, such as expiries.</summary>
    public async Task CatchUpAndSaveAsync(
        ITransactionContext transaction, Account account, CancellationToken cancellationToken)
    {
        await loader.CatchUpAsync(transaction, account, clock.Now(), cancellationToken);
        await SaveAsync(transaction, account, Actor.System, cancellationToken);
    }

    private async Task<Result<Receipt>> AnswerRepeatAsync(
        ITransactionContext transaction, OperationCommand command, LedgerEntry first,
        CancellationToken cancellationToken)
    {
        if (!await retries.IsRetryAsync(transaction, command, first, cancellationToken))
        {
            return new Refusal(
                RefusalCode.ReferenceConflict,
                $"The reference '{command.Reference}' was used for another {command.Name}, with another member "
                + "or other content. Send that same request again, or use a new reference.");
        }

        var account = await accounts.LockAsync(transaction, first.AccountId, cancellationToken);
        await CatchUpAsync(transaction, account, command, cancellationToken);
        return Receipt.Of(first, account) with { IsRepeat = true };
    }

    /// <returns>The command's time, read under the lock so that an account's entries never go back in time.</returns>
    private async ValueTask<DateTimeOffset> CatchUpAsync(
        ITransactionContext transaction, Account account, OperationCommand command, CancellationToken cancellationToken)
    {
        if (command.AsOf is not null)
        {
            account.BeginImport(clock.Now());
        }

        var now = command.AsOf ?? clock.Now();
        var isSale = command is { Type: EntryType.Earn, AsOf: null };
        await loader.CatchUpAsync(transaction, account, now, isSale, cancellationToken);
        return now;
    }
}

/// <param name="Other">The second account of a transfer or a merge, if that member exists.</param>
internal readonly record struct OperationContext(
    ITransactionContext Transaction, Account Account, Account? Other, OperationOrigin Origin, Actor Actor,
    DateTimeOffset Now);

/// <summary>Either an early answer (a refusal, or a retry's receipt) or the context to go on with.</summary>
internal readonly record struct OperationStart(Result<Receipt>? Answer, OperationContext Context = default)
{
    [MemberNotNullWhen(true, nameof(Answer))]
    public bool IsAnswered => Answer is not null;

    public void Deconstruct(out Account account, out OperationOrigin origin, out DateTimeOffset now) =>
        (account, origin, now) = (Context.Account, Context.Origin, Context.Now);
}
