using System.Text.Json;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Checks what a shop allows. The result is kept in the next check's job, for all instances to read.</summary>
internal sealed class ShopChecker(TimeProvider clock)
{
    private static readonly TimeSpan AfterSuccess = TimeSpan.FromHours(1);
    private static readonly TimeSpan AfterProblem = TimeSpan.FromMinutes(1);

    public static ShopCheck LastFound(List<OutboundJob> jobs) =>
        jobs.Find(job => job.Kind == ShopJobs.Check)?.Data is { } json
            ? JsonSerializer.Deserialize<ShopCheck>(json)!
            : new ShopCheck([], []);

    public async Task<(ShopCheck Found, OutboundJob Next)> CheckAsync(
        ConnectedShop shop, CancellationToken cancellationToken)
    {
        var found = await CheckAsync(shop.Client!, cancellationToken);
        var next = shop.Connector.NewJob(ShopJobs.Check) with
        {
            Data = JsonSerializer.Serialize(found),
            DueAt = clock.Now() + (found.Problems.Count == 0 ? AfterSuccess : AfterProblem),
        };
        return (found, next);
    }

    public async Task<ShopCheck> CheckAsync(IShopClient client, CancellationToken cancellationToken)
    {
        try
        {
            return await client.CheckAsync(clock.Now(), cancellationToken);
        }
        catch (ShopException failure)
        {
            return new ShopCheck([failure.Message], []);
        }
    }
}
