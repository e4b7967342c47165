using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Imports;

/// <summary>
/// A refund under a number that no purchase has is priced by the plain earn rule. If that purchase arrives later, the
/// refund is offset and recorded again against it, so that the order of the files makes no difference.
/// </summary>
internal sealed class UnmatchedRefunds(
    IAccountRepository accounts,
    ILedgerRepository ledger,
    IProgramRepository programs,
    AccountOperations operations,
    TimeProvider clock)
{
    /// <summary>The key of the first refund under a purchase's number.</summary>
    public static OperationKey? KeyOf(ImportRow row) =>
        row is { Type: EntryType.Earn, Amount: not null } ? row.Key with { Type = EntryType.Refund } : null;

    /// <summary>The unmatched refunds under the row's number, if the row is a purchase that is new.</summary>
    public async Task<List<LedgerEntry>> FindAsync(
        ITransactionContext transaction, ImportRow row, CancellationToken cancellationToken)
    {
        if (KeyOf(row) is not { } key
            || await ledger.FindAsync(transaction, key, cancellationToken) is not { ParentId: null } first
            || await ledger.FindAsync(transaction, row.Key, cancellationToken) is not null
            || (await accounts.LockAsync(transaction, row.Owner, cancellationToken))?.Owns(first) is not true)
        {
            return [];
        }

        return await ledger.ReadUntil(transaction, first.AccountId, clock.Now()).Where(IsUnmatched)
            .ToListAsync(cancellationToken);

        bool IsUnmatched(LedgerEntry entry) => entry is { Type: EntryType.Refund, ParentId: null }
            && entry.Explain() is { Imported: true, Correction: null, Amount.Value: var amount }
            && (entry.Id == first.Id
                || new DateTimeOffset?[] { entry.OccurredAt, null }.Any(
                    at => GeneratedReferences.IsOfFurtherRefund(
                        entry.Reference, row with { At = at, Amount = amount })));
    }

    /// <returns>The refund as a row that names its purchase, or null if it cannot be offset.</returns>
    public async Task<RowContext?> OffsetAsync(
        ITransactionContext transaction, LedgerEntry refund, RowContext purchase, CancellationToken cancellationToken)
    {
        var (explanation, row) = (refund.Explain(), purchase.Row);
        var command = new AdjustPoints
        {
            Member = row.Member!.Value,
            Reference = Clawback.RebookedReference(refund.Reference!.Value),
            Points = explanation.Refund!.Owed,
            Reason = $"Offsets a refund of '{row.Reference}' that was imported before it, and is now booked against it",
            Actor = purchase.Actor,
            AsOf = refund.OccurredAt - Account.OffsetLead,
        };
        if (explanation.Refund.Owed.IsPositive && !await TryOffsetAsync(transaction, command, cancellationToken))
        {
            return null;
        }

        var again = new ImportRow
        {
            File = row.File,
            Line = row.Line,
            Type = EntryType.Refund,
            Member = row.Member,
            Survivor = row.Survivor,
            Reference = command.Reference,
            At = refund.OccurredAt,
            Amount = explanation.Amount!.Value.Value,
            Follows = row.Reference,
        };
        return purchase with { Row = again };
    }

    private async Task<bool> TryOffsetAsync(
        ITransactionContext transaction, AdjustPoints command, CancellationToken cancellationToken)
    {
        var start = await operations.LockAsync(transaction, command, cancellationToken);
        if (start.IsAnswered)
        {
            return !start.Answer.IsRefused;
        }

        var (account, origin, now) = start;
        var rulebook = await programs.GetAsync(transaction, cancellationToken);
        var offset = await operations.ApplyAsync(
            transaction, account, () => account.OffsetRefund(command.Points!.Value, rulebook, origin, now),
            cancellationToken);
        if (!offset.IsRefused)
        {
            await operations.SaveAsync(transaction, account, command.Actor, cancellationToken);
        }

        return !offset.IsRefused;
    }
}
