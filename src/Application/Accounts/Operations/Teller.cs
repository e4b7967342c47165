using System.Diagnostics.CodeAnalysis;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Events;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>
/// The first and last steps that operations share: it locks the account, answers repeats, and records the outcome.
/// <see cref="EarnPointsHandler"/> spells them out.
/// </summary>
internal sealed class Teller(
    ITransactionManager transactions,
    IAccountRepository accounts,
    ILedgerRepository ledger,
    IAuditRepository audit,
    IOutboxRepository outbox,
    IProgramRepository programs,
    IOrderRepository orders,
    IMemberQueries members,
    AccountLoader loader,
    Retries retries,
    TimeProvider clock)
{
    /// <summary>Runs an operation in a transaction, on a locked account that is up to now.</summary>
    public Task<Result<Receipt>> ServeAsync(
        OperationCommand command, Func<Visit, Task<Result<Receipt>>> serve, CancellationToken cancellation) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var other = await LockOtherAsync(transaction, command, cancellation);
            var opening = await LockAsync(transaction, command, cancellation);
            if (opening.IsAnswered)
            {
                return opening.Answer;
            }

            var (account, origin, now) = opening;
            await (other is null ? default : loader.CatchUpAsync(transaction, other, now, cancellation));
            return await serve(new Visit(transaction, account, other, origin, command.Actor, now));
        }, cancellation);

    /// <summary>Locks the member's account and brings it up to now, unless the answer is known already.</summary>
    public async Task<Opening> LockAsync(
        ITransactionContext transaction, OperationCommand command, CancellationToken cancellation)
    {
        var account = await accounts.LockAsync(transaction, command.Member, cancellation);
        if (await ledger.FindAsync(transaction, command.Key, cancellation) is { } first)
        {
            return new Opening(await AnswerRepeatAsync(transaction, command, first, cancellation));
        }

        if (command.Type == EntryType.Earn
            && await orders.LockAsync(transaction, command.Key.Reference, cancellation) is not null)
        {
            var detail = $"'{command.Reference}' is an order's id. Send that order as it now stands.";
            return new Opening(new Refusal(RefusalCode.ReferenceConflict, detail));
        }

        if (account is null && !command.OpensAccount)
        {
            return new Opening(Refusal.MemberNotFound());
        }

        if (account is null && TillLimits.RefuseOpening(command.Actor, command.Member) is { } forbidden)
        {
            return new Opening(forbidden);
        }

        // Read under the lock, the time does not run backwards from one of the account's entries to the next.
        account ??= Account.Open(command.Member);
        var now = Enter(account, command);
        await loader.CatchUpAsync(transaction, account, now, cancellation);
        var at = command.AsOf ?? command.DatedAt;
        var then = await FormerAsync(transaction, account, command.Member, at, cancellation);
        var other = command.OtherMember is { } named
            ? await accounts.LockAsync(transaction, named, cancellation)
            : null;
        var origin = command.ToOrigin(account.Member!.Value, other?.Member) with { FormerAccount = then };
        return new Opening(null, account, origin, now);
    }

    /// <summary>The account that a member id led to at some time, if it was since merged into this one.</summary>
    public async ValueTask<Guid?> FormerAsync(
        ITransactionContext transaction,
        Account account,
        MemberId member,
        DateTimeOffset? at,
        CancellationToken cancellation) =>
        account.Member != member && at is not null
            && await members.FindAsync(transaction, member, at, cancellation) is { Account.Id: var then }
            && then != account.Id
            ? then
            : null;

    /// <summary>The member's own entry with that reference. Another member's is not theirs to follow up.</summary>
    public async Task<LedgerEntry?> FindOwnAsync(Visit visit, OperationKey key, CancellationToken cancellation) =>
        await ledger.FindAsync(visit.Transaction, key, cancellation) is { } entry && visit.Account.Owns(entry)
            ? entry
            : null;

    /// <summary>Runs the operation's rule. Passes a refusal on, or saves the accounts and gives a receipt.</summary>
    public async Task<Result<Receipt>> RecordAsync(
        Visit visit, Func<Account, Result<LedgerEntry>> rule, CancellationToken cancellation)
    {
        var (transaction, account, other, _, actor, _) = visit;
        var outcome = await loader.RunAsync(transaction, () => rule(account), cancellation);
        if (outcome.IsRefused)
        {
            return outcome.Refusal;
        }

        // A merged account goes first: it shares lots and holds with the survivor, whose word is the last.
        account.ReviewTier(await programs.GetAsync(transaction, cancellation), outcome.Value.RecordedAt);
        Account[] changed = other is null ? [account] : other.ClosedAt is null ? [account, other] : [other, account];
        foreach (var each in changed)
        {
            await SaveAsync(transaction, each, actor, cancellation);
        }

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

    /// <summary>Starts a change that may touch several accounts.</summary>
    public Sitting Sit(ITransactionContext transaction, Actor actor, DateTimeOffset now) =>
        new(transaction, actor, now, accounts, loader);

    /// <summary>The same round one account, which is locked before the time is read.</summary>
    public async Task<Sitting> SitAsync(
        ITransactionContext transaction, Guid account, Actor actor, CancellationToken cancellation)
    {
        await accounts.LockAsync(transaction, account, cancellation);
        return Sit(transaction, actor, clock.Now());
    }

    /// <summary>Saves those of its accounts that have new entries.</summary>
    public async Task SaveAsync(Sitting sitting, CancellationToken cancellation)
    {
        foreach (var account in sitting.Accounts.Where(account => account.UnsavedEntries.Any()))
        {
            account.ReviewTier(await programs.GetAsync(sitting.Transaction, cancellation), sitting.RecordedAt);
            await SaveAsync(sitting.Transaction, account, sitting.Actor, cancellation);
        }
    }

    /// <summary>Writes down what time has done to a locked account.</summary>
    public async Task SettleAsync(ITransactionContext transaction, Account account, CancellationToken cancellation)
    {
        await loader.CatchUpAsync(transaction, account, clock.Now(), cancellation);
        await SaveAsync(transaction, account, Actor.System, cancellation);
    }

    /// <summary>Locks both accounts of a transfer or a merge, in the order that everyone shares.</summary>
    private async ValueTask<Account?> LockOtherAsync(
        ITransactionContext transaction, OperationCommand command, CancellationToken cancellation)
    {
        if (command.OtherMember is not { } other)
        {
            return null;
        }

        await accounts.LockAllAsync(transaction, [command.Intent, new AccountIntent(other)], cancellation);
        return await accounts.LockAsync(transaction, other, cancellation);
    }

    private async Task<Result<Receipt>> AnswerRepeatAsync(
        ITransactionContext transaction, OperationCommand command, LedgerEntry first, CancellationToken cancellation)
    {
        if (!await retries.IsRetryAsync(transaction, command, first, cancellation))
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

/// <summary>An operation under way.</summary>
/// <param name="Other">The second account of a transfer or a merge, if there is such a member.</param>
internal sealed record Visit(
    ITransactionContext Transaction, Account Account, Account? Other, Origin Origin, Actor Actor, DateTimeOffset Now);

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
