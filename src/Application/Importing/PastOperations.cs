using System.Runtime.InteropServices;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Importing;

/// <summary>Sends one row of a history to its handler.</summary>
internal sealed class PastOperations(
    ISender sender, IAccountRepository accounts, ILedgerRepository ledger, IProgramRepository programs)
{
    /// <returns>False if it had been applied before.</returns>
    public async Task<Result<bool>> ApplyAsync(
        ITransactionContext transaction, PastRow past, CancellationToken cancellation)
    {
        var row = past.Row;
        if (row.Refunded is { } total)
        {
            row = row with { Amount = total - await RefundedSoFarAsync(transaction, row, cancellation) };
            if (row.Amount <= 0)
            {
                return false;
            }
        }

        var command = row.ToCommand(past.Actor, past.Start);
        var first = await ledger.FindAsync(transaction, row.Key, cancellation);
        if (first is not null && await IsSamePurchaseAsync(transaction, row, first, cancellation))
        {
            return false;
        }

        var refusal = first is not null ? null
            : await RefuseOtherCurrencyAsync(transaction, row, command.AsOf!.Value, cancellation)
                ?? await RefuseHindsightAsync(transaction, past, cancellation);
        return refusal ?? (await sender.Send(command, cancellation)).Map(receipt => !receipt.IsRepeat);
    }

    /// <summary>A shop that sent the order live may have added a description, or left out the currency.</summary>
    private async Task<bool> IsSamePurchaseAsync(
        ITransactionContext transaction, ImportRow row, LedgerEntry first, CancellationToken cancellation) =>
        row is { Type: EntryType.Earn, Amount: not null }
        && first.OccurredAt == row.At
        && first.Explain() is var why
        && (why.Amount?.Value, why.Currency, why.OwnExpiry) == (row.Amount, row.Currency ?? why.Currency, row.ExpiresAt)
        && (await accounts.LockAsync(transaction, row.Owner, cancellation))?.Owns(first) == true;

    private async Task<decimal> RefundedSoFarAsync(
        ITransactionContext transaction, ImportRow row, CancellationToken cancellation) =>
        await ledger.FindAsync(transaction, row.ParentKey!.Value, cancellation) is { } purchase
            ? (await ledger.FollowUpsAsync(transaction, purchase.Id, cancellation))
                .Sum(refund => refund.Explain().Amount?.Value ?? 0)
            : 0;

    /// <summary>A refund's command has no currency, so its handler cannot check one.</summary>
    private async Task<Refusal?> RefuseOtherCurrencyAsync(
        ITransactionContext transaction, ImportRow row, DateTimeOffset at, CancellationToken cancellation) =>
        row is { Type: EntryType.Refund, Currency: { } currency }
            ? (await programs.GetAsync(transaction, cancellation)).InForceAt(at).RefuseOther(currency)
            : null;

    /// <summary>
    /// An account that was there before may hold what came after the row. That must not make the row succeed, or a
    /// second import would apply what the first one refused.
    /// </summary>
    private async Task<Refusal?> RefuseHindsightAsync(
        ITransactionContext transaction, PastRow past, CancellationToken cancellation)
    {
        var (row, at) = (past.Row, past.Row.At ?? past.Start);
        if (!past.HadAccount || row.Refunded is not null || !(row.Spends.IsPositive || row.Follows is not null))
        {
            return null;
        }

        List<LedgerEntry> laterTies = [];
        foreach (var tie in MemoryMarshal.ToEnumerable(past.Following)
            .TakeWhile(next => next.Owner == row.Owner && next.At == row.At))
        {
            if (await ledger.FindAsync(transaction, tie.Key, cancellation) is { } entry && entry.OccurredAt <= at)
            {
                laterTies.Add(entry);
            }
        }

        if (row.ParentKey is { } key)
        {
            var parent = await ledger.FindAsync(transaction, key, cancellation);
            var code = row.Type == EntryType.Refund ? RefusalCode.PurchaseNotFound : RefusalCode.RedemptionNotFound;
            return parent?.OccurredAt > at || laterTies.Exists(tie => tie.Id == parent?.Id)
                ? new Refusal(code, $"The {key.Type.Name()} '{key.Reference}' came after this row.")
                : null;
        }

        if (laterTies.Count == 0)
        {
            return null;
        }

        // The account judges a spend as of its own time, but takes what shares that time to have come first.
        var then = await sender.Send(new GetMemberAt(row.Owner, at), cancellation);
        var spendable = laterTies.Where(
            tie => tie.Explain().Lots is not [{ AvailableAt: not null }] || tie.Type != EntryType.Earn);
        var available = then.IsRefused ? Points.Zero : then.Value.Balance.Available
            - Points.Sum(spendable, tie => tie.Points);
        return row.Spends > available
            ? new Refusal(
                RefusalCode.InsufficientPoints, $"This takes {row.Spends} points; {available} were available.")
            : null;
    }
}

/// <param name="Start">When the run began.</param>
/// <param name="HadAccount">Whether the member had an account before the run.</param>
/// <param name="Following">The rows that come next.</param>
internal readonly record struct PastRow(
    ImportRow Row, Actor Actor, DateTimeOffset Start, bool HadAccount, ReadOnlyMemory<ImportRow> Following);
