using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Application.Importing;

/// <summary>Brings a member to the figure in a list: by an opening earn, or else by an adjustment.</summary>
internal sealed class PastBalances(
    ISender sender,
    IAccountRepository accounts,
    ILedgerRepository ledger,
    IBuyerMarkRepository marks,
    Teller teller,
    TimeProvider clock)
{
    public async Task<Result<RowOutcome>> ApplyAsync(
        ITransactionContext transaction, PastRow past, CancellationToken cancellation)
    {
        var (row, change) = (past.Row, past.Row.Balance!.Value);
        if (await ledger.FindAsync(transaction, row.Key, cancellation) is not null
            || await ledger.FindAsync(transaction, row.Key with { Type = EntryType.Adjust }, cancellation) is not null)
        {
            return RowOutcome.AlreadyApplied;
        }

        // The ledger has no entry for a figure that changed nothing, and an older year must not outrank that either.
        if (row.BalanceAt is { } at
            && !await marks.SaveChangeAsync(transaction, $"balance {row.Owner}", at, cancellation))
        {
            return RowOutcome.Outdated;
        }

        var account = await accounts.LockAsync(transaction, row.Owner, cancellation);
        if (account is not null)
        {
            await teller.SettleAsync(transaction, account, cancellation);
            change -= account.Balance.Total();
        }

        if (change == Points.Zero || (account is not null && await HadFigureAsync(transaction, past, account)))
        {
            return account is null ? RowOutcome.Skipped : RowOutcome.AlreadyApplied;
        }

        var isNew = account is not { HasEntries: true };
        OperationCommand command = isNew || (change.IsPositive && row.ExpiresAt is not null)
            ? new EarnPoints { Points = change, ExpiresAt = row.ExpiresAt }
            : new AdjustPoints { Points = change, Reason = $"Brought to the imported balance of {row.Balance}" };
        command = command with
        {
            Member = row.Member!.Value,
            Reference = row.Reference,
            Actor = past.Actor,
            AsOf = clock.Now(),
        };
        return (await sender.Send(command, cancellation)).Map(_ => RowOutcome.Applied);
    }

    /// <summary>Whether the member has had their figure at any time since the list was first imported.</summary>
    private async Task<bool> HadFigureAsync(ITransactionContext transaction, PastRow past, Account account)
    {
        if (past.ListedAt is not { } listedAt)
        {
            return false;
        }

        var before = Points.Zero;
        await foreach (var entry in ledger.ReadUntil(transaction, account.Id, clock.Now() + Instant.MaxClockSkew))
        {
            if (entry.RecordedAt >= listedAt && before == past.Row.Balance)
            {
                return true;
            }

            before = entry.Balance.Total();
        }

        return false;
    }
}
