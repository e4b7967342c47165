using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using LoyaltyPoints.Application.Connectors;
using LoyaltyPoints.Infrastructure.Telemetry;

namespace LoyaltyPoints.Infrastructure.Connectors;

/// <summary>Counts deliveries, and reports each connector's health as this instance last found it.</summary>
internal sealed class ConnectorMeter : IPipelineBehavior<ReceiveDelivery, Result<DeliveryReceipt>>
{
    /// <summary>An older reading is not reported, since another instance must have taken over the checks.</summary>
    private static readonly TimeSpan MaxAge = TimeSpan.FromSeconds(90);

    private readonly ConcurrentDictionary<(string Tenant, string Id), (ConnectorHealth Health, long At)> latest = [];
    private readonly Instrumentation telemetry;

    public ConnectorMeter(Instrumentation telemetry)
    {
        this.telemetry = telemetry;
        telemetry.WatchConnectors(() =>
            from reading in latest
            where Stopwatch.GetElapsedTime(reading.Value.At) < MaxAge
            from state in Enum.GetValues<ConnectorHealth>()
            select new Measurement<int>(
                state == reading.Value.Health ? 1 : 0,
                new("tenant", reading.Key.Tenant),
                new("connector", reading.Key.Id),
                new("state", EnumNames.Of(state))));
    }

    /// <param name="health">Null if the connector was deleted.</param>
    public void Record(string id, ConnectorHealth? health)
    {
        if (health is { } known)
        {
            latest[(CurrentTenant.Id.Value, id)] = (known, Stopwatch.GetTimestamp());
        }
        else
        {
            latest.TryRemove((CurrentTenant.Id.Value, id), out _);
        }
    }

    public async Task<Result<DeliveryReceipt>> Handle(
        ReceiveDelivery command, RequestHandlerDelegate<Result<DeliveryReceipt>> next,
        CancellationToken cancellationToken)
    {
        var result = await next(cancellationToken);

        // Unknown ids are not counted: anyone can make one up, and each would be a new time series.
        if (telemetry.Deliveries.Enabled && result.Refusal?.Code != RefusalCode.ConnectorNotFound)
        {
            var outcome = result.IsRefused ? EnumNames.Of(result.Refusal.Code) : EnumNames.Of(result.Value.Outcome);
            telemetry.Deliveries.Add(
                1, new("tenant", CurrentTenant.Id.Value), new("connector", command.Id), new("outcome", outcome));
        }

        return result;
    }
}
