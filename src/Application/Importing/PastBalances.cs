using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Importing;

/// <summary>Gives a member the figure in a list, as of the list's time.</summary>
internal sealed class PastBalances(
    ILedgerRepository ledger, IProgramRepository programs, IBuyerMarkRepository marks, Teller teller)
{
    public async Task<Result<RowOutcome>> ApplyAsync(
        ITransactionContext transaction, PastRow past, CancellationToken cancellation)
    {
        // Release 0.2.0 gave a new member their figure by an earn.
        var row = past.Row;
        if (await ledger.FindAsync(transaction, row.Key, cancellation) is not null
            || await ledger.FindAsync(transaction, row.Key with { Type = EntryType.Earn }, cancellation) is not null)
        {
            return RowOutcome.AlreadyApplied;
        }

        // An older year of running balances must not replace a newer one, though it is imported later.
        if (row.BalanceAt is { } at
            && !await marks.SaveChangeAsync(transaction, $"balance {row.Owner}", at, cancellation))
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
            Actor = past.Actor,
            AsOf = row.At,
        };
        var rulebook = await programs.GetAsync(transaction, cancellation);
        var isOutdated = false;
        var receipt = await teller.ServeAsync(command, async visit =>
        {
            var recorded = await teller.RecordAsync(
                visit, account => account.SetBalance(listed, rulebook, visit.Origin, visit.Now), cancellation);
            isOutdated = visit.Account.Membership?.ListedAt > visit.Now;
            return recorded;
        }, cancellation);
        return receipt.Map(_ => isOutdated ? RowOutcome.Outdated : RowOutcome.Applied);
    }

    /// <summary>Its reference already stands for the list, the member and the time.</summary>
    private sealed record SetBalance : OperationCommand
    {
        internal override EntryType Type => EntryType.Adjust;

        internal override bool OpensAccount => true;

        private protected override Fingerprint AddTo(Fingerprint content) => content;

        private protected override Note AddTo(Note note) => note with { Reason = "Imported balance" };
    }
}
