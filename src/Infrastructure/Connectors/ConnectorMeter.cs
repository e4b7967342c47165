using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using LoyaltyPoints.Application.Connectors;
using LoyaltyPoints.Infrastructure.Telemetry;
using MediatR;

namespace LoyaltyPoints.Infrastructure.Connectors;

/// <summary>Counts deliveries, and reports each connector's health as this instance last found it.</summary>
internal sealed class ConnectorMeter : IPipelineBehavior<ReceiveDelivery, Result<DeliveryReceipt>>
{
    /// <summary>By then, another instance must be the one that looks.</summary>
    private static readonly TimeSpan Stale = TimeSpan.FromSeconds(90);

    private readonly ConcurrentDictionary<(string Tenant, string Id), (ConnectorHealth Health, long At)> found = new();
    private readonly Instrumentation telemetry;

    public ConnectorMeter(Instrumentation telemetry)
    {
        this.telemetry = telemetry;
        telemetry.WatchConnectors(() =>
            from each in found
            where Stopwatch.GetElapsedTime(each.Value.At) < Stale
            from state in Enum.GetValues<ConnectorHealth>()
            select new Measurement<int>(
                state == each.Value.Health ? 1 : 0,
                new("tenant", each.Key.Tenant),
                new("connector", each.Key.Id),
                new("state", EnumNames.Of(state))));
    }

    /// <param name="health">Null for one that is gone.</param>
    public void Record(string id, ConnectorHealth? health)
    {
        found.TryRemove((CurrentTenant.Id.Value, id), out _);
        if (health is { } known)
        {
            found[(CurrentTenant.Id.Value, id)] = (known, Stopwatch.GetTimestamp());
        }
    }

    public async Task<Result<DeliveryReceipt>> Handle(
        ReceiveDelivery command, RequestHandlerDelegate<Result<DeliveryReceipt>> next,
        CancellationToken cancellationToken)
    {
        var result = await next(cancellationToken);

        // Anyone can make up an id, and each would be a series of its own.
        if (telemetry.Deliveries.Enabled && result.Refusal?.Code != RefusalCode.ConnectorNotFound)
        {
            var outcome = result.IsRefused ? EnumNames.Of(result.Refusal.Code) : EnumNames.Of(result.Value.Outcome);
            telemetry.Deliveries.Add(
                1, new("tenant", CurrentTenant.Id.Value), new("connector", command.Id), new("outcome", outcome));
        }

        return result;
    }
}
