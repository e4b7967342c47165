using System.Runtime.InteropServices;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Application.Imports;

/// <summary>Sends one row to its handler, unless it has been applied already.</summary>
internal sealed class OperationImporter(
    ISender sender,
    IAccountRepository accounts,
    ILedgerRepository ledger,
    IOrderRepository orders,
    IProgramRepository programs,
    OrderImporter orderImporter,
    BalanceImporter balanceImporter,
    IRequestHandler<AdjustPoints, Result<Receipt>> adjustHandler)
{
    /// <summary>Whether the row is a refund of a purchase that is not known yet.</summary>
    public async ValueTask<bool> AwaitsPurchaseAsync(
        ITransactionContext transaction, ImportRow row, CancellationToken cancellationToken) =>
        row is { Type: EntryType.Refund, ParentKey: { } key, IsCancelledRefund: not true }
        && await ledger.FindAsync(transaction, key, cancellationToken) is null
        && await orders.LockAsync(transaction, key.Reference, cancellationToken) is null;

    public async Task<Result<RowOutcome>> ApplyAsync(
        ITransactionContext transaction, RowContext context, CancellationToken cancellationToken)
    {
        var row = context.Row;
        if (row.Balance is not null)
        {
            return await balanceImporter.ApplyAsync(transaction, context, cancellationToken);
        }

        row = await orderImporter.MatchPrefixAsync(transaction, row, context.Run, cancellationToken);
        var first = await ledger.FindAsync(transaction, row.Key, cancellationToken);
        if (row.Sale is not null)
        {
            return await orderImporter.ApplyAsync(transaction, context with { Row = row }, cancellationToken);
        }

        if (row.Type == EntryType.Refund)
        {
            return await RefundAsync(transaction, context with { Row = row }, first, cancellationToken);
        }

        if ((first is not null && await IsSamePurchaseAsync(transaction, row, first, cancellationToken))
            || await IsKnownOrderAsync(transaction, row, cancellationToken))
        {
            return RowOutcome.AlreadyApplied;
        }

        var refusal = first is not null
            ? null
            : await RefuseIfFundedLaterAsync(transaction, context, cancellationToken);
        return refusal ?? await SendAsync(row.ToCommand(context.Actor, context.Start), cancellationToken);
    }

    /// <summary>The version of the program that a purchase earned under, and the promotions that it met.</summary>
    public async ValueTask<(int Version, IEnumerable<string> Promotions)?> FindTermsAsync(
        ITransactionContext transaction, RowContext context, CancellationToken cancellationToken)
    {
        if (await ledger.FindAsync(transaction, context.Row.Key, cancellationToken) is not { } earn)
        {
            return null;
        }

        // Reading an explanation is slow, and a new entry with no promotion on offer needs none.
        var rulebook = await programs.GetAsync(transaction, cancellationToken);
        if (rulebook.Promotions.Count == 0 && earn.RecordedAt >= context.Start)
        {
            return (rulebook.InForceAt(earn.OccurredAt).Version, []);
        }

        var explanation = earn.Explain();
        return (explanation.ProgramVersion.GetValueOrDefault(), explanation.Terms?.Promotions?.Select(
            met => met.Id) ?? []);
    }

    private async Task<Result<RowOutcome>> SendAsync(OperationCommand command, CancellationToken cancellationToken) =>
        (await sender.Send(command, cancellationToken))
            .Map(receipt => receipt.IsRepeat ? RowOutcome.AlreadyApplied : RowOutcome.Applied);

    /// <summary>A refund with the number of the member's own purchase is one of that purchase's refunds.</summary>
    /// <param name="first">The refund that has the row's reference, if any has.</param>
    private async Task<Result<RowOutcome>> RefundAsync(
        ITransactionContext transaction, RowContext context, LedgerEntry? first, CancellationToken cancellationToken)
    {
        var (row, further) = (context.Row, GeneratedReferences.OfFurtherRefund(context.Row));
        var recorded = await ledger.FindAsync(transaction, row.Key with { Reference = further }, cancellationToken)
            ?? (row.IsFirstRefund(first?.Fingerprint) ? first : null);
        if (row.CancellationKey is { } key && await ledger.FindAsync(transaction, key, cancellationToken) is not null)
        {
            return row.IsCancelledRefund is true ? RowOutcome.AlreadyApplied : RowOutcome.Outdated;
        }

        if (row.IsCancelledRefund is true)
        {
            return await CancelRefundAsync(context, recorded, cancellationToken);
        }

        if (recorded is not null)
        {
            return RowOutcome.AlreadyApplied;
        }

        var id = row.Follows ?? row.Reference!.Value;
        var order = await orders.LockAsync(transaction, id, cancellationToken);
        var earn = await ledger.FindAsync(transaction, new(EntryType.Earn, id), cancellationToken);
        var isOwn = (order is { Member: not null } || earn?.Explain().Amount is not null)
            && await orderImporter.IsMembersAsync(transaction, row, id, cancellationToken);
        if (isOwn && await accounts.LockAsync(transaction, row.Owner, cancellationToken) is null)
        {
            // The order never earned, and there is nothing to take back.
            return RowOutcome.Skipped;
        }

        var isFurther = first?.Explain().Imported is true && (row.IsOneOfMany || (isOwn && id == row.Reference));
        row = row with { Follows = isOwn ? id : row.Follows, Reference = isFurther ? further : row.Reference };
        var command = row.ToCommand(context.Actor, context.Start);
        var at = Instant.Latest(command.AsOf!.Value, row.Follows is null ? null : order?.PlacedAt ?? earn?.OccurredAt);

        // A refund's command has no currency, so its handler cannot check one.
        return (await programs.GetAsync(transaction, cancellationToken)).InForceAt(at).RefuseOtherCurrency(row.Currency)
            ?? await SendAsync(command with { AsOf = at }, cancellationToken);
    }

    /// <summary>
    /// Gives back what a cancelled refund took. If it was never recorded, an adjustment of 0 points keeps an older
    /// export from recording it.
    /// </summary>
    private async Task<Result<RowOutcome>> CancelRefundAsync(
        RowContext context, LedgerEntry? refund, CancellationToken cancellationToken)
    {
        var row = context.Row;
        var command = new AdjustPoints
        {
            Member = row.Member!.Value,
            Reference = row.CancellationKey!.Value.Reference,
            Points = -refund?.Points ?? Points.Zero,
            Reason = $"The refund '{row.Reference}' was cancelled",
            Actor = context.Actor,
            AsOf = refund?.OccurredAt ?? Instant.Earliest(row.At, context.Start),
        };

        // The handler is called directly, since its validator refuses 0 points.
        var receipt = await adjustHandler.Handle(command, cancellationToken);
        return refund is null ? RowOutcome.Skipped : receipt.Map(_ => RowOutcome.Applied);
    }

    /// <summary>A plain purchase says less than the member's order with that number, so the order stays.</summary>
    private async ValueTask<bool> IsKnownOrderAsync(
        ITransactionContext transaction, ImportRow row, CancellationToken cancellationToken) =>
        row is { Type: EntryType.Earn, Amount: not null }
        && await orders.LockAsync(transaction, row.Reference!.Value, cancellationToken) is { Member: not null }
        && await orderImporter.IsSameAsync(transaction, row, row.At, cancellationToken);

    /// <summary>A shop that sent the order live may have added a description, or left out the currency.</summary>
    private async Task<bool> IsSamePurchaseAsync(
        ITransactionContext transaction, ImportRow row, LedgerEntry first, CancellationToken cancellationToken) =>
        row is { Type: EntryType.Earn, Amount: not null }
        && first.OccurredAt == row.At
        && first.Explain() is { } earned
        && (earned.Amount?.Value, earned.OwnExpiry) == (row.Amount, row.ExpiresAt)
        && (row.Currency is null || row.Currency == earned.Currency)
        && (await accounts.LockAsync(transaction, row.Owner, cancellationToken))?.Owns(first) == true;

    /// <summary>
    /// An existing account may have entries from after the row. They must not make the row succeed, or a second import
    /// would apply what the first one refused.
    /// </summary>
    private async Task<Refusal?> RefuseIfFundedLaterAsync(
        ITransactionContext transaction, RowContext context, CancellationToken cancellationToken)
    {
        var (row, at) = (context.Row, context.Row.At ?? context.Start);
        if (!context.HadAccount || !(row.Spends.IsPositive || row.Follows is not null))
        {
            return null;
        }

        List<LedgerEntry> laterTies = [];
        foreach (var tie in MemoryMarshal.ToEnumerable(context.Following)
            .TakeWhile(next => next.Owner == row.Owner && next.At == row.At))
        {
            if (await ledger.FindAsync(transaction, tie.Key, cancellationToken) is { } entry && entry.OccurredAt <= at)
            {
                laterTies.Add(entry);
            }
        }

        if (row.ParentKey is { } key)
        {
            var parent = await ledger.FindAsync(transaction, key, cancellationToken);
            return parent?.OccurredAt > at || laterTies.Exists(tie => tie.Id == parent?.Id)
                ? new Refusal(RefusalCode.RedemptionNotFound, $"The redeem '{key.Reference}' came after this row.")
                : null;
        }

        if (laterTies.Count == 0)
        {
            return null;
        }

        // The account checks a spend as of its own time, but assumes that entries with the same time came first.
        var then = await sender.Send(new GetMemberAt(row.Owner, at), cancellationToken);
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
/// <param name="IsNewest">Whether the row is known to be newer than what an earlier import recorded.</param>
internal readonly record struct RowContext(
    ImportRow Row, ImportRun Run, DateTimeOffset Start, bool HadAccount, ReadOnlyMemory<ImportRow> Following,
    bool IsNewest)
{
    public Actor Actor => Run.Actor;
}
