using LoyaltyPoints.Domain.Accounts;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>Gives an account what its rules ask for. No use case has to know what that will be.</summary>
internal sealed class AccountLoader(IAccountRepository accounts, IPastRepository pasts)
{
    // No rule asks more than a few times, so past this, storage has lost what is asked for.
    private const int MaxLoads = 8;

    /// <summary>Runs one rule of an account, and again after loading whatever it finds missing.</summary>
    public async ValueTask<T> RunAsync<T>(ITransactionContext transaction, Func<T> rule, CancellationToken cancellation)
    {
        for (var loads = 0; ; loads++)
        {
            try
            {
                return rule();
            }
            catch (NotLoadedException missing) when (loads < MaxLoads)
            {
                await LoadAsync(transaction, missing.Account, missing.Needs, cancellation);
            }
        }
    }

    /// <inheritdoc cref="RunAsync{T}"/>
    public async ValueTask RunAsync(ITransactionContext transaction, Action rule, CancellationToken cancellation) =>
        await RunAsync(transaction, () =>
        {
            rule();
            return Unit.Value;
        }, cancellation);

    /// <summary>
    /// Brings an account up to an instant, in memory. Every read and operation does this first, which is why none of
    /// them depends on the sweep. It costs nothing unless something is due.
    /// </summary>
    public ValueTask CatchUpAsync(
        ITransactionContext transaction, Account account, DateTimeOffset now, CancellationToken cancellation) =>
        account.IsDue(now) ? ApplyDueAsync(transaction, account, now, cancellation) : ValueTask.CompletedTask;

    private async ValueTask ApplyDueAsync(
        ITransactionContext transaction, Account account, DateTimeOffset now, CancellationToken cancellation)
    {
        var nextDue = account.IsNew ? null : await accounts.LoadDueAsync(transaction, account, now, cancellation);
        await RunAsync(transaction, () => account.CatchUp(now, nextDue), cancellation);
    }

    private Task LoadAsync(
        ITransactionContext transaction, Account account, Needs needs, CancellationToken cancellation) => needs switch
        {
            { History: true } => pasts.LoadPastAsync(transaction, account, cancellation),
            { Whole: true } => accounts.LoadWholeAsync(transaction, account, cancellation),
            { Hold: { } hold } => accounts.LoadHoldAsync(transaction, account, hold, cancellation),
            { Lots: [_, ..] lots } => accounts.LoadLotsAsync(transaction, account, lots, cancellation),
            _ => accounts.LoadLotsToSpendAsync(transaction, account, needs.ToSpend, cancellation),
        };
}
