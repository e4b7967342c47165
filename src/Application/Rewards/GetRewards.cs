namespace LoyaltyPoints.Application.Rewards;

public sealed record GetReward(string Id) : IRequest<Result<Reward>>;

public sealed record ListRewards(PageRequest Page) : IRequest<Result<Page<Reward>>>
{
    /// <summary>Whether to leave out those whose shop is not connected.</summary>
    public bool OnOfferOnly { get; init; }
}

internal sealed class GetRewardsHandler(
    IRewardRepository rewards, IListQueries<Reward> list, IConnectorRepository connectors)
    : IRequestHandler<GetReward, Result<Reward>>, IRequestHandler<ListRewards, Result<Page<Reward>>>
{
    public async Task<Result<Reward>> Handle(GetReward query, CancellationToken cancellationToken) =>
        await rewards.FindAsync(null, query.Id, cancellationToken) is { } reward ? reward : Reward.NotFound(query.Id);

    public async Task<Result<Page<Reward>>> Handle(ListRewards query, CancellationToken cancellationToken)
    {
        var page = await list.ListAsync(null, query.Page, cancellationToken);
        List<Reward> listed = [];
        foreach (var reward in page.Items)
        {
            if (!query.OnOfferOnly || await connectors.CanProvideAsync(null, reward, cancellationToken))
            {
                listed.Add(reward);
            }
        }

        return new Page<Reward>(listed, page.Next);
    }
}
