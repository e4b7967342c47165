using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>Spends points, soonest expiry first.</summary>
public sealed record RedeemPoints : OperationCommand
{
    [RequiredField(Or = [nameof(Reward)])]
    public Points? Points { get; init; }

    /// <summary>In place of points: the id of a reward, which sets the price.</summary>
    public string? Reward { get; init; }

    /// <summary>When the points were spent. By default now, and always for a voucher.</summary>
    public DateTimeOffset? OccurredAt { get; init; }

    /// <summary>
    /// For a till that was offline and has given the discount already: what is missing becomes debt. It has no effect
    /// on a voucher.
    /// </summary>
    public bool? Overdraw { get; init; }

    internal override EntryType Type => EntryType.Redeem;

    internal override DateTimeOffset? DatedAt => OccurredAt;

    internal override bool IsForTills => true;

    private protected override Points Spends => Points.GetValueOrDefault();

    private protected override Fingerprint AddTo(Fingerprint content) => content
        .With("points", Points)
        .With("reward", Reward)
        .With("occurredAt", OccurredAt)
        .With("overdraw", Overdraw is true ? "true" : null);
}

internal sealed class RedeemPointsValidator : OperationValidator<RedeemPoints>
{
    public RedeemPointsValidator(TimeProvider clock)
    {
        RuleFor(command => command.Points).WithinLimits()
            .Must((command, points) => points is null != command.Reward is null)
            .WithMessage("or 'reward' must be given, but not both");
        RuleFor(command => command.Reward).SettingId();
        RuleFor(command => command.Reference).Must(reference => !CardVoucher.IsRedemption(reference))
            .When(command => command.Reward is not null).WithMessage($"must not start with {CardVoucher.Prefix}");
        RuleFor(command => command.OccurredAt).NotAheadOf(clock);
    }
}

internal sealed class RedeemPointsHandler(
    ITransactionManager transactions, AccountOperations operations, IAccountRepository accounts,
    ILedgerRepository ledger, IAuditRepository audit, IOutboxRepository outbox, IProgramRepository programs,
    IRewardRepository rewards, IConnectorRepository connectors, VoucherService vouchers, IOrderHooks orders,
    TillLimits tills, TimeProvider clock)
    : IRequestHandler<RedeemPoints, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(RedeemPoints command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var start = await operations.LockAsync(transaction, command, cancellationToken);
            if (start.IsAnswered)
            {
                return await WithVoucherAsync(transaction, command, start.Answer, cancellationToken);
            }

            var (account, origin, now) = start;
            if (await CheckLimitsAsync(start.Context, command, cancellationToken) is { } refusal)
            {
                return refusal;
            }

            var claim = command.Reward is { } id ? await ClaimAsync(transaction, account, id, cancellationToken) : null;
            var redeemed = claim?.Refusal ?? await operations.ApplyAsync(
                transaction, account, () => Redeem(account, command, claim?.Value, origin, now), cancellationToken);
            if (redeemed.IsRefused)
            {
                return redeemed.Refusal;
            }

            var changes = account.TakeChanges();
            await accounts.SaveAsync(transaction, changes, cancellationToken);
            await ledger.AppendAsync(transaction, changes.Postings, cancellationToken);
            await audit.AppendAsync(transaction, AuditRecord.Of(changes.Postings, command.Actor), cancellationToken);
            await outbox.AddAsync(transaction, AccountEvent.Of(changes), cancellationToken);
            if (claim is not null)
            {
                await IssueRewardAsync(start.Context, claim.Value, redeemed.Value.Id, cancellationToken);
            }

            var receipt = await orders.AfterSpendAsync(
                start.Context, Receipt.Of(redeemed.Value, account), cancellationToken);
            return await WithVoucherAsync(transaction, command, receipt, cancellationToken);
        }, cancellationToken);

    private static Result<LedgerEntry> Redeem(
        Account account, RedeemPoints command, Reward? reward, OperationOrigin origin, DateTimeOffset now)
    {
        var points = reward?.Points ?? command.Points!.Value;

        // A voucher is as good as money, so it is never backdated or overdrawn.
        return reward?.Voucher is null
            ? account.Redeem(points, command.Reward, command.OccurredAt ?? now, command.Overdraw is true, origin, now)
            : account.Redeem(points, command.Reward, now, overdraw: false, origin with { FormerAccount = null }, now);
    }

    private async ValueTask<Refusal?> CheckLimitsAsync(
        OperationContext context, RedeemPoints command, CancellationToken cancellationToken)
    {
        var forbidden = TillLimits.RefuseRedeeming(command.Actor, context.Account, command.OccurredAt);

        // The program's bounds apply neither to a reward nor to an import, which records what already happened.
        if (forbidden is not null || command is not { Points: { } points, AsOf: null })
        {
            return forbidden;
        }

        var rulebook = await programs.GetAsync(context.Transaction, cancellationToken);
        return rulebook.InForceAt(command.OccurredAt ?? context.Now).RefuseRedeeming(points);
    }

    private async Task<Result<Reward>> ClaimAsync(
        ITransactionContext transaction, Account account, string id, CancellationToken cancellationToken)
    {
        if (await rewards.LockAsync(transaction, id, cancellationToken) is not { } reward)
        {
            return Reward.NotFound(id);
        }

        var claimed = reward.Claim(reward.PerMemberLimit is null
            ? 0
            : await rewards.CountClaimsAsync(transaction, id, account.Lineage, cancellationToken));
        return claimed.IsRefused || await connectors.CanProvideAsync(transaction, claimed.Value, cancellationToken)
            ? claimed
            : new Refusal(RefusalCode.RewardUnavailable, "The reward's shop is not connected.");
    }

    private async Task IssueRewardAsync(
        OperationContext context, Reward reward, Guid entry, CancellationToken cancellationToken)
    {
        var (transaction, account, _, origin, actor, now) = context;
        await rewards.SaveAsync(transaction, reward, cancellationToken);
        await rewards.AddClaimAsync(transaction, new RewardClaim(entry, account.Id, reward.Id), cancellationToken);
        if (reward.Voucher is not null)
        {
            var program = (await programs.GetAsync(transaction, cancellationToken)).InForceAt(now);
            var voucher = Voucher.Issue(reward, account.Id, origin.Reference, program, now);
            await vouchers.SaveAsync(transaction, null, voucher, actor, now, cancellationToken);
        }
    }

    /// <summary>A retry shows the voucher too, but a till gets no code by repeating another key's redeem.</summary>
    private async ValueTask<Result<Receipt>> WithVoucherAsync(
        ITransactionContext transaction, RedeemPoints command, Result<Receipt> result,
        CancellationToken cancellationToken)
    {
        if (command.Reward is null || result.IsRefused)
        {
            return result;
        }

        var receipt = result.Value;
        var mayHaveVoucher = receipt.IsRepeat
            || await rewards.LockAsync(transaction, command.Reward, cancellationToken) is { Voucher: not null };
        if (!mayHaveVoucher
            || await vouchers.FindAsync(transaction, command.Key.Reference, cancellationToken) is not { } voucher)
        {
            return result;
        }

        var view = VoucherView.Of(voucher.At(clock.Now()));
        var hidesCode = receipt.IsRepeat
            && await tills.IsOtherKeysEntryAsync(transaction, command.Actor, receipt.Entry.Id, cancellationToken);
        return receipt with { Voucher = hidesCode ? view.WithoutCode() : view };
    }
}

/// <summary>Locks a group's rewards in sorted order, and loads the lots that will pay for them.</summary>
internal sealed class RewardPrefetcher(IRewardRepository rewards, IAccountRepository accounts)
    : IGroupPrefetcher<RedeemPoints>
{
    public async Task ReadAheadAsync(
        ITransactionContext transaction, IEnumerable<IOperation> group, CancellationToken cancellationToken)
    {
        List<AccountIntent> intents = [];
        foreach (var same in group.Cast<RedeemPoints>().Where(command => command.Reward is not null)
            .GroupBy(command => command.Reward!).OrderBy(same => same.Key, StringComparer.Ordinal))
        {
            if (await rewards.LockAsync(transaction, same.Key, cancellationToken) is { } reward)
            {
                intents.AddRange(same.Select(command => command.Intent with { Spends = reward.Points }));
            }
        }

        await accounts.LockAllAsync(transaction, intents, cancellationToken);
    }
}
