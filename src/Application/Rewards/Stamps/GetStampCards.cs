namespace LoyaltyPoints.Application.Rewards.Stamps;

public sealed record GetStampCard(string Id) : IRequest<Result<StampCard>>;

public sealed record ListStampCards(PageRequest Page) : IRequest<Result<Page<StampCard>>>;

internal sealed class GetStampCardsHandler(IProgramRepository programs)
    : IRequestHandler<GetStampCard, Result<StampCard>>, IRequestHandler<ListStampCards, Result<Page<StampCard>>>
{
    public async Task<Result<StampCard>> Handle(GetStampCard query, CancellationToken cancellationToken) =>
        (await programs.GetAsync(null, cancellationToken)).StampCards.Find(query.Id).Map(latest => latest.Card);

    public async Task<Result<Page<StampCard>>> Handle(ListStampCards query, CancellationToken cancellationToken) =>
        PageOf((await programs.GetAsync(null, cancellationToken)).StampCards, query.Page).Map(latest => latest.Card);

    /// <summary>There are few cards, so they are always listed oldest first.</summary>
    public static Page<StampCardVersion> PageOf(StampCards cards, PageRequest page) =>
        page.Cut([.. cards.Current.Where(latest => latest.Series > page.After)], latest => latest.Series);
}
