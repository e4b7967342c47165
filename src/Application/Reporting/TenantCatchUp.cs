using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Application.Rewards;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>Does now what the background jobs have left to do, for readers of stored totals and tiers.</summary>
internal sealed class TenantCatchUp(ISender sender)
{
    public async Task SettleAsync(CancellationToken cancellationToken)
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
