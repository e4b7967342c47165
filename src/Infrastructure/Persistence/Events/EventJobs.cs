using LoyaltyPoints.Application.Notifications.Events;

namespace LoyaltyPoints.Infrastructure.Persistence.Events;

/// <summary>Moves committed events from the outbox to the feed, which numbers them.</summary>
internal sealed class SequencerJob(ITransactionManager transactions, IFeedRepository feed) : ITenantJob
{
    public string NextDueSql => $"select {ITenantJob.AtOnce} from outbox order by position limit 1";

    public Task<bool> RunAsync(CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(
            transaction => feed.SequenceAsync(transaction, cancellationToken), cancellationToken);
}

/// <summary>Warns of points that expire soon.</summary>
internal sealed class ExpiryWarningJob(ISender sender) : CommandJob(
    sender, new WarnOfExpiry(), """
    select (select min(expires_at) from expiry_totals where not warned) - expiry_warning_days * interval '24 hours'
    from review where id = 1 and expiry_warning_days > 0
    """);
