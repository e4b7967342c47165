using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Imports;

/// <summary>Sets a member's balance to the figure in a list, as of the list's time.</summary>
internal sealed class BalanceImporter(
    ILedgerRepository ledger, IProgramRepository programs, IBuyerTimestampRepository buyerTimestamps,
    AccountOperations operations)
{
    public async Task<Result<RowOutcome>> ApplyAsync(
        ITransactionContext transaction, RowContext context, CancellationToken cancellationToken)
    {
        // Release 0.2.0 recorded a new member's figure as an earn.
        var row = context.Row;
        if (await ledger.FindAsync(transaction, row.Key, cancellationToken) is not null
            || await ledger.FindAsync(transaction, row.Key with { Type = EntryType.Earn }, cancellationToken)
                is not null)
        {
            return RowOutcome.AlreadyApplied;
        }

        // An older year of running balances must not replace a newer one, though it is imported later.
        if (row.BalanceAt is { } at
            && !await buyerTimestamps.SaveChangeAsync(transaction, $"balance {row.Owner}", at, cancellationToken))
        {
            return RowOutcome.Outdated;
        }

        var listed = new ListedBalance(row.List!.Id, row.Balance!.Value)
        {
            ExpiresAt = row.ExpiresAt,
            Tier = row.Tier,
            Lifetime = row.Lifetime,
        };
        var command = new SetBalance
        {
            Member = row.Owner,
            Reference = row.Reference,
            Actor = context.Actor,
            AsOf = row.At,
        };
        var rulebook = await programs.GetAsync(transaction, cancellationToken);
        var start = await operations.LockAsync(transaction, command, cancellationToken);
        if (start.IsAnswered)
        {
            return start.Answer.Map(_ => RowOutcome.Applied);
        }

        var (account, origin, now) = start;
        var set = await operations.ApplyAsync(
            transaction, account, () => account.SetBalance(listed, rulebook, origin, now), cancellationToken);
        if (set.IsRefused)
        {
            return set.Refusal;
        }

        await operations.SaveAsync(transaction, account, command.Actor, cancellationToken);
        return account.Membership?.ListedAt > now ? RowOutcome.Outdated : RowOutcome.Applied;
    }

    /// <summary>Its reference already identifies the list, the member and the time.</summary>
    private sealed record SetBalance : OperationCommand
    {
        internal override EntryType Type => EntryType.Adjust;

        internal override bool OpensAccount => true;

        private protected override Fingerprint AddTo(Fingerprint content) => content;

        private protected override EntryNote AddTo(EntryNote note) => note with { Reason = "Imported balance" };
    }
}
