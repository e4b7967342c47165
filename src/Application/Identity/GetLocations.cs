using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity;

public sealed record GetLocation(string Id) : IRequest<Result<Location>>;

public sealed record ListLocations(PageRequest Page) : IRequest<Result<Page<Location>>>;

internal sealed class GetLocationsHandler(ILocationRepository locations, IListQueries<Location> list)
    : IRequestHandler<GetLocation, Result<Location>>, IRequestHandler<ListLocations, Result<Page<Location>>>
{
    public async Task<Result<Location>> Handle(GetLocation query, CancellationToken cancellationToken) =>
        (await locations.ListAsync(null, cancellationToken)).Find(one => one.Id == query.Id) is { } location
            ? location
            : new Refusal(RefusalCode.LocationNotFound, "No location has that id.");

    public async Task<Result<Page<Location>>> Handle(ListLocations query, CancellationToken cancellationToken) =>
        await list.ListAsync(null, query.Page, cancellationToken);
}
