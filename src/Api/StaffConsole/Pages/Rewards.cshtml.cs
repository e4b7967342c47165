using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Domain.Keys;
using LoyaltyPoints.Domain.Rewards;
using MediatR;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Needs(Scope.Read, Scope.Admin)]
internal sealed class RewardsModel() : SettingsPage<Reward>("rewards")
{
    protected override IRequest<Result<Page<Reward>>> List(PageRequest request) => new ListRewards(request);

    protected override IRequest<Result<Reward>> One(string id) => new GetReward(id);

    protected override IRequest<Result<Unit>> Delete(string id) => new DeleteReward(id, Caller.Actor);

    protected override Task<Result<Reward>> SaveAsync(string id) =>
        SubmitAsync((Reward reward) => new PutReward(reward with { Id = id }, Caller.Actor));
}
