using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Orders;

namespace LoyaltyPoints.Application.Privacy;

/// <summary>A member's copy of their data. It names no other member, and has none of the shop's own notes.</summary>
public sealed record ExportOwnData(MemberSession Session, ClientInfo Client) : IRequest<Result<OwnData>>;

/// <summary>The lists are read a page at a time, as they are written.</summary>
public sealed record OwnData(
    MemberView Member,
    IAsyncEnumerable<PortalEntry> History,
    IAsyncEnumerable<VoucherView> Vouchers,
    IAsyncEnumerable<OwnStampEntry> Stamps,
    IAsyncEnumerable<OrderView> Orders);

internal sealed class ExportOwnDataHandler(ISender sender) : IRequestHandler<ExportOwnData, Result<OwnData>>
{
    public async Task<Result<OwnData>> Handle(ExportOwnData query, CancellationToken cancellationToken)
    {
        var (session, client) = query;
        var own = await sender.Send(new GetOwnAccount(session, client), cancellationToken);
        var found = own.Refusal ?? await sender.Send(new GetMember(own.Value.Id), cancellationToken);
        return found.Map(member => new OwnData(
            member with { Profile = member.Profile is null ? null : member.Profile with { ReferredBy = null } },
            All(page => new GetOwnHistory(session, client, page)),
            All(page => new GetOwnVouchers(session, client, page)),
            All(page => new GetOwnStamps(session, client, page)),
            All(page => new ListOrders(member.Id, page, IsForTill: false))
                .Select(order => order with { Codes = [], Tags = null, Description = null, Metadata = null })));

        async IAsyncEnumerable<T> All<T>(Func<PageRequest, IRequest<Result<Page<T>>>> list)
        {
            string? after = null;
            do
            {
                var request = PageRequest.Parse(after, $"{PageRequest.MaxLimit}").Value;
                var page = (await sender.Send(list(request), cancellationToken)).Value;
                foreach (var item in page.Items)
                {
                    yield return item;
                }

                after = page.Next;
            }
            while (after is not null);
        }
    }
}
