using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Application.Rewards;

public sealed record GetReward(string Id) : IRequest<Result<Reward>>;

public sealed record ListRewards(PageRequest Page) : IRequest<Result<Page<Reward>>>;

internal sealed class GetRewardsHandler(IRewardRepository rewards, IListQueries<Reward> list)
    : IRequestHandler<GetReward, Result<Reward>>, IRequestHandler<ListRewards, Result<Page<Reward>>>
{
    public async Task<Result<Reward>> Handle(GetReward query, CancellationToken cancellation) =>
        await rewards.FindAsync(null, query.Id, cancellation) is { } reward ? reward : Reward.NotFound(query.Id);

    public async Task<Result<Page<Reward>>> Handle(ListRewards query, CancellationToken cancellation) =>
        await list.ListAsync(null, query.Page, cancellation);
}
