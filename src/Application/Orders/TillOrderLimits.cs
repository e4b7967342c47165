using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Orders;

/// <summary>Stops a till from using an order to move points between members, or to undo others' redemptions.</summary>
internal sealed class TillOrderLimits(
    IAccountRepository accounts, ILedgerRepository ledger, OrderSettlementService settlements, TillLimits tills)
{
    /// <param name="version">The order as the till sends it.</param>
    public async Task<Refusal?> RefuseAsync(
        LockedAccountSet lockedAccounts, Order? stored, Order version, CancellationToken cancellationToken)
    {
        var (transaction, till) = (lockedAccounts.Transaction, lockedAccounts.Actor);
        if (stored is { State.IsFromTill: false })
        {
            return TillLimits.NotItsOrder;
        }

        var named = await LockAsync(transaction, version.Member, cancellationToken);
        if (named is null && version.Member is { } id && TillLimits.RefuseOpening(till, id) is { } opening)
        {
            return opening;
        }

        var earn = await settlements.FindEarnAsync(transaction, stored ?? version, cancellationToken);
        if (earn is not null && await tills.IsOtherKeysEntryAsync(transaction, till, earn.Id, cancellationToken))
        {
            return TillLimits.Forbid("A till's order takes over only an earn of the same key.");
        }

        var keepsEarn = earn is null || named?.Owns(earn) is true;
        var keepsMember = stored?.Member is null || stored.Member == version.Member
            || (named is not null && named == await LockAsync(transaction, stored.Member, cancellationToken));
        if (!keepsEarn || !keepsMember)
        {
            return TillLimits.Forbid("A till neither clears the member of a purchase nor names another.");
        }

        return await RefuseRedemptionsAsync(lockedAccounts, version, cancellationToken);
    }

    private async Task<Refusal?> RefuseRedemptionsAsync(
        LockedAccountSet lockedAccounts, Order version, CancellationToken cancellationToken)
    {
        var (transaction, till) = (lockedAccounts.Transaction, lockedAccounts.Actor);
        var keys =
            from reference in version.Version.Redemptions ?? []
            from type in (EntryType[])[EntryType.Redeem, EntryType.Capture]
            select new OperationKey(type, reference);
        foreach (var key in keys)
        {
            if (await ledger.FindAsync(transaction, key, cancellationToken) is { } spent
                && await tills.RefuseReversingAsync(transaction, till, spent, cancellationToken) is { } refusal)
            {
                return refusal;
            }
        }

        return null;
    }

    private async Task<Account?> LockAsync(
        ITransactionContext transaction, MemberId? member, CancellationToken cancellationToken) =>
        member is { } id ? await accounts.LockAsync(transaction, id, cancellationToken) : null;
}
