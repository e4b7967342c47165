using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Domain.Accounts.Reconciliation;

namespace LoyaltyPoints.Application.Members;

/// <summary>A member at a past time, or at a future time if nothing more happens.</summary>
public sealed record GetMemberAt(MemberId Member, DateTimeOffset At) : IRequest<Result<MemberView>>;

internal sealed class GetMemberAtHandler(
    ISnapshotManager snapshots,
    IMemberQueries members,
    AccountLoader loader,
    ILedgerRepository ledger,
    IProgramRepository programs,
    TimeProvider clock) : IRequestHandler<GetMemberAt, Result<MemberView>>
{
    public Task<Result<MemberView>> Handle(GetMemberAt query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<MemberView>>(async snapshot =>
        {
            if (await members.FindAsync(snapshot, query.Member, query.At, cancellationToken) is not var (account, _))
            {
                return Refusal.MemberNotFound();
            }

            await loader.CatchUpAsync(snapshot, account, query.At, cancellationToken);
            var history = new HistoricalAccount(query.At);
            var entries = ledger.ReadUntil(snapshot, account.Id, query.At)
                .Concat(account.UnsavedEntries.ToAsyncEnumerable());
            await foreach (var entry in entries.WithCancellation(cancellationToken))
            {
                history.Add(entry);
            }

            if (history.IsEmpty)
            {
                return new Refusal(RefusalCode.MemberNotFound, "The member had no entry yet at that time.");
            }

            await loader.RunAsync(snapshot, () => history.UseReplayedLots(account), cancellationToken);
            var program = (await programs.GetAsync(snapshot, cancellationToken)).InForceAt(query.At);

            // Tiers that staff set in the past are only in the audit log, so they are left out.
            var grant = query.At < clock.Now() ? null : account.Membership?.Tier;
            var tier = await loader.RunAsync(snapshot, () => history.Tier(account, program, grant), cancellationToken);
            return MemberView.Of(account.Member!.Value, history.Balance, tier, history.Expiring);
        }, cancellationToken);
}
