using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>What has become of some earns, actions and redeems. A key that no operation has is left out.</summary>
public sealed record GetOperationStates(IReadOnlyList<OperationKey> Keys)
    : IRequest<Result<IReadOnlyList<OperationState>>>;

/// <param name="Member">Whose it is now, after any merge. Null if they were erased.</param>
/// <param name="FollowedBy">The references of its refunds or reversals.</param>
public sealed record OperationState(
    OperationKey Key, DateTimeOffset At, Points Points, NamedMember? Member, OperationStatus Status,
    IReadOnlyList<Reference?> FollowedBy)
{
    public Money? Amount { get; init; }

    public string? Currency { get; init; }

    /// <summary>The part of the points that is promotions' bonuses.</summary>
    public Points Bonus { get; init; }

    /// <summary>The id of the action that was given, and its name then.</summary>
    public (string Id, string Name)? Action { get; init; }

    /// <summary>The id of the reward that was redeemed.</summary>
    public string? Reward { get; init; }

    /// <summary>The bonuses that depend on this purchase, for those who still have an account.</summary>
    public IReadOnlyList<ReferralBonus> ReferralBonuses { get; init; } = [];

    /// <summary>If so, <see cref="FollowedBy"/> may lack refunds that took no points.</summary>
    public bool IsOrder { get; init; }

    public bool CanBeUndone => Member is not null && Status is OperationStatus.Stands or OperationStatus.PartlyUndone;
}

public enum OperationStatus
{
    Stands,
    PartlyUndone,
    Undone,
    VoucherUsed,
    VoucherExpired,
}

/// <param name="Name">Their id, if they have no name.</param>
public sealed record NamedMember(MemberId Id, string Name);

public sealed record ReferralBonus(NamedMember Member, Points Points, bool IsTakenBack);

internal sealed class GetOperationStatesHandler(
    ISnapshotManager snapshots, ILedgerRepository ledger, IMemberQueries members, IVoucherRepository vouchers,
    IOrderHooks orders, IActionUseRepository actions, TimeProvider clock)
    : IRequestHandler<GetOperationStates, Result<IReadOnlyList<OperationState>>>
{
    public Task<Result<IReadOnlyList<OperationState>>> Handle(
        GetOperationStates query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<IReadOnlyList<OperationState>>>(async snapshot =>
        {
            List<OperationState> states = [];
            foreach (var key in query.Keys)
            {
                var entry = await ledger.FindAsync(snapshot, key, cancellationToken);
                if (entry is null && key.Type == EntryType.Earn)
                {
                    entry = await actions.FindAsync(snapshot, key.Reference, cancellationToken);
                }

                if (entry is not null)
                {
                    states.Add(await StateOfAsync(snapshot, key, entry, cancellationToken));
                }
            }

            return states;
        }, cancellationToken);

    private static NamedMember? Named(StoredMember? stored) =>
        stored?.Account is { ClosedAt: null, Member: { } id } ? new(id, stored.Profile?.Name ?? id.Value) : null;

    private static OperationStatus StatusOf(EarnedPurchase purchase) =>
        purchase.IsRefundedInFull ? OperationStatus.Undone
        : purchase.HasRefunds ? OperationStatus.PartlyUndone
        : OperationStatus.Stands;

    private static OperationStatus StatusOf(Order order) =>
        order.IsUndone || order.State.RefundedApart?.Value >= order.Version.Total ? OperationStatus.Undone
        : order.Refunded > Money.Zero || order.Version.RefundedInAll() > 0 ? OperationStatus.PartlyUndone
        : OperationStatus.Stands;

    private static OperationStatus StatusOf(Redemption redemption, Voucher? voucher) => voucher?.Status switch
    {
        VoucherStatus.Used => OperationStatus.VoucherUsed,
        VoucherStatus.Expired => OperationStatus.VoucherExpired,
        _ when !redemption.Left.IsPositive => OperationStatus.Undone,
        _ => redemption.Left < -redemption.Entry.Points ? OperationStatus.PartlyUndone : OperationStatus.Stands,
    };

    private async Task<OperationState> StateOfAsync(
        ITransactionContext snapshot, OperationKey key, LedgerEntry entry, CancellationToken cancellationToken)
    {
        var owner = await members.FindAsync(snapshot, entry.AccountId, cancellationToken);
        var followUps = await ledger.FollowUpsAsync(snapshot, entry.Id, cancellationToken);
        var why = entry.Explain();
        var state = new OperationState(
            key, entry.RecordedAt, entry.Points, Named(owner), default, [.. followUps.Select(one => one.Reference)]);
        if (key.Type == EntryType.Earn)
        {
            var order = why.Order is null ? null : await orders.FindAsync(snapshot, key.Reference, cancellationToken);
            return state with
            {
                Status = order is null ? StatusOf(new EarnedPurchase(entry, followUps)) : StatusOf(order),
                IsOrder = order is not null,
                Amount = why.Amount,
                Action = why.Action is { } action ? (action, why.ActionName!) : null,
                Currency = why.Currency,
                Bonus = Points.Min(why.Earning?.Bonus ?? Points.Zero, entry.Points),
                ReferralBonuses = await BonusesAsync(snapshot, owner, key.Reference, cancellationToken),
            };
        }

        var voucher = (await vouchers.FindAsync(snapshot, [], [key.Reference], cancellationToken)).FirstOrDefault();
        return state with { Status = StatusOf(new(entry, followUps), voucher?.At(clock.Now())), Reward = why.Reward };
    }

    private async Task<List<ReferralBonus>> BonusesAsync(
        ITransactionContext snapshot, StoredMember? buyer, Reference purchase, CancellationToken cancellationToken)
    {
        var referral = buyer?.Account.Membership?.Referrals?.FirstOrDefault(paid => paid.Purchase == purchase);
        List<ReferralBonus> bonuses = [];
        foreach (var bonus in new[] { referral?.Friend, referral?.Referrer }.OfType<PaidBonus>())
        {
            if (Named(await members.FindAsync(snapshot, bonus.Account, cancellationToken)) is { } member)
            {
                bonuses.Add(new(member, bonus.Points, referral!.IsBack));
            }
        }

        return bonuses;
    }
}
