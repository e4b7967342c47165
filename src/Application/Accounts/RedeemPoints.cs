using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>Spends points, soonest expiry first.</summary>
public sealed record RedeemPoints : OperationCommand
{
    [RequiredField(Or = [nameof(Reward)])]
    public Points? Points { get; init; }

    /// <summary>In place of points: the id of a reward, which sets the price.</summary>
    public string? Reward { get; init; }

    /// <summary>For a reward that is an amount off: how many of it to put in the one voucher. By default 1.</summary>
    public int? Quantity { get; init; }

    /// <summary>With <c>points</c>: take what is available, if that is less and is more than 0.</summary>
    public bool? UpTo { get; init; }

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
        .With("overdraw", Overdraw is true ? "true" : null)
        .With("quantity", Quantity > 1 ? $"{Quantity}" : null)
        .With("upTo", UpTo is true ? "true" : null);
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
        RuleFor(command => command.Quantity).Between(1, Reward.MaxQuantity)
            .Must((command, quantity) => quantity is null || command.Reward is not null)
            .WithMessage("may be given only with a reward");
        RuleFor(command => command.UpTo)
            .Must((command, upTo) => upTo is not true || command is { Reward: null, Overdraw: not true })
            .WithMessage("goes only with 'points', and not with 'overdraw'");
        RuleFor(command => command.OccurredAt).NotAheadOf(clock);
    }
}

internal sealed class RedeemPointsHandler(
    ITransactionManager transactions, AccountOperations operations, IAccountRepository accounts,
    ILedgerRepository ledger, IAuditRepository audit, IOutboxRepository outbox, IProgramRepository programs,
    IRewardRepository rewards, IConnectorRepository connectors, VoucherService vouchers, IOrderHooks orders,
    TillLimits tills, AccountLoader loader, TimeProvider clock)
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

            var account = start.Context.Account;
            if (TillLimits.RefuseRedeeming(command.Actor, account, command.OccurredAt) is { } refusal)
            {
                return refusal;
            }

            var rulebook = await programs.GetAsync(transaction, cancellationToken);
            var claim = command.Reward is null
                ? null
                : await ClaimAsync(start.Context, command, rulebook, cancellationToken);
            var redeemed = claim?.Refusal ?? await operations.ApplyAsync(
                transaction, account, () => Redeem(start.Context, command, claim?.Value, rulebook), cancellationToken);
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
                await IssueRewardAsync(start.Context, claim.Value, command, redeemed.Value.Id, cancellationToken);
            }

            var receipt = await orders.AfterSpendAsync(
                start.Context, Receipt.Of(redeemed.Value, account), cancellationToken);
            return await WithVoucherAsync(transaction, command, receipt, cancellationToken);
        }, cancellationToken);

    private static Result<LedgerEntry> Redeem(
        OperationContext context, RedeemPoints command, Reward? reward, Rulebook rulebook)
    {
        var (_, account, _, origin, _, now) = context;
        var (at, quantity) = (command.OccurredAt ?? now, command.Quantity ?? 1);
        var points = reward?.Times(quantity).Points ?? command.Points!.Value;
        if (reward?.Voucher is not null)
        {
            // A voucher is as good as money, so it is never backdated or overdrawn.
            return account.Redeem(
                points, reward.Id, now, overdraw: false, origin with { FormerAccount = null }, now, quantity);
        }

        if (command.UpTo is true)
        {
            points = account.SpendableUpTo(points, at, origin, now);
        }

        // The program's bounds apply neither to a reward nor to an import, which records what already happened.
        var refusal = reward is null && command.AsOf is null ? rulebook.InForceAt(at).RefuseRedeeming(points) : null;
        return refusal ?? account.Redeem(points, command.Reward, at, command.Overdraw is true, origin, now);
    }

    private async Task<Result<Reward>> ClaimAsync(
        OperationContext context, RedeemPoints command, Rulebook rulebook, CancellationToken cancellationToken)
    {
        var (transaction, account, _, _, _, now) = context;
        var id = command.Reward!;
        if (await rewards.LockAsync(transaction, id, cancellationToken) is not { } reward)
        {
            return Reward.NotFound(id);
        }

        // The caller chooses the date, so it can rule a reward out but never in.
        var refusal = reward.RefuseOffering(rulebook, now)
            ?? reward.RefuseOffering(rulebook, reward.Voucher is null ? command.OccurredAt ?? now : now)
            ?? await RefuseTierAsync(context, reward, rulebook.InForceAt(now), cancellationToken);
        if (refusal is not null)
        {
            return refusal;
        }

        var had = reward.PerMemberLimit is null
            ? 0
            : await rewards.CountClaimsAsync(transaction, id, account.Lineage, cancellationToken);
        var claimed = reward.Claim(had, command.Quantity ?? 1);
        return claimed.IsRefused || await connectors.CanProvideAsync(transaction, claimed.Value, cancellationToken)
            ? claimed
            : new Refusal(RefusalCode.RewardUnavailable, "The reward's shop is not connected.");
    }

    private async ValueTask<Refusal?> RefuseTierAsync(
        OperationContext context, Reward reward, ProgramRules program, CancellationToken cancellationToken)
    {
        if (reward.Tiers is null)
        {
            return null;
        }

        var tier = await loader.TierAtAsync(
            context.Transaction, context.Account, program, context.Now, cancellationToken);
        return reward.RefuseTier(tier.Level?.Name);
    }

    private async Task IssueRewardAsync(
        OperationContext context, Reward reward, RedeemPoints command, Guid entry, CancellationToken cancellationToken)
    {
        var quantity = command.Quantity ?? 1;
        var (transaction, account, _, origin, actor, now) = context;
        await rewards.SaveAsync(transaction, reward, cancellationToken);
        await rewards.AddClaimAsync(transaction, new(entry, account.Id, reward.Id, quantity), cancellationToken);
        if (reward.Voucher is not null)
        {
            var program = (await programs.GetAsync(transaction, cancellationToken)).InForceAt(now);
            var voucher = Voucher.Issue(reward.Times(quantity), account.Id, origin.Reference, program, now);
            voucher = voucher with { Terms = voucher.Terms with { Quantity = quantity > 1 ? quantity : null } };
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
                intents.AddRange(same.Select(command =>
                    command.Intent with { Spends = new(reward.Points.Value * (command.Quantity ?? 1)) }));
            }
        }

        await accounts.LockAllAsync(transaction, intents, cancellationToken);
    }
}
