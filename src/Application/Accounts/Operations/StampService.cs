namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>
/// Brings members' stamps in line with their purchases. Call it last, once the points are saved. It saves the accounts
/// that it changes.
/// </summary>
internal sealed class StampService(
    IStampRepository stamps, IProgramRepository programs, IAuditRepository audit, AccountOperations operations,
    StampVoucherService vouchers)
{
    /// <param name="amount">What is now left of the earn.</param>
    /// <param name="placedAt">Null for a refund, which only changes what the earn gave.</param>
    public async ValueTask FollowEarnAsync(
        OperationContext context, Reference earn, Money amount, DateTimeOffset? placedAt, DateTimeOffset recordedAt,
        CancellationToken cancellationToken)
    {
        if (!(await programs.GetAsync(context.Transaction, cancellationToken)).StampCards.IsEmpty)
        {
            var purchase = new StampedPurchase(
                earn, context.Account, placedAt, IsNew: placedAt is not null, card => card.StampsFor(amount));
            await FollowAsync(SetOf(context, recordedAt), purchase, cancellationToken);
        }
    }

    /// <returns>Whether stamps were withheld, because the member is blocked.</returns>
    public async ValueTask<bool> FollowAsync(
        LockedAccountSet lockedAccounts, StampedPurchase purchase, CancellationToken cancellationToken)
    {
        var cards = (await programs.GetAsync(lockedAccounts.Transaction, cancellationToken)).StampCards;
        var entries = purchase.IsNew
            ? []
            : await stamps.OfPurchaseAsync(lockedAccounts.Transaction, purchase.Id, cancellationToken);
        var versions = entries.Select(entry => cards.Version(entry.Version))
            .Concat(purchase.PlacedAt is { } placedAt ? cards.InForceAt(placedAt) : [])
            .DistinctBy(version => version.Series);
        var isWithheld = false;
        foreach (var version in versions)
        {
            var changes = await ChangesAsync(lockedAccounts, purchase, version, entries, cancellationToken);
            foreach (var (account, change) in changes.Where(one => one.Value != 0))
            {
                if (change > 0 && account.IsBlocked)
                {
                    isWithheld = true;
                    continue;
                }

                var entry = new StampEntry(account.Id, version.Number, purchase.Id, change, lockedAccounts.RecordedAt);
                await RecordAsync(lockedAccounts, account, cards.Latest(version.Series), entry, cancellationToken);
            }
        }

        await vouchers.SettleAsync(lockedAccounts, purchase.Id, cancellationToken);
        return isWithheld;
    }

    public async ValueTask MergeAsync(OperationContext context, Account from, CancellationToken cancellationToken)
    {
        if (from.Stamps.Balances is [_, ..])
        {
            var cards = (await programs.GetAsync(context.Transaction, cancellationToken)).StampCards;
            context.Account.Keep(context.Account.Stamps.Absorb(from.Stamps, cards));
            await vouchers.SettleAsync(SetOf(context, context.Now), null, cancellationToken);
        }
    }

    /// <summary>What each account must gain or lose, so that the purchase's member alone has its stamps.</summary>
    private static async ValueTask<Dictionary<Account, long>> ChangesAsync(
        LockedAccountSet lockedAccounts, StampedPurchase purchase, StampCardVersion version, List<StampEntry> entries,
        CancellationToken cancellationToken)
    {
        Dictionary<Account, long> changes = [];
        if (purchase.Owner is { } owner)
        {
            changes[owner] = purchase.StampsOn(version.Card);
        }

        foreach (var held in entries.Where(entry => entry.Version == version.Number).GroupBy(entry => entry.AccountId))
        {
            if (held.Sum(entry => entry.Change) is not 0 and var count
                && await lockedAccounts.LockAsync(held.Key, cancellationToken) is { } holder)
            {
                changes[holder] = changes.GetValueOrDefault(holder) - count;
            }
        }

        return changes;
    }

    private LockedAccountSet SetOf(OperationContext context, DateTimeOffset recordedAt)
    {
        var set = operations.NewAccountSet(context.Transaction, context.Actor, recordedAt);
        set.Add(context.Account);
        return set;
    }

    private async Task RecordAsync(
        LockedAccountSet lockedAccounts, Account account, StampCardVersion latest, StampEntry entry,
        CancellationToken cancellationToken)
    {
        var before = account.Stamps.Of(latest.Series);
        account.Keep(account.Stamps.Add(latest, entry.Change));
        var after = account.Stamps.Of(latest.Series);
        var record = new AuditRecord(
            entry.RecordedAt, lockedAccounts.Actor, entry.Change > 0 ? "stamps.add" : "stamps.remove",
            ApiJson.Write(new { before.Stamps, before.Completed }),
            ApiJson.Write(new { after.Stamps, after.Completed, Card = latest.Card.Name, entry.Change, entry.Purchase }))
        {
            Subject = latest.Card.Id,
            AccountId = account.Id,
        };
        await stamps.AppendAsync(lockedAccounts.Transaction, entry, cancellationToken);
        await audit.AppendAsync(lockedAccounts.Transaction, [record], cancellationToken);
    }
}

/// <summary>An order or an earn, as it now stands.</summary>
/// <param name="Owner">Null for a guest's order.</param>
/// <param name="PlacedAt">Null if it cannot start to count on a card.</param>
/// <param name="IsNew">Whether it has never earned, and so has no entries to look up.</param>
internal sealed record StampedPurchase(
    Reference Id, Account? Owner, DateTimeOffset? PlacedAt, bool IsNew, Func<StampCard, long> StampsOn);
