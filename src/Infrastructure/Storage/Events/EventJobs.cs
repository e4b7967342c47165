using LoyaltyPoints.Application.Events;
using LoyaltyPoints.Infrastructure.Databases;
using MediatR;

namespace LoyaltyPoints.Infrastructure.Storage.Events;

/// <summary>Gives committed events their place in the feed.</summary>
internal sealed class SequencerJob(ITransactionManager transactions, IFeedRepository feed) : ITenantJob
{
    public string NextDueSql => $"select {ITenantJob.AtOnce} from outbox order by position limit 1";

    public Task<bool> RunAsync(CancellationToken cancellation) =>
        transactions.InTransactionAsync(transaction => feed.SequenceAsync(transaction, cancellation), cancellation);
}

/// <summary>Warns of points that expire soon.</summary>
internal sealed class ExpiryWarningJob(ISender sender) : ITenantJob
{
    public string NextDueSql => """
        select (select min(expires_at) from expiry_totals where not warned) - expiry_warning_days * interval '24 hours'
        from review where id = 1 and expiry_warning_days > 0
        """;

    public async Task<bool> RunAsync(CancellationToken cancellation) =>
        (await sender.Send(new WarnOfExpiry(), cancellation)).Value;
}
