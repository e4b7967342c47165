using System.Text.Json;
using LoyaltyPoints.Application.Errands;
using LoyaltyPoints.Application.Requests;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>
/// Checks what a shop allows. The findings are kept as the data of the errand that checks again, so every instance
/// can show them.
/// </summary>
internal sealed class ShopChecker(TimeProvider clock)
{
    private static readonly TimeSpan AfterSuccess = TimeSpan.FromHours(1);
    private static readonly TimeSpan AfterProblem = TimeSpan.FromMinutes(1);

    public static ShopCheck LastFound(List<Errand> errands) =>
        errands.Find(errand => errand.Kind == ShopErrands.Check)?.Data is { } json
            ? JsonSerializer.Deserialize<ShopCheck>(json)!
            : new ShopCheck([], []);

    public async Task<(ShopCheck Found, Errand Next)> CheckAsync(Shop shop, CancellationToken cancellation)
    {
        ShopCheck found;
        try
        {
            found = await shop.Client!.CheckAsync(clock.Now(), cancellation);
        }
        catch (ShopException failure)
        {
            found = new ShopCheck([failure.Message], []);
        }

        var next = shop.Connector.ErrandTo(ShopErrands.Check) with
        {
            Data = JsonSerializer.Serialize(found),
            DueAt = clock.Now() + (found.Problems.Count == 0 ? AfterSuccess : AfterProblem),
        };
        return (found, next);
    }
}
