using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Rewards;

/// <param name="Code">In any case, and with or without its hyphens.</param>
public sealed record GetVoucher(string Code) : IRequest<Result<VoucherView>>;

/// <summary>A member's vouchers, in the order in which they were issued.</summary>
public sealed record ListVouchers(MemberId Member, PageRequest Page, bool IsForTill)
    : IRequest<Result<Page<VoucherView>>>;

/// <summary>A member's valid vouchers, the soonest to expire first.</summary>
public sealed record ListOpenVouchers(MemberId Member, bool IsForTill) : IRequest<Result<IReadOnlyList<VoucherView>>>;

/// <summary>The vouchers that are paid for, and neither used nor closed.</summary>
/// <param name="Value">
/// Their amounts off. One with no amount, or with one in another currency, counts as its points times the point value.
/// </param>
public sealed record OpenVouchers(
    long Count, decimal Points, [property: JsonNumberHandling(JsonNumberHandling.WriteAsString)] decimal Value);

public interface IVoucherQueries
{
    Task<Page<Voucher>> ListAsync(
        ITransactionContext? transaction, IReadOnlyList<Guid> accounts, PageRequest page,
        CancellationToken cancellationToken);

    /// <summary>The vouchers that were open at each of these instants, which are sorted.</summary>
    Task<List<OpenVouchers>> TotalsAsync(
        ITransactionContext transaction, (DateTimeOffset At, ProgramRules Program)[] instants,
        CancellationToken cancellationToken);
}

internal sealed class GetVouchersHandler(
    IVoucherRepository vouchers, IVoucherQueries queries, IMemberQueries members, TimeProvider clock) :
    IRequestHandler<GetVoucher, Result<VoucherView>>,
    IRequestHandler<ListVouchers, Result<Page<VoucherView>>>,
    IRequestHandler<ListOpenVouchers, Result<IReadOnlyList<VoucherView>>>
{
    public async Task<Result<VoucherView>> Handle(GetVoucher query, CancellationToken cancellationToken) =>
        VoucherCode.Parse(query.Code) is { } code
        && await vouchers.FindAsync(null, [code], [], cancellationToken) is [var one]
            ? ViewOf(one, hidesCode: false)
            : Voucher.NotFound;

    public async Task<Result<Page<VoucherView>>> Handle(ListVouchers query, CancellationToken cancellationToken) =>
        await members.FindAsync(null, query.Member, null, cancellationToken) is var (account, _)
            ? (await queries.ListAsync(null, account.Lineage, query.Page, cancellationToken))
                .Map(voucher => ViewOf(voucher, hidesCode: query.IsForTill))
            : Refusal.MemberNotFound();

    public async Task<Result<IReadOnlyList<VoucherView>>> Handle(
        ListOpenVouchers query, CancellationToken cancellationToken) =>
        await members.FindAsync(null, query.Member, null, cancellationToken) is var (account, _)
            ? (await vouchers.OpenAsync(null, account.Lineage, cancellationToken))
                .FindAll(voucher => voucher.ExpiresAt > clock.Now())
                .ConvertAll(voucher => ViewOf(voucher, hidesCode: query.IsForTill))
            : Refusal.MemberNotFound();

    private VoucherView ViewOf(Voucher voucher, bool hidesCode)
    {
        var view = VoucherView.Of(voucher.At(clock.Now()));
        return hidesCode ? view.WithoutCode() : view;
    }
}
