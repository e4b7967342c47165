namespace LoyaltyPoints.Application.Rewards;

/// <summary>Removes a reward. Its redemptions can still be reversed.</summary>
public sealed record DeleteReward(string Id, Actor Actor) : IRequest<Result<Unit>>;

internal sealed class DeleteRewardHandler(
    ITransactionManager transactions, IRewardRepository rewards, IProgramRepository programs, SettingsAudit audit)
    : IRequestHandler<DeleteReward, Result<Unit>>
{
    public Task<Result<Unit>> Handle(DeleteReward command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            if (await rewards.LockAsync(transaction, command.Id, cancellationToken) is not { } before)
            {
                return Reward.NotFound(command.Id);
            }

            var cards = (await programs.GetAsync(transaction, cancellationToken)).StampCards;
            if (cards.RefuseLosing(before.Id) is { } inUse)
            {
                return inUse;
            }

            await rewards.DeleteAsync(transaction, command.Id, cancellationToken);
            await audit.RecordAsync(
                transaction, command.Actor, new("reward", command.Id, before, null), cancellationToken);
            return Unit.Value;
        }, cancellationToken);
}
