namespace LoyaltyPoints.Application.Programs;

public sealed record GetPromotion(string Id) : IRequest<Result<Promotion>>;

public sealed record ListPromotions(PageRequest Page) : IRequest<Result<Page<Promotion>>>;

internal sealed class GetPromotionsHandler(IProgramRepository programs, IListQueries<Promotion> promotions)
    : IRequestHandler<GetPromotion, Result<Promotion>>, IRequestHandler<ListPromotions, Result<Page<Promotion>>>
{
    public async Task<Result<Promotion>> Handle(GetPromotion query, CancellationToken cancellationToken) =>
        (await programs.GetAsync(null, cancellationToken)).FindPromotion(query.Id);

    public async Task<Result<Page<Promotion>>> Handle(ListPromotions query, CancellationToken cancellationToken) =>
        await promotions.ListAsync(null, query.Page, cancellationToken);
}
