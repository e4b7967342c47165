using System.Collections.Concurrent;
using LoyaltyPoints.Domain.Tenancy;

namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

/// <summary>Lets each tenant do only so many things at once. The rest wait their turn, for a while.</summary>
internal sealed class TenantConcurrencyLimiter(int width)
{
    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(15);

    private readonly ConcurrentDictionary<string, SemaphoreSlim> gates = new();

    /// <param name="tenant">Null stands for the registry.</param>
    public async ValueTask<Turn> EnterAsync(TenantId? tenant, CancellationToken cancellationToken)
    {
        var gate = gates.GetOrAdd(
            tenant?.Value ?? "", static (_, width) => new SemaphoreSlim(Math.Max(1, width)), width);
        return await gate.WaitAsync(MaxWait, cancellationToken)
            ? new Turn(gate)
            : throw new UnavailableException("This tenant has too much work waiting. Send the request again shortly.");
    }

    public readonly struct Turn(SemaphoreSlim gate) : IDisposable
    {
        public void Dispose() => gate.Release();
    }
}
