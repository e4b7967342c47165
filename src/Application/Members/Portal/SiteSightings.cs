using System.Collections.Concurrent;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>When a browser last called the member API from each site, for those from which one ever has.</summary>
public sealed record GetSiteSightings : IRequest<Result<Dictionary<string, DateTimeOffset>>>;

public interface ISiteSightingRepository
{
    Task<Dictionary<string, DateTimeOffset>> GetAsync(
        ITransactionContext? transaction, CancellationToken cancellationToken);

    /// <summary>Keeps a later time that another instance has saved.</summary>
    Task SaveAsync(
        ITransactionContext transaction, string origin, DateTimeOffset at, CancellationToken cancellationToken);
}

/// <summary>
/// Notes that a listed site has called. Anyone can send any origin, so others are not kept, even in memory, and each
/// instance writes at most once in five minutes for a site.
/// </summary>
public sealed class SiteSightingRecorder(
    ITransactionManager transactions, ISiteSightingRepository sightings, AllowedOrigins origins, TimeProvider clock)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMinutes(5);

    private readonly ConcurrentDictionary<(TenantId, string), DateTimeOffset> recordedAt = new();

    public async Task RecordAsync(string? origin)
    {
        if (origin is null || !(await origins.GetAsync()).Contains(origin))
        {
            return;
        }

        var (key, now) = ((CurrentTenant.Id, origin), clock.Now());
        var last = recordedAt.GetOrAdd(key, DateTimeOffset.MinValue);
        if ((now - last).Duration() >= Interval && recordedAt.TryUpdate(key, now, last))
        {
            await transactions.InTransactionAsync(each => sightings.SaveAsync(each, origin, now, default));
        }
    }
}

internal sealed class GetSiteSightingsHandler(ISiteSightingRepository sightings)
    : IRequestHandler<GetSiteSightings, Result<Dictionary<string, DateTimeOffset>>>
{
    public async Task<Result<Dictionary<string, DateTimeOffset>>> Handle(
        GetSiteSightings query, CancellationToken cancellationToken) =>
        await sightings.GetAsync(null, cancellationToken);
}
