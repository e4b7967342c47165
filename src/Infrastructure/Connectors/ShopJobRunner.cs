using LoyaltyPoints.Application.Connectors;
using LoyaltyPoints.Infrastructure.Jobs;

namespace LoyaltyPoints.Infrastructure.Connectors;

internal sealed class ShopJobRunner(ISender sender, ConnectorMeter meter) : IOutboundJobRunner
{
    public string Adapter => OutboundJob.Shops;

    public async Task<OutboundJob?> RunAsync(OutboundJob job, CancellationToken cancellationToken)
    {
        try
        {
            var outcome = await sender.Send(new RunShopJob(job), cancellationToken);
            if (job.Kind == ShopJobs.Watch)
            {
                var found = await sender.Send(new GetConnector(job.Partition), cancellationToken);
                meter.Record(job.Partition, found.IsRefused ? null : found.Value.Health);
            }

            return outcome.Value.Next;
        }
        catch (ShopException failure)
        {
            throw new OutboundJobException(failure.Message, failure.RetryAfter);
        }
    }
}
