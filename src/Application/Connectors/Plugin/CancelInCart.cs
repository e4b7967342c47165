using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Rewards;

namespace LoyaltyPoints.Application.Connectors.Plugin;

/// <summary>
/// A plugin reports that a voucher's coupon no longer works, so that its points go back. A use still wins. Members
/// cannot do this themselves, since only the shop knows of an order whose webhook is on its way.
/// </summary>
public sealed record CancelInCart(string Connector, string Code, Actor Actor) : IRequest<Result<VoucherView>>;

internal sealed class CancelInCartHandler(ISender sender) : IRequestHandler<CancelInCart, Result<VoucherView>>
{
    public async Task<Result<VoucherView>> Handle(CancelInCart command, CancellationToken cancellationToken)
    {
        var found = await sender.Send(new GetVoucher(command.Code), cancellationToken);
        return found.IsRefused || found.Value.Connector != command.Connector
            ? Voucher.NotFound
            : await sender.Send(new ReportVoucherCode(command.Code, IsMade: false, command.Actor), cancellationToken);
    }
}
