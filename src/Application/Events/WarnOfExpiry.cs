using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Events;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Events;

/// <summary>
/// Sends one warning for each member and expiry time that has come near, and tells whether more are due.
/// </summary>
public sealed record WarnOfExpiry : IRequest<Result<bool>>;

/// <summary>Remembers which coming expiries have had their warning.</summary>
public interface IExpiryWarningRepository
{
    /// <summary>Marks expiries up to an instant as warned of, and gives those that had not been.</summary>
    Task<IReadOnlyList<(Guid AccountId, ExpiringPoints Expiring)>> ClaimAsync(
        ITransactionContext transaction, DateTimeOffset until, int limit, CancellationToken cancellation);
}

internal sealed class WarnOfExpiryHandler(
    ITransactionManager transactions,
    IProgramRepository programs,
    IExpiryWarningRepository warnings,
    IOutboxRepository outbox,
    TimeProvider clock) : IRequestHandler<WarnOfExpiry, Result<bool>>
{
    private const int BatchSize = 1000;

    public Task<Result<bool>> Handle(WarnOfExpiry command, CancellationToken cancellation) =>
        transactions.InTransactionAsync<Result<bool>>(async transaction =>
        {
            var now = clock.Now();
            var days = (await programs.GetAsync(transaction, cancellation)).InForceAt(now).ExpiryWarningDays;
            var near = await warnings.ClaimAsync(transaction, now.AddDays(days), BatchSize, cancellation);
            var events = near
                .Where(claim => claim.Expiring.ExpiresAt > now)
                .Select(claim => new PointsExpiring(claim.AccountId, now, claim.Expiring));
            await outbox.AddAsync(transaction, [.. events], cancellation);
            return near.Count == BatchSize;
        }, cancellation);
}
