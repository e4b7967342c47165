using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Members;

/// <summary>Turns member ids into up-to-date summaries, without duplicates.</summary>
internal sealed class MemberSummaries(
    IMemberQueries members, AccountLoader loader, IProgramRepository programs, TimeProvider clock)
{
    public async Task<List<MemberSummary>> OfAsync(
        ITransactionContext snapshot, IEnumerable<MemberId> ids, CancellationToken cancellationToken)
    {
        List<MemberSummary> rows = [];
        var now = clock.Now();
        foreach (var id in ids)
        {
            if (await members.FindAsync(snapshot, id, null, cancellationToken) is { Account: var account } stored)
            {
                await loader.CatchUpAsync(snapshot, account, now, cancellationToken);
                var program = (await programs.GetAsync(snapshot, cancellationToken)).InForceAt(now);
                var tier = await loader.TierAtAsync(snapshot, account, program, now, cancellationToken);
                rows.Add(new(account.Member!.Value, account.Balance, tier.Level?.Name)
                {
                    Name = stored.Profile?.Name,
                    Email = stored.Profile?.Email,
                    Phone = stored.Profile?.Phone,
                    FirstCard = stored.Profile?.Cards is [var card, ..] ? card : null,
                    IsBlocked = account.IsBlocked,
                    LastActivityAt = account.LastActivityAt,
                });
            }
        }

        return [.. rows.DistinctBy(row => row.Id)];
    }
}
