using System.Runtime.InteropServices;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Importing.Reading;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Importing;

/// <summary>Sends one row of a history to its handler.</summary>
internal sealed class PastOperations(
    ISender sender,
    IAccountRepository accounts,
    ILedgerRepository ledger,
    IOrderRepository orders,
    IProgramRepository programs,
    PastOrders pastOrders,
    PastBalances pastBalances,
    CancelledRefunds cancelledRefunds)
{
    /// <summary>Whether it is a refund that names a purchase of which there is no word yet.</summary>
    public async ValueTask<bool> AwaitsPurchaseAsync(
        ITransactionContext transaction, ImportRow row, CancellationToken cancellation) =>
        row is { Type: EntryType.Refund, ParentKey: { } key, IsCancelledRefund: not true }
        && await ledger.FindAsync(transaction, key, cancellation) is null
        && await orders.LockAsync(transaction, key.Reference, cancellation) is null;

    public async Task<Result<RowOutcome>> ApplyAsync(
        ITransactionContext transaction, PastRow past, CancellationToken cancellation)
    {
        var row = past.Row;
        if (row.Balance is not null)
        {
            return await pastBalances.ApplyAsync(transaction, past, cancellation);
        }

        row = await past.Prefixes.MatchAsync(orders, transaction, row, cancellation);
        var first = await ledger.FindAsync(transaction, row.Key, cancellation);
        if (row.Sale is not null)
        {
            return await pastOrders.ApplyAsync(transaction, past with { Row = row }, cancellation);
        }

        if (row.Type == EntryType.Refund)
        {
            return await RefundAsync(transaction, past with { Row = row }, first, cancellation);
        }

        if ((first is not null && await IsSamePurchaseAsync(transaction, row, first, cancellation))
            || await IsKnownOrderAsync(transaction, row, cancellation))
        {
            return RowOutcome.AlreadyApplied;
        }

        var refusal = first is not null ? null : await RefuseHindsightAsync(transaction, past, cancellation);
        return refusal ?? await SendAsync(row.ToCommand(past.Actor, past.Start), cancellation);
    }

    /// <summary>The version of the program that a purchase earned under, and the promotions that it met.</summary>
    public async ValueTask<(int Version, IEnumerable<string> Promotions)?> FindTermsAsync(
        ITransactionContext transaction, PastRow past, CancellationToken cancellation)
    {
        if (await ledger.FindAsync(transaction, past.Row.Key, cancellation) is not { } earn)
        {
            return null;
        }

        // Reading an explanation is slow, and a new entry with no promotion on offer needs none.
        var rulebook = await programs.GetAsync(transaction, cancellation);
        if (rulebook.Promotions.Count == 0 && earn.RecordedAt >= past.Start)
        {
            return (rulebook.InForceAt(earn.OccurredAt).Version, []);
        }

        var why = earn.Explain();
        return (why.ProgramVersion.GetValueOrDefault(), why.Terms?.Promotions?.Select(met => met.Id) ?? []);
    }

    private async Task<Result<RowOutcome>> SendAsync(OperationCommand command, CancellationToken cancellation) =>
        (await sender.Send(command, cancellation))
            .Map(receipt => receipt.IsRepeat ? RowOutcome.AlreadyApplied : RowOutcome.Applied);

    /// <summary>A refund under the number of the member's own purchase is of it, and it may have many.</summary>
    /// <param name="first">The refund that has the row's reference, if any has.</param>
    private async Task<Result<RowOutcome>> RefundAsync(
        ITransactionContext transaction, PastRow past, LedgerEntry? first, CancellationToken cancellation)
    {
        var (row, further) = (past.Row, MadeReferences.OfFurtherRefund(past.Row));
        var booked = await ledger.FindAsync(transaction, row.Key with { Reference = further }, cancellation)
            ?? (row.IsFirstRefund(first?.Fingerprint) ? first : null);
        if (row.CancellationKey is { } key && await ledger.FindAsync(transaction, key, cancellation) is not null)
        {
            return row.IsCancelledRefund is true ? RowOutcome.AlreadyApplied : RowOutcome.Outdated;
        }

        if (row.IsCancelledRefund is true)
        {
            return await cancelledRefunds.RecordAsync(transaction, past, booked, cancellation);
        }

        if (booked is not null)
        {
            return RowOutcome.AlreadyApplied;
        }

        var id = row.Follows ?? row.Reference!.Value;
        var order = await orders.LockAsync(transaction, id, cancellation);
        var earn = await ledger.FindAsync(transaction, new(EntryType.Earn, id), cancellation);
        var isOwn = (order is { Member: not null } || earn?.Explain().Amount is not null)
            && await pastOrders.IsMembersAsync(transaction, row, id, cancellation);
        if (isOwn && await accounts.LockAsync(transaction, row.Owner, cancellation) is null)
        {
            // The order never earned, and there is nothing to take back.
            return RowOutcome.Skipped;
        }

        var isFurther = first?.Explain().Imported is true && (row.IsOneOfMany || (isOwn && id == row.Reference));
        row = row with { Follows = isOwn ? id : row.Follows, Reference = isFurther ? further : row.Reference };
        var command = row.ToCommand(past.Actor, past.Start);
        var at = Instant.Latest(command.AsOf!.Value, row.Follows is null ? null : order?.PlacedAt ?? earn?.OccurredAt);

        // A refund's command has no currency, so its handler cannot check one.
        return (await programs.GetAsync(transaction, cancellation)).InForceAt(at).RefuseOther(row.Currency)
            ?? await SendAsync(command with { AsOf = at }, cancellation);
    }

    /// <summary>A bare purchase says less than the member's order of that number, which stands.</summary>
    private async ValueTask<bool> IsKnownOrderAsync(
        ITransactionContext transaction, ImportRow row, CancellationToken cancellation) =>
        row is { Type: EntryType.Earn, Amount: not null }
        && await orders.LockAsync(transaction, row.Reference!.Value, cancellation) is { Member: not null }
        && await pastOrders.IsSameAsync(transaction, row, row.At, cancellation);

    /// <summary>A shop that sent the order live may have added a description, or left out the currency.</summary>
    private async Task<bool> IsSamePurchaseAsync(
        ITransactionContext transaction, ImportRow row, LedgerEntry first, CancellationToken cancellation) =>
        row is { Type: EntryType.Earn, Amount: not null }
        && first.OccurredAt == row.At
        && first.Explain() is var why
        && (why.Amount?.Value, why.Currency, why.OwnExpiry) == (row.Amount, row.Currency ?? why.Currency, row.ExpiresAt)
        && (await accounts.LockAsync(transaction, row.Owner, cancellation))?.Owns(first) == true;

    /// <summary>
    /// An account that was there before may hold what came after the row. That must not make the row succeed, or a
    /// second import would apply what the first one refused.
    /// </summary>
    private async Task<Refusal?> RefuseHindsightAsync(
        ITransactionContext transaction, PastRow past, CancellationToken cancellation)
    {
        var (row, at) = (past.Row, past.Row.At ?? past.Start);
        if (!past.HadAccount || !(row.Spends.IsPositive || row.Follows is not null))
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
            return parent?.OccurredAt > at || laterTies.Exists(tie => tie.Id == parent?.Id)
                ? new Refusal(RefusalCode.RedemptionNotFound, $"The redeem '{key.Reference}' came after this row.")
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
    ImportRow Row, Actor Actor, DateTimeOffset Start, bool HadAccount, ReadOnlyMemory<ImportRow> Following)
{
    public OrderPrefixes Prefixes { get; init; } = OrderPrefixes.None;

    /// <summary>Whether the row is known to be newer than what an earlier import booked.</summary>
    public bool IsNewest { get; init; }
}
