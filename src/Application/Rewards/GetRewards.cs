namespace LoyaltyPoints.Application.Rewards;

public sealed record GetReward(string Id) : IRequest<Result<Reward>>;

public sealed record ListRewards(PageRequest Page) : IRequest<Result<Page<Reward>>>
{
    /// <summary>Whether to leave out those that nobody can have now, for their dates, currency or shop.</summary>
    public bool OnOfferOnly { get; init; }
}

/// <summary>The ids of the rewards that a change of currency has taken off offer.</summary>
public sealed record ListRewardsInOldCurrency : IRequest<Result<IReadOnlyList<string>>>;

internal sealed class GetRewardsHandler(
    IRewardRepository rewards, IListQueries<Reward> list, IConnectorRepository connectors, IProgramRepository programs,
    TimeProvider clock) :
    IRequestHandler<GetReward, Result<Reward>>,
    IRequestHandler<ListRewards, Result<Page<Reward>>>,
    IRequestHandler<ListRewardsInOldCurrency, Result<IReadOnlyList<string>>>
{
    public async Task<Result<Reward>> Handle(GetReward query, CancellationToken cancellationToken) =>
        await rewards.FindAsync(null, query.Id, cancellationToken) is { } reward ? reward : Reward.NotFound(query.Id);

    public async Task<Result<Page<Reward>>> Handle(ListRewards query, CancellationToken cancellationToken)
    {
        var page = await list.ListAsync(null, query.Page, cancellationToken);
        if (!query.OnOfferOnly)
        {
            return page;
        }

        var rulebook = await programs.GetAsync(null, cancellationToken);
        List<Reward> listed = [];
        foreach (var reward in page.Items)
        {
            if (reward.RefuseOffering(rulebook, clock.Now()) is null
                && await connectors.CanProvideAsync(null, reward, cancellationToken))
            {
                listed.Add(reward);
            }
        }

        return new Page<Reward>(listed, page.Next);
    }

    public async Task<Result<IReadOnlyList<string>>> Handle(
        ListRewardsInOldCurrency query, CancellationToken cancellationToken)
    {
        var rulebook = await programs.GetAsync(null, cancellationToken);
        var all = await list.ListAsync(null, PageRequest.Longest, cancellationToken);
        return all.Items.Where(one => one.IsInOldCurrency(rulebook, clock.Now())).Select(one => one.Id).ToList();
    }
}
