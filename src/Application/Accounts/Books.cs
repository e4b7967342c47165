using System.Diagnostics.CodeAnalysis;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Events;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>
/// The first and last steps that operations share. <see cref="EarnPointsHandler"/> spells out the last.
/// </summary>
internal sealed class Books(
    IAccountRepository accounts,
    ILedgerRepository ledger,
    IAuditRepository audit,
    IOutboxRepository outbox,
    IProgramRepository programs,
    IMemberQueries members,
    AccountLoader loader,
    TimeProvider clock)
{
    /// <summary>
    /// Locks the member's account and brings it up to now, unless the command can be answered at once.
    /// </summary>
    public async Task<Opening> LockAsync(
        ITransactionContext transaction, OperationCommand command, CancellationToken cancellation)
    {
        var account = await accounts.LockAsync(transaction, command.Member, cancellation);
        if (await ledger.FindAsync(transaction, command.Key, cancellation) is { } first)
        {
            return new Opening(await AnswerRepeatAsync(transaction, command, first, cancellation));
        }

        if (account is null && !command.OpensAccount)
        {
            return new Opening(Refusal.MemberNotFound());
        }

        // Read under the lock, the time does not run backwards from one of the account's entries to the next.
        account ??= Account.Open(command.Member);
        var now = Enter(account, command);
        await loader.CatchUpAsync(transaction, account, now, cancellation);
        var origin = command.ToOrigin();
        if (account.Member != command.Member && (command.AsOf ?? command.DatedAt) is { } at
            && await members.FindAsync(transaction, command.Member, at, cancellation) is { Account.Id: var then }
            && then != account.Id)
        {
            origin = origin with { FormerAccount = then };
        }

        return new Opening(null, account, origin, now);
    }

    /// <summary>Locks both accounts of a transfer or a merge, in the shared order.</summary>
    public async Task<(Opening Own, Account? Other)> LockPairAsync(
        ITransactionContext transaction, OperationCommand command, CancellationToken cancellation)
    {
        var otherMember = command.OtherMember!.Value;
        await accounts.LockAllAsync(transaction, [command.Intent, new AccountIntent(otherMember)], cancellation);
        var other = await accounts.LockAsync(transaction, otherMember, cancellation);
        var own = await LockAsync(transaction, command, cancellation);
        if (other is not null && !own.IsAnswered)
        {
            await loader.CatchUpAsync(transaction, other, own.Now, cancellation);
        }

        return (own, other);
    }

    /// <summary>The member's own entry with that reference. Another member's is not theirs to follow up.</summary>
    public async Task<LedgerEntry?> FindOwnAsync(
        ITransactionContext transaction, Account account, OperationKey key, CancellationToken cancellation) =>
        await ledger.FindAsync(transaction, key, cancellation) is { } entry && account.Owns(entry) ? entry : null;

    /// <summary>Runs an operation's rule. Passes a refusal on, or saves the account and answers with a receipt.</summary>
    /// <param name="other">The second account of a transfer or a merge.</param>
    public async Task<Result<Receipt>> RecordAsync(
        ITransactionContext transaction,
        Account account,
        Func<Result<LedgerEntry>> rule,
        Actor actor,
        CancellationToken cancellation,
        Account? other = null)
    {
        var outcome = await loader.RunAsync(transaction, rule, cancellation);
        if (outcome.IsRefused)
        {
            return outcome.Refusal;
        }

        // A merged account goes first: it shares lots and holds with the survivor, whose word is the last.
        await (other?.ClosedAt is null ? Task.CompletedTask : SaveAsync(transaction, other, actor, cancellation));
        account.ReviewTier(await programs.GetAsync(transaction, cancellation), outcome.Value.RecordedAt);
        await SaveAsync(transaction, account, actor, cancellation);
        await (other is { ClosedAt: null } ? SaveAsync(transaction, other, actor, cancellation) : Task.CompletedTask);
        return new Receipt(EntrySummary.Of(outcome.Value), account.Balance);
    }

    public async Task SaveAsync(
        ITransactionContext transaction, Account account, Actor actor, CancellationToken cancellation)
    {
        var changes = account.TakeChanges();
        await accounts.SaveAsync(transaction, changes, cancellation);
        await ledger.AppendAsync(transaction, changes.Postings, cancellation);
        await audit.AppendAsync(transaction, AuditRecord.Of(changes.Postings, actor), cancellation);
        await outbox.AddAsync(transaction, AccountEvent.Of(changes), cancellation);
    }

    /// <summary>Writes down what time has done to a locked account.</summary>
    public async Task SettleAsync(ITransactionContext transaction, Account account, CancellationToken cancellation)
    {
        await loader.CatchUpAsync(transaction, account, clock.Now(), cancellation);
        await SaveAsync(transaction, account, Actor.System, cancellation);
    }

    private async Task<Result<Receipt>> AnswerRepeatAsync(
        ITransactionContext transaction, OperationCommand command, LedgerEntry first, CancellationToken cancellation)
    {
        if (!command.ToFingerprint().AsSpan().SequenceEqual(first.Fingerprint))
        {
            return new Refusal(
                RefusalCode.ReferenceConflict,
                $"The reference '{command.Reference}' was used for another {command.Type.Name()}, with another member "
                + "or other content. Send that same request again, or use a new reference.");
        }

        var account = await accounts.LockAsync(transaction, first.AccountId, cancellation);
        await loader.CatchUpAsync(transaction, account, Enter(account, command), cancellation);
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

/// <summary>How an operation starts: with its answer already known, or with a locked account and the time.</summary>
internal readonly record struct Opening(
    Result<Receipt>? Answer, Account? Account = null, Origin? Origin = null, DateTimeOffset Now = default)
{
    [MemberNotNullWhen(true, nameof(Answer))]
    [MemberNotNullWhen(false, nameof(Account))]
    public bool IsAnswered => Answer is not null;

    public void Deconstruct(out Account account, out Origin origin, out DateTimeOffset now) =>
        (account, origin, now) = (Account!, Origin!, Now);
}
