using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Application.Rewards;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>Runs pending background work at once, so that stored totals and tiers are current.</summary>
internal sealed class TenantCatchUp(ISender sender)
{
    public async Task RunAsync(CancellationToken cancellationToken)
    {
        while ((await sender.Send(new LapseVoucher(), cancellationToken)).Value)
        {
        }

        while ((await sender.Send(new SweepAccounts(), cancellationToken)).Value == SweepAccounts.BatchSize)
        {
        }

        while ((await sender.Send(new ReviewProgram(), cancellationToken)).Value)
        {
        }
    }
}
