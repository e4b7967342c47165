using LoyaltyPoints.Domain.Accounts.Reconciliation;

namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>Loads the lots, holds or history that a domain method asks for, so that handlers need not.</summary>
internal sealed class AccountLoader(
    IAccountRepository accounts, ILedgerHistoryRepository histories, ISpendHistoryRepository spends,
    IProgramRepository programs)
{
    // A method needs only a few loads. More means that the data is missing from storage.
    private const int MaxLoads = 8;

    /// <summary>Runs a method of an account, and runs it again after loading whatever it found missing.</summary>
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
    /// Applies expiries and other due changes in memory. Every read and operation does this first, so none depends on
    /// the background sweep. It makes no query unless something is due.
    /// </summary>
    public ValueTask CatchUpAsync(
        ITransactionContext transaction, Account account, DateTimeOffset now, CancellationToken cancellationToken) =>
        CatchUpAsync(transaction, account, now, isSale: false, cancellationToken);

    /// <param name="isSale">If true, a change of the expiry rule that alters no balance yet is left for later.</param>
    public async ValueTask CatchUpAsync(
        ITransactionContext transaction, Account account, DateTimeOffset now, bool isSale,
        CancellationToken cancellationToken)
    {
        account.Follow(await programs.GetAsync(transaction, cancellationToken), isSale ? now : null);
        if (account.IsDue(now))
        {
            await ApplyDueAsync(transaction, account, now, cancellationToken);
        }
    }

    /// <summary>The member's tier. It makes no query unless tiers count spend and the account lacks it.</summary>
    public async ValueTask<TierStatus> TierAtAsync(
        ITransactionContext transaction, Account account, ProgramRules program, DateTimeOffset now,
        CancellationToken cancellationToken)
    {
        await IncludeSpendAsync(transaction, account, program, cancellationToken);
        return account.TierAt(now, program);
    }

    /// <summary>After this, the account can tell its tier under that program.</summary>
    public Task IncludeSpendAsync(
        ITransactionContext transaction, Account account, ProgramRules program, CancellationToken cancellationToken) =>
        account.LacksSpend(program) && !account.HasSpendHistory
            ? spends.LoadAsync(transaction, account, cancellationToken)
            : Task.CompletedTask;

    /// <summary>Catches up under the rulebook that the account already follows.</summary>
    public async ValueTask ApplyDueAsync(
        ITransactionContext transaction, Account account, DateTimeOffset now, CancellationToken cancellationToken)
    {
        var nextDue = account.IsNew ? null
            : account.AwaitsCorrections || account.NextDueAt <= now
                ? await accounts.LoadDueAsync(transaction, account, now, cancellationToken)
            : account.NextDueAt;
        await RunAsync(transaction, () => account.CatchUp(now, nextDue), cancellationToken);
    }

    private Task LoadAsync(
        ITransactionContext transaction, Account account, LoadRequirements needs,
        CancellationToken cancellationToken) => needs switch
        {
            { History: true } => histories.LoadHistoryAsync(transaction, account, cancellationToken),
            { Spend: true } => spends.LoadAsync(transaction, account, cancellationToken),
            { Whole: true } => accounts.LoadWholeAsync(transaction, account, cancellationToken),
            { Hold: { } hold } => accounts.LoadHoldAsync(transaction, account, hold, cancellationToken),
            { Lots: [_, ..] lots } => accounts.LoadLotsAsync(transaction, account, lots, cancellationToken),
            _ => accounts.LoadLotsToSpendAsync(transaction, account, needs.ToSpend, cancellationToken),
        };
}
