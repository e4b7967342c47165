using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Promotions;

public sealed record GetPromotion(string Id) : IRequest<Result<Promotion>>;

public sealed record ListPromotions(PageRequest Page) : IRequest<Result<Page<Promotion>>>;

internal sealed class GetPromotionsHandler(IProgramRepository programs, IListQueries<Promotion> promotions)
    : IRequestHandler<GetPromotion, Result<Promotion>>, IRequestHandler<ListPromotions, Result<Page<Promotion>>>
{
    public async Task<Result<Promotion>> Handle(GetPromotion query, CancellationToken cancellation) =>
        (await programs.GetAsync(null, cancellation)).FindPromotion(query.Id);

    public async Task<Result<Page<Promotion>>> Handle(ListPromotions query, CancellationToken cancellation) =>
        await promotions.ListAsync(null, query.Page, cancellation);
}
