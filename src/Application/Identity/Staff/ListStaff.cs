using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity.Staff;

/// <summary>Those whom the actor runs, by name. Someone who was removed is listed until their name is erased.</summary>
public sealed record ListStaff(Actor Actor) : IRequest<Result<List<StaffView>>>;

internal sealed class ListStaffHandler(IStaffRepository staff, StaffRoster roster)
    : IRequestHandler<ListStaff, Result<List<StaffView>>>
{
    public async Task<Result<List<StaffView>>> Handle(ListStaff query, CancellationToken cancellationToken)
    {
        var rights = await roster.RightsOfAsync(null, query.Actor, cancellationToken);
        return (await staff.ListAsync(null, cancellationToken))
            .Where(person => rights.Runs(person) && person is not { RemovedAt: not null, Email: null })
            .Select(StaffView.Of)
            .ToList();
    }
}
