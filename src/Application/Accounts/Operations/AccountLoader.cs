using LoyaltyPoints.Domain.Accounts.Reconciliation;

namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>Gives an account what its rules ask for. No use case has to know what that will be.</summary>
internal sealed class AccountLoader(IAccountRepository accounts, ILedgerHistoryRepository histories)
{
    // No rule asks more than a few times, so past this, storage has lost what is asked for.
    private const int MaxLoads = 8;

    /// <summary>Runs one rule of an account, and again after loading whatever it finds missing.</summary>
    public async ValueTask<T> RunAsync<T>(
        ITransactionContext transaction, Func<T> rule, CancellationToken cancellationToken)
    {
        for (var loads = 0; ; loads++)
        {
            try
            {
                return rule();
            }
            catch (NotLoadedException missing) when (loads < MaxLoads)
            {
                await LoadAsync(transaction, missing.Account, missing.Needs, cancellationToken);
            }
        }
    }

    /// <inheritdoc cref="RunAsync{T}"/>
    public async ValueTask RunAsync(
        ITransactionContext transaction, Action rule, CancellationToken cancellationToken) =>
        await RunAsync(transaction, () =>
        {
            rule();
            return Unit.Value;
        }, cancellationToken);

    /// <summary>
    /// Brings an account up to an instant, in memory. Every read and operation does this first, which is why none of
    /// them depends on the sweep. It costs nothing unless something is due.
    /// </summary>
    public ValueTask CatchUpAsync(
        ITransactionContext transaction, Account account, DateTimeOffset now, CancellationToken cancellationToken) =>
        account.IsDue(now) ? ApplyDueAsync(transaction, account, now, cancellationToken) : ValueTask.CompletedTask;

    private async ValueTask ApplyDueAsync(
        ITransactionContext transaction, Account account, DateTimeOffset now, CancellationToken cancellationToken)
    {
        var nextDue = account.IsNew ? null : await accounts.LoadDueAsync(transaction, account, now, cancellationToken);
        await RunAsync(transaction, () => account.CatchUp(now, nextDue), cancellationToken);
    }

    private Task LoadAsync(
        ITransactionContext transaction, Account account, LoadRequirements needs,
        CancellationToken cancellationToken) => needs switch
        {
            { History: true } => histories.LoadHistoryAsync(transaction, account, cancellationToken),
            { Whole: true } => accounts.LoadWholeAsync(transaction, account, cancellationToken),
            { Hold: { } hold } => accounts.LoadHoldAsync(transaction, account, hold, cancellationToken),
            { Lots: [_, ..] lots } => accounts.LoadLotsAsync(transaction, account, lots, cancellationToken),
            _ => accounts.LoadLotsToSpendAsync(transaction, account, needs.ToSpend, cancellationToken),
        };
}
