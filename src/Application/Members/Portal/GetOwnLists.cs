using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Rewards;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>A member's own history, the latest first.</summary>
public sealed record GetOwnHistory(MemberSession Session, ClientInfo Client, PageRequest Page)
    : IRequest<Result<Page<PortalEntry>>>;

/// <summary>All of a member's own vouchers, the newest first.</summary>
public sealed record GetOwnVouchers(MemberSession Session, ClientInfo Client, PageRequest Page)
    : IRequest<Result<Page<VoucherView>>>;

internal sealed class GetOwnListsHandler(
    ISnapshotManager snapshots, OwnAccountReader reader, MemberCatchUp catchUp, IPortalQueries portal,
    IVoucherQueries vouchers, TimeProvider clock) :
    IRequestHandler<GetOwnHistory, Result<Page<PortalEntry>>>,
    IRequestHandler<GetOwnVouchers, Result<Page<VoucherView>>>
{
    public async Task<Result<Page<PortalEntry>>> Handle(GetOwnHistory query, CancellationToken cancellationToken)
    {
        var (session, client, page) = query;
        if (await snapshots.InSnapshotAsync(
                snapshot => reader.FindAsync(snapshot, session, client, cancellationToken).AsTask(), cancellationToken)
            is not var ((account, _), _, catalog, texts))
        {
            return MemberSession.Ended;
        }

        await catchUp.CatchUpAsync(account, cancellationToken);
        var entries = await snapshots.InSnapshotAsync(
            snapshot => portal.HistoryAsync(snapshot, account.Id, page, cancellationToken), cancellationToken);
        return entries.Map(entry => PortalEntry.Of(entry, catalog.Rewards, texts));
    }

    public Task<Result<Page<VoucherView>>> Handle(GetOwnVouchers query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<Page<VoucherView>>>(async snapshot =>
        {
            if (await reader.FindAsync(snapshot, query.Session, query.Client, cancellationToken)
                is not var ((account, _), _, catalog, texts))
            {
                return MemberSession.Ended;
            }

            var page = await vouchers.ListAsync(
                snapshot, account.Lineage, query.Page with { NewestFirst = true }, cancellationToken);
            return page.Map(voucher => texts.Describe(VoucherView.Of(voucher.At(clock.Now())), catalog.Rewards));
        }, cancellationToken);
}
