namespace LoyaltyPoints.Application.Programs;

public sealed record GetAction(string Id) : IRequest<Result<EarningAction>>;

public sealed record ListActions(PageRequest Page) : IRequest<Result<Page<EarningAction>>>;

internal sealed class GetActionsHandler(IProgramRepository programs, IListQueries<EarningAction> actions)
    : IRequestHandler<GetAction, Result<EarningAction>>, IRequestHandler<ListActions, Result<Page<EarningAction>>>
{
    public async Task<Result<EarningAction>> Handle(GetAction query, CancellationToken cancellationToken) =>
        (await programs.GetAsync(null, cancellationToken)).FindAction(query.Id);

    public async Task<Result<Page<EarningAction>>> Handle(ListActions query, CancellationToken cancellationToken) =>
        await actions.ListAsync(null, query.Page, cancellationToken);
}
