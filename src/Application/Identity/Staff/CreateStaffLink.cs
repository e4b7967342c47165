using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity.Staff;

/// <summary>Makes a link with which a person chooses a password or a passkey, and mails them another.</summary>
public sealed record CreateStaffLink(string Id, Actor Actor) : IRequest<Result<IssuedStaffLink>>;

/// <summary>Makes the first owner and their link. Refused if the tenant has ever had staff.</summary>
public sealed record CreateFirstOwner : IRequest<Result<IssuedStaffLink>>;

/// <summary>Mails a link to someone who forgot their password. It never tells whether the address is known.</summary>
public sealed record AskForStaffLink(string Email) : IRequest<Result<Unit>>;

/// <param name="Path">With its query, from the service's root. Null if the link is only mailed.</param>
public sealed record IssuedStaffLink(string? Path, DateTimeOffset ExpiresAt)
{
    internal static string PathOf(string staffId, string secret) => $"/console/welcome?id={staffId}&token={secret}";
}

internal sealed class CreateStaffLinkHandler(
    ITransactionManager transactions,
    IStaffRepository staff,
    StaffRoster roster,
    EmailQueue email,
    TimeProvider clock) :
    IRequestHandler<CreateStaffLink, Result<IssuedStaffLink>>,
    IRequestHandler<CreateFirstOwner, Result<IssuedStaffLink>>,
    IRequestHandler<AskForStaffLink, Result<Unit>>
{
    /// <summary>Short, since the link is printed and may stay in a log.</summary>
    private static readonly TimeSpan FirstOwnerLinkLife = TimeSpan.FromDays(1);

    private static readonly TimeSpan BetweenMails = TimeSpan.FromMinutes(15);

    public Task<Result<IssuedStaffLink>> Handle(CreateStaffLink command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<IssuedStaffLink>>(async transaction =>
        {
            var locked = await roster.LockAsync(transaction, command.Id, command.Actor, cancellationToken);
            if (locked.IsRefused || locked.Value.RemovedAt is not null)
            {
                return locked.Refusal ?? StaffRoster.NotFound;
            }

            var isReset = locked.Value.Credentials.CanSignIn();
            var (person, link) = WithLink(locked.Value, isReset ? StaffLink.ResetLife : StaffLink.InvitationLife);
            person = person with { Credentials = person.Credentials with { LinksMadeBy = command.Actor.StaffId } };
            await roster.SaveAsync(transaction, locked.Value, person, command.Actor, "link", cancellationToken);
            await email.SendToStaffAsync(
                transaction, isReset ? StaffEmailKind.Reset : StaffEmailKind.Invitation, person.Id, cancellationToken);

            // Where mail can carry it, a manager is not shown a way into an account that is in use.
            var rights = await roster.RightsOfAsync(transaction, command.Actor, cancellationToken);
            return isReset && email.IsOn && rights.Role != StaffRole.Owner ? link with { Path = null } : link;
        }, cancellationToken);

    public Task<Result<IssuedStaffLink>> Handle(CreateFirstOwner command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<IssuedStaffLink>>(async transaction =>
        {
            await staff.LockRosterAsync(transaction, cancellationToken);
            if (await staff.ListAsync(transaction, cancellationToken) is not [])
            {
                return new Refusal(RefusalCode.Forbidden, "The tenant has staff already.");
            }

            var (owner, link) = WithLink(new() { Name = "Owner", Role = StaffRole.Owner }, FirstOwnerLinkLife);
            await staff.SaveAsync(transaction, owner, cancellationToken);
            return link;
        }, cancellationToken);

    public Task<Result<Unit>> Handle(AskForStaffLink command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            if (ProfileText.Email(command.Email) is not { } address)
            {
                return Refusal.Invalid("email", "must be one address");
            }

            var now = clock.Now();
            if (await staff.LockByEmailAsync(transaction, address, cancellationToken) is { } person
                && person.Credentials.CanSignIn() && !(now < person.Credentials.AskedForLinkAt + BetweenMails))
            {
                var asked = person with { Credentials = person.Credentials with { AskedForLinkAt = now } };
                await staff.SaveAsync(transaction, asked, cancellationToken);
                await email.SendToStaffAsync(transaction, StaffEmailKind.Reset, person.Id, cancellationToken);
            }

            return Unit.Value;
        }, cancellationToken);

    private (StaffAccount Person, IssuedStaffLink Link) WithLink(StaffAccount person, TimeSpan life)
    {
        var (link, secret) = StaffLink.Issue(clock.Now() + life);
        var credentials = person.Credentials with { CopiedLink = link, MailedLink = null };
        var path = IssuedStaffLink.PathOf(person.Id, secret);
        return (person with { Credentials = credentials }, new(path, link.ExpiresAt));
    }
}
