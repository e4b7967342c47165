using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Application.Accounts;

internal sealed class RedeemPointsHandler(
    ITransactionManager transactions,
    AccountOperations operations,
    IProgramRepository programs,
    IRewardRepository rewards,
    IConnectorRepository connectors,
    VoucherService vouchers,
    IOrderSettlementService orders,
    TillLimits tills,
    TimeProvider clock) : IRequestHandler<RedeemPoints, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(RedeemPoints command, CancellationToken cancellationToken) =>
        command.Reward is null ? RedeemAsync(command, cancellationToken) : WithVoucherAsync(command, cancellationToken);

    /// <summary>A repeat has the voucher too, but a till does not get a code by repeating another's redeem.</summary>
    private Task<Result<Receipt>> WithVoucherAsync(RedeemPoints command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var redeemed = await RedeemAsync(command, cancellationToken);
            if (redeemed.IsRefused)
            {
                return redeemed;
            }

            var receipt = redeemed.Value;
            var mayHaveVoucher = receipt.IsRepeat
                || await rewards.LockAsync(transaction, command.Reward!, cancellationToken) is { Voucher: not null };
            if (!mayHaveVoucher
                || await vouchers.FindAsync(transaction, command.Key.Reference, cancellationToken) is not { } voucher)
            {
                return redeemed;
            }

            var view = VoucherView.Of(voucher.At(clock.Now()));
            var hidesCode = receipt.IsRepeat
                && await tills.IsAnothersAsync(transaction, command.Actor, receipt.Entry.Id, cancellationToken);
            return receipt with { Voucher = hidesCode ? view.WithoutCode() : view };
        }, cancellationToken);

    private Task<Result<Receipt>> RedeemAsync(RedeemPoints command, CancellationToken cancellationToken) =>
        operations.ExecuteAsync(command, async context =>
        {
            var (transaction, account, _, origin, _, now) = context;
            if (TillLimits.RefuseRedeeming(command.Actor, account, command.OccurredAt) is { } forbidden)
            {
                return forbidden;
            }

            var reward = command.Reward is { } id ? await ClaimAsync(
                transaction, account, id, cancellationToken) : null;
            if (reward is { IsRefused: false }
                && !await connectors.CanProvideAsync(transaction, reward.Value, cancellationToken))
            {
                reward = new Refusal(RefusalCode.RewardUnavailable, "The reward's shop is not connected.");
            }

            var at = command.OccurredAt ?? now;

            // An import tells what happened, whatever the bounds were.
            var outOfRange = command is { Points: { } plain, AsOf: null }
                ? (await programs.GetAsync(transaction, cancellationToken)).InForceAt(at).RefuseRedeeming(plain)
                : null;
            var redeemed = reward?.Refusal ?? outOfRange
                ?? await operations.ApplyAsync(context, Redeem, cancellationToken);
            if (reward is not null && !redeemed.IsRefused)
            {
                await HandOverAsync(context, reward.Value, redeemed.Value.Entry.Id, cancellationToken);
            }

            return await orders.AfterSpendAsync(context, redeemed, cancellationToken);

            Result<LedgerEntry> Redeem(Account _)
            {
                var points = reward?.Value.Points ?? command.Points!.Value;

                // A code is as good as money from now on, so no debt and no earlier balance pays for it.
                return reward?.Value.Voucher is null
                    ? account.Redeem(points, command.Reward, at, command.Overdraw is true, origin, now)
                    : account.Redeem(
                        points, command.Reward, now, overdraw: false, origin with { FormerAccount = null }, now);
            }
        }, cancellationToken);

    private async Task HandOverAsync(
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

    private async Task<Result<Reward>> ClaimAsync(
        ITransactionContext transaction, Account account, string id, CancellationToken cancellationToken) =>
        await rewards.LockAsync(transaction, id, cancellationToken) is { } reward
            ? reward.Claim(reward.PerMemberLimit is null
                ? 0
                : await rewards.CountClaimsAsync(transaction, id, account.Lineage, cancellationToken))
            : Reward.NotFound(id);
}

/// <summary>Locks a group's rewards in the order that all groups share, and loads the lots to pay with.</summary>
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

/// <summary>Spends points, soonest expiry first.</summary>
[Operation(
    "Spend points", """{"points":30,"reference":"order-1002"}""",
    RefusalCode.InsufficientPoints, RefusalCode.RewardNotFound, RefusalCode.RewardUnavailable,
    RefusalCode.RedemptionOutOfRange, RefusalCode.MemberBlocked)]
public sealed record RedeemPoints : OperationCommand
{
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
        RuleFor(command => command.OccurredAt).NotAheadOf(clock);
    }
}
