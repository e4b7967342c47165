using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Application.Notifications.Events;

/// <summary>Emits one warning event for each member and near expiry. Returns whether more are due.</summary>
public sealed record WarnOfExpiry : IRequest<Result<bool>>;

public interface IExpiryWarningRepository
{
    /// <summary>Marks expiries up to a time as warned, and returns those that were not marked before.</summary>
    Task<IReadOnlyList<(Guid AccountId, ExpiringPoints Expiring)>> ClaimAsync(
        ITransactionContext transaction, DateTimeOffset until, int limit, CancellationToken cancellationToken);
}

internal sealed class WarnOfExpiryHandler(
    ITransactionManager transactions,
    IProgramRepository programs,
    IReviewRepository reviews,
    IExpiryWarningRepository warnings,
    IOutboxRepository outbox,
    TimeProvider clock) : IRequestHandler<WarnOfExpiry, Result<bool>>
{
    private const int BatchSize = 1000;

    public Task<Result<bool>> Handle(WarnOfExpiry command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<bool>>(async transaction =>
        {
            var now = clock.Now();
            var rulebook = await programs.GetAsync(transaction, cancellationToken);

            // Until a change of expiry has reached every account, the stored dates may be the old ones.
            if (rulebook.ExpiryChangeBy(now) is not null
                && (await reviews.LockAsync(transaction, cancellationToken)).DueAt <= now)
            {
                return false;
            }

            var days = rulebook.InForceAt(now).ExpiryWarningDays;
            var near = await warnings.ClaimAsync(transaction, now.AddDays(days), BatchSize, cancellationToken);
            var events = near
                .Where(claim => claim.Expiring.ExpiresAt > now)
                .Select(claim => new PointsExpiring(claim.AccountId, now, claim.Expiring));
            await outbox.AddAsync(transaction, [.. events], cancellationToken);
            return near.Count == BatchSize;
        }, cancellationToken);
}
