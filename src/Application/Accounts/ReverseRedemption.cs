using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Application.Accounts;

internal sealed class ReverseRedemptionHandler(Teller teller, ILedgerRepository ledger, IRewardRepository rewards)
    : IRequestHandler<ReverseRedemption, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(ReverseRedemption command, CancellationToken cancellation) =>
        teller.ServeAsync(command, async visit =>
        {
            if (await FindAsync(visit, command.Redemption!.Value, cancellation) is not { } redemption)
            {
                return new Refusal(
                    RefusalCode.RedemptionNotFound,
                    $"The member has no redeem or capture with the reference '{command.Redemption}'.");
            }

            var reversed = await teller.RecordAsync(
                visit, account => account.Reverse(redemption, command.Points, visit.Origin, visit.Now), cancellation);
            if (!reversed.IsRefused && reversed.Value.Entry.Points == redemption.Left && redemption.RewardId is { } id)
            {
                await RestockAsync(visit.Transaction, id, redemption.Entry.Id, cancellation);
            }

            return reversed;
        }, cancellation);

    /// <summary>
    /// A redeem and a capture may share a reference. The redeem is meant, until nothing is left of it.
    /// </summary>
    private async Task<Redemption?> FindAsync(Visit visit, Reference reference, CancellationToken cancellation)
    {
        Redemption? found = null;
        foreach (var type in (EntryType[])[EntryType.Redeem, EntryType.Capture])
        {
            if (found is not { Left.IsPositive: true }
                && await teller.FindOwnAsync(visit, new(type, reference), cancellation) is { } entry)
            {
                found = new Redemption(entry, await ledger.FollowUpsAsync(visit.Transaction, entry.Id, cancellation));
            }
        }

        return found;
    }

    private async Task RestockAsync(
        ITransactionContext transaction, string id, Guid redemptionId, CancellationToken cancellation)
    {
        if (await rewards.LockAsync(transaction, id, cancellation) is { } reward)
        {
            await rewards.SaveAsync(transaction, reward.Restock(), cancellation);
        }

        await rewards.RemoveClaimAsync(transaction, redemptionId, cancellation);
    }
}

/// <summary>Gives spent points back to the lots they came from. Reversing all of a reward restocks it.</summary>
[Operation(
    "Give spent points back", """{"redemption":"order-1002","reference":"cancel-3"}""",
    RefusalCode.RedemptionNotFound, RefusalCode.ReversalExceedsRedemption, RefusalCode.LimitExceeded)]
public sealed record ReverseRedemption : OperationCommand
{
    /// <summary>The reference of a redeem or a capture.</summary>
    public Reference? Redemption { get; init; }

    /// <summary>By default all that has not been reversed.</summary>
    public Points? Points { get; init; }

    internal override EntryType Type => EntryType.Reverse;

    internal override bool IsForTills => true;

    private protected override bool UsesStock => true;

    private protected override Fingerprint AddTo(Fingerprint content) =>
        content.With("redemption", Redemption?.Value).With("points", Points);
}

internal sealed class ReverseRedemptionValidator : OperationValidator<ReverseRedemption>
{
    public ReverseRedemptionValidator()
    {
        RuleFor(command => command.Redemption).NotNull().WithMessage(ValidationRules.Required);
        RuleFor(command => command.Points).WithinLimits();
    }
}
