using System.Security.Cryptography;

namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>
/// Gives actions to locked accounts, within their limits. A limit for ever is also kept for each email and phone, so
/// that a new account does not start it afresh. The caller saves the account.
/// </summary>
internal sealed class ActionService(
    IActionUseRepository uses, IBonusClaimRepository claims, IProfileRepository profiles, IProgramRepository programs,
    AccountOperations operations, AccountLoader loader)
{
    public async Task<Result<LedgerEntry>> GiveAsync(
        ITransactionContext transaction, Account account, EarningAction action, OperationOrigin origin,
        DateTimeOffset now, CancellationToken cancellationToken)
    {
        var rulebook = await programs.GetAsync(transaction, cancellationToken);
        var profile = await profiles.FindAsync(transaction, account, cancellationToken);
        var attempt = new ActionAttempt(transaction, account, profile, action, rulebook, now);
        var times = await CheckAsync(attempt, cancellationToken);
        return times.Refusal ?? await PostAsync(attempt, origin, times.Value, cancellationToken);
    }

    /// <summary>Gives an action for an occasion, unless the person has had one for it, even one taken back.</summary>
    /// <param name="occasion">What the person did, such as reviewing one product. It is a stored format.</param>
    /// <returns>The points, or zero if the occasion was paid before.</returns>
    public async Task<Result<Points>> GiveOnceAsync(
        ActionAttempt attempt, string occasion, CancellationToken cancellationToken)
    {
        var times = await CheckAsync(attempt, cancellationToken);
        if (times.IsRefused)
        {
            return times.Refusal;
        }

        var (transaction, account, profile, action, _, now) = attempt;
        var customers = (profile?.Identifiers() ?? []).Where(one => one.Kind == IdentifierKind.ShopCustomer);
        var names = attempt.Addresses.Union(customers.Select(one => one.Value))
            .Union(account.Lineage.Select(id => $"{id}"));
        if (!await claims.ClaimAsync(
            transaction, BonusKind.Action, [.. names.Select(name => $"{occasion} {name}")], cancellationToken))
        {
            return Points.Zero;
        }

        // References are never erased, so this one says nothing of the occasion.
        var reference = $"{EnumNames.Of(action.Trigger!.Value)}-{RandomNumberGenerator.GetHexString(16, true)}";
        var origin = new OperationOrigin(Reference.Restore(reference), [], EntryNote.None);
        await loader.CatchUpAsync(transaction, account, now, cancellationToken);
        return (await PostAsync(attempt, origin, times.Value, cancellationToken)).Map(entry => entry.Points);
    }

    /// <summary>Stops counting a use that was taken back in full.</summary>
    public async Task ReleaseAsync(
        OperationContext context, string action, Reference use, CancellationToken cancellationToken)
    {
        var (transaction, account, _, _, _, now) = context;
        var region = (await programs.GetAsync(transaction, cancellationToken)).InForceAt(now).Region;
        var profile = await profiles.FindAsync(transaction, account, cancellationToken);
        await uses.TakeBackAsync(transaction, use, cancellationToken);
        await claims.LowerTimesAsync(
            transaction, action, BonusClaimService.AddressesOf(account.Member!.Value, profile, region),
            cancellationToken);
    }

    /// <returns>How often the member has had the action in its limit's period. It writes nothing.</returns>
    private async Task<Result<int>> CheckAsync(ActionAttempt attempt, CancellationToken cancellationToken)
    {
        var (transaction, account, _, action, rulebook, now) = attempt;
        var times = 0;
        if (action.Limit is { } limit)
        {
            var since = limit.StartAt(now, rulebook.InForceAt(now).TimeZone);
            times = await uses.CountAsync(transaction, account.Lineage, action.Id, since, cancellationToken);
        }

        if (attempt.CountsByAddress)
        {
            times = Math.Max(
                times, await claims.LockTimesAsync(transaction, action.Id, attempt.Addresses, cancellationToken));
        }

        return (account.RefuseAction(action) ?? action.RefuseAfter(times)) is { } refusal ? refusal : times;
    }

    private async Task<Result<LedgerEntry>> PostAsync(
        ActionAttempt attempt, OperationOrigin origin, int timesBefore, CancellationToken cancellationToken)
    {
        var (transaction, account, _, action, rulebook, now) = attempt;
        var given = await operations.ApplyAsync(
            transaction, account, () => account.GiveAction(action, rulebook, origin, now), cancellationToken);
        await uses.AddAsync(transaction, given.Value, action.Id, origin.Fingerprint, cancellationToken);
        if (attempt.CountsByAddress)
        {
            await claims.RaiseTimesAsync(transaction, action.Id, attempt.Addresses, timesBefore + 1, cancellationToken);
        }

        return given;
    }
}

/// <summary>An action that a member is about to get.</summary>
internal sealed record ActionAttempt(
    ITransactionContext Transaction, Account Account, Profile? Profile, EarningAction Action, Rulebook Rulebook,
    DateTimeOffset Now)
{
    public HashSet<string> Addresses { get; } =
        BonusClaimService.AddressesOf(Account.Member!.Value, Profile, Rulebook.InForceAt(Now).Region);

    public bool CountsByAddress => Action.Limit?.Per == ActionPeriod.Ever && Addresses.Count > 0;
}
