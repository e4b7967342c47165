using System.Diagnostics.CodeAnalysis;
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
        await accounts.CatchUpAsync(transaction, account, now, cancellation);
        return new Opening(null, account, now);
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
            await accounts.CatchUpAsync(transaction, other, own.Now, cancellation);
        }

        return (own, other);
    }

    /// <summary>The member's own entry with that reference. Another member's is not theirs to follow up.</summary>
    public async Task<LedgerEntry?> FindOwnAsync(
        ITransactionContext transaction, Account account, OperationKey key, CancellationToken cancellation) =>
        await ledger.FindAsync(transaction, key, cancellation) is { } entry && account.Owns(entry) ? entry : null;

    /// <summary>Passes a refusal on, or saves the account and answers with a receipt.</summary>
    public async Task<Result<Receipt>> RecordAsync(
        ITransactionContext transaction,
        Account account,
        Result<LedgerEntry> outcome,
        Actor actor,
        CancellationToken cancellation)
    {
        if (outcome.IsRefused)
        {
            return outcome.Refusal;
        }

        account.ReviewTier(await programs.GetAsync(transaction, cancellation), outcome.Value.RecordedAt);
        await SaveAsync(transaction, account, actor, cancellation);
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
        await accounts.CatchUpAsync(transaction, account, clock.Now(), cancellation);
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
        await accounts.CatchUpAsync(transaction, account, Enter(account, command), cancellation);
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
internal readonly record struct Opening(Result<Receipt>? Answer, Account? Account = null, DateTimeOffset Now = default)
{
    [MemberNotNullWhen(true, nameof(Answer))]
    [MemberNotNullWhen(false, nameof(Account))]
    public bool IsAnswered => Answer is not null;

    public void Deconstruct(out Account account, out DateTimeOffset now) => (account, now) = (Account!, Now);
}
