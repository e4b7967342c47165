using LoyaltyPoints.Application.Keys;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Infrastructure.Databases;
using LoyaltyPoints.Infrastructure.Storage.Events;

namespace LoyaltyPoints.Infrastructure.Storage.Keys;

/// <summary>
/// Kept in the inbox, which is a set of ids that are not to be honoured again. Its shortest retention is three days,
/// and so outlasts any cookie.
/// </summary>
internal sealed class EndedSessions(EfTransactionManager transactions, InboxRepository inbox, TimeProvider clock)
    : IEndedSessions
{
    // No message can have an empty source.
    private const string Source = "";

    public Task AddAsync(string session, CancellationToken cancellation) => transactions.InTransactionAsync(
        transaction => inbox.ClaimAsync(transaction, Source, session, clock.Now(), cancellation), cancellation);

    public Task<bool> ContainsAsync(string session, CancellationToken cancellation) => transactions.ReadAsync(
        null, context => InboxRepository.ContainsAsync(context, Source, session, cancellation), cancellation);
}
