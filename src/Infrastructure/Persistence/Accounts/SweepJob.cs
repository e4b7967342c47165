using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts;

/// <summary>Writes the entries that are due, such as expiries, on accounts that no request is touching.</summary>
internal sealed class SweepJob(ISender sender) : ITenantJob
{
    public string NextDueSql => "select min(next_due_at) from accounts";

    public async Task<bool> RunAsync(CancellationToken cancellationToken) =>
        (await sender.Send(new SweepAccounts(), cancellationToken)).Value == SweepAccounts.BatchSize;
}
