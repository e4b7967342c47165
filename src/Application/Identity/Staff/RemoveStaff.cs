using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity.Staff;

/// <summary>Ends a person's sessions at once, and every way in which they can sign in.</summary>
/// <param name="Erases">Whether their name and email go too. The audit log then calls them former staff.</param>
public sealed record RemoveStaff(string Id, bool Erases, Actor Actor) : IRequest<Result<Unit>>;

internal sealed class RemoveStaffHandler(
    ITransactionManager transactions, IStaffSessionRepository sessions, StaffRoster roster, TimeProvider clock)
    : IRequestHandler<RemoveStaff, Result<Unit>>
{
    public Task<Result<Unit>> Handle(RemoveStaff command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            if (command.Id == command.Actor.StaffId)
            {
                return new Refusal(RefusalCode.Forbidden, "Only another owner can remove you.");
            }

            var locked = await roster.LockAsync(transaction, command.Id, command.Actor, cancellationToken);
            if (locked.IsRefused)
            {
                return locked.Refusal;
            }

            var person = locked.Value;
            var removed = person with { RemovedAt = person.RemovedAt ?? clock.Now(), Credentials = new() };
            if (command.Erases)
            {
                // Otherwise a manager could hide who a clerk of their own making was.
                if ((await roster.RightsOfAsync(transaction, command.Actor, cancellationToken)).Role != StaffRole.Owner)
                {
                    return new Refusal(RefusalCode.Forbidden, "Only an owner can erase a name.");
                }

                removed = removed with { Name = "Former staff", Email = null };
            }

            await sessions.DeleteAllAsync(transaction, person.Id, cancellationToken);
            await roster.SaveAsync(
                transaction, person, removed, command.Actor, command.Erases ? "erase" : "remove", cancellationToken);
            await roster.EndLinksMadeByAsync(transaction, person.Id, cancellationToken);
            return Unit.Value;
        }, cancellationToken);
}
