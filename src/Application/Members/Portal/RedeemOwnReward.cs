using System.Text;
using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>A member redeems a reward. It must give a voucher, since no staff hand it over.</summary>
public sealed record RedeemOwnReward : IRequest<Result<Receipt>>
{
    [JsonIgnore]
    public MemberSession? Session { get; init; }

    /// <summary>If it is given, the receipt's voucher is described in the member's language.</summary>
    [JsonIgnore]
    public ClientInfo? Client { get; init; }

    /// <summary>The location of the shop in whose cart they redeem.</summary>
    [JsonIgnore]
    public string? Location { get; init; }

    /// <summary>The reward's id.</summary>
    [RequiredField]
    public string? Reward { get; init; }

    /// <summary>Makes a retry safe. It is the member's own, and cannot clash with anyone else's.</summary>
    [RequiredField]
    public Reference? Reference { get; init; }

    /// <summary>For a reward that is an amount off: how many of it to put in the one voucher. By default 1.</summary>
    public int? Quantity { get; init; }

    /// <summary>The price of one, as the member was shown it. If it has changed, nothing is redeemed.</summary>
    public Points? Points { get; init; }
}

internal sealed class RedeemOwnRewardValidator : AbstractValidator<RedeemOwnReward>
{
    public RedeemOwnRewardValidator()
    {
        RuleFor(command => command.Reward).NotNull().WithMessage(ValidationRules.Required).SettingId();
        RuleFor(command => command.Quantity).Between(1, Reward.MaxQuantity);
        RuleFor(command => command.Reference).NotNull().WithMessage(ValidationRules.Required);
    }
}

internal sealed class RedeemOwnRewardHandler(
    ITransactionManager transactions, ProfileEditor editor, ILedgerRepository ledger, IRewardRepository rewards,
    ISnapshotManager snapshots, OwnAccountReader reader, ISender sender)
    : IRequestHandler<RedeemOwnReward, Result<Receipt>>
{
    public async Task<Result<Receipt>> Handle(RedeemOwnReward command, CancellationToken cancellationToken)
    {
        var redeemed = await RedeemAsync(command, cancellationToken);
        if (redeemed.IsRefused || redeemed.Value.Voucher is not { } voucher || command.Client is not { } client)
        {
            return redeemed;
        }

        var own = await snapshots.InSnapshotAsync(
            snapshot => reader.FindAsync(snapshot, command.Session!, client, cancellationToken).AsTask(),
            cancellationToken);
        return redeemed.Value with { Voucher = own?.Texts.Describe(voucher, own.Catalog.Rewards) ?? voucher };
    }

    private Task<Result<Receipt>> RedeemAsync(RedeemOwnReward command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var session = command.Session!;
            var locked = await editor.LockAsync(transaction, session, MemberAccess.Unproven, cancellationToken);
            if (locked.IsRefused)
            {
                return locked.Refusal;
            }

            var (account, given) = (locked.Value.Account, command.Reference!.Value);
            var used = await FindUsedAsync(transaction, account, given, cancellationToken);
            if (used is null && await rewards.LockAsync(transaction, command.Reward!, cancellationToken) is { } reward
                && (reward.Voucher is null || (command.Points ?? reward.Points) != reward.Points))
            {
                return new Refusal(RefusalCode.RewardUnavailable, "The reward has changed, or gives no voucher.");
            }

            var redeem = new RedeemPoints
            {
                Member = locked.Value.Member,
                Reward = command.Reward,
                Quantity = command.Quantity,
                Reference = used ?? StoredReference(account.Id, given),
                Actor = Actor.Member with { Location = command.Location },
            };
            return await sender.Send(redeem, cancellationToken);
        }, cancellationToken);

    /// <summary>A digest, so that a member can neither take a shop's reference nor put text in the ledger.</summary>
    private static Reference StoredReference(Guid account, Reference given) => Reference.Restore(
        $"me-{Convert.ToHexStringLower(Digest.Of(Encoding.UTF8.GetBytes($"{account} {given}")), 0, 16)}");

    /// <summary>The first try may have been made before a merge.</summary>
    private async Task<Reference?> FindUsedAsync(
        ITransactionContext transaction, Account account, Reference given, CancellationToken cancellationToken)
    {
        foreach (var reference in account.Lineage.Select(id => StoredReference(id, given)))
        {
            if (await ledger.FindAsync(transaction, new(EntryType.Redeem, reference), cancellationToken) is not null)
            {
                return reference;
            }
        }

        return null;
    }
}
