namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>Issues and cancels vouchers until members have one for each full card, as far as that can be.</summary>
internal sealed class StampVoucherService(
    IProgramRepository programs, IRewardRepository rewards, IConnectorRepository connectors,
    IVoucherRepository vouchers, VoucherService voucherService, AccountOperations operations)
{
    /// <summary>For one member and card. The rest stay due until the member's next purchase.</summary>
    private const int MaxIssuedAtOnce = 100;

    /// <summary>Settles every account of the set, and saves those that changed.</summary>
    public async ValueTask SettleAsync(
        LockedAccountSet lockedAccounts, Reference? purchase, CancellationToken cancellationToken)
    {
        foreach (var account in lockedAccounts.Accounts)
        {
            foreach (var balance in account.Stamps.Balances)
            {
                if (balance.Owed > 0)
                {
                    await WithdrawAsync(lockedAccounts, account, balance, cancellationToken);
                }
                else if (balance.Due > 0 && !account.IsBlocked)
                {
                    await IssueAsync(lockedAccounts, account, balance, purchase, cancellationToken);
                }
            }
        }

        await operations.SaveAsync(lockedAccounts, cancellationToken);
    }

    /// <summary>The reward's stock and conditions limit what points buy. A full card is not subject to them.</summary>
    private async Task IssueAsync(
        LockedAccountSet lockedAccounts, Account account, StampBalance balance, Reference? purchase,
        CancellationToken cancellationToken)
    {
        var (transaction, now) = (lockedAccounts.Transaction, lockedAccounts.RecordedAt);
        var rulebook = await programs.GetAsync(transaction, cancellationToken);
        var card = rulebook.StampCards.Latest(balance.Series);
        if (await rewards.ReadOnceAsync(transaction, card.Card.Reward!, cancellationToken)
                is not { Voucher: not null } reward
            || reward.IsInOldCurrency(rulebook, now)
            || !await connectors.CanProvideAsync(transaction, reward, cancellationToken))
        {
            return;
        }

        var count = Math.Min(balance.Due, MaxIssuedAtOnce);
        for (var issued = 0; issued < count; issued++)
        {
            var voucher = CardVoucher.Issue(card, reward, account.Id, purchase, rulebook.InForceAt(now), now);
            await voucherService.SaveAsync(transaction, null, voucher, lockedAccounts.Actor, now, cancellationToken);
        }

        account.Keep(account.Stamps.CountVouchers(balance.Series, count));
    }

    private async Task WithdrawAsync(
        LockedAccountSet lockedAccounts, Account account, StampBalance balance, CancellationToken cancellationToken)
    {
        var (transaction, now) = (lockedAccounts.Transaction, lockedAccounts.RecordedAt);
        var standing = await vouchers.OfCardAsync(transaction, account.Lineage, balance.Series, cancellationToken);
        foreach (var (before, after) in CardVoucher.Withdraw(standing, balance.Owed, now))
        {
            await voucherService.SaveAsync(transaction, before, after, lockedAccounts.Actor, now, cancellationToken);
            account.Keep(account.Stamps.CountVouchers(balance.Series, -1));
        }
    }
}
