using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Rewards.Stamps;

/// <summary>
/// The open vouchers that were issued with a sale that filled stamp cards. As with a redeem, a till gets them only for
/// its own sale.
/// </summary>
public sealed record ListVouchersOfSale(MemberId Member, Reference Sale, Actor Actor)
    : IRequest<Result<IReadOnlyList<VoucherView>>>;

internal sealed class ListVouchersOfSaleHandler(
    ISnapshotManager snapshots, IMemberQueries members, IVoucherRepository vouchers, ILedgerRepository ledger,
    TillLimits tills) : IRequestHandler<ListVouchersOfSale, Result<IReadOnlyList<VoucherView>>>
{
    public Task<Result<IReadOnlyList<VoucherView>>> Handle(
        ListVouchersOfSale query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<IReadOnlyList<VoucherView>>>(async snapshot =>
        {
            if (await members.FindAsync(snapshot, query.Member, null, cancellationToken) is not var (account, _)
                || await ledger.FindAsync(snapshot, new(EntryType.Earn, query.Sale), cancellationToken) is not { } sale
                || await tills.IsOtherKeysEntryAsync(snapshot, query.Actor, sale.Id, cancellationToken))
            {
                return new List<VoucherView>();
            }

            return (await vouchers.OpenAsync(snapshot, account.Lineage, cancellationToken))
                .FindAll(voucher => voucher.Terms.Card?.Purchase == query.Sale).ConvertAll(VoucherView.Of);
        }, cancellationToken);
}
