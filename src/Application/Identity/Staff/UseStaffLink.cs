using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity.Staff;

/// <summary>The person whose link it is, while it works.</summary>
public sealed record CheckStaffLink(string Id, string Secret) : IRequest<Result<StaffView>>;

/// <summary>
/// Replaces every way in which the person signs in with a password or a passkey, since someone else may have had the
/// account, and ends their sessions. It gives the secret of a new one.
/// </summary>
public sealed record UseStaffLink(string Id, string Secret, string Password, Passkey? Passkey)
    : IRequest<Result<string>>
{
    /// <summary>Taken only from the first owner, whom nobody has named yet.</summary>
    public string? Name { get; init; }

    /// <inheritdoc cref="Name"/>
    public string? Email { get; init; }
}

internal sealed class UseStaffLinkHandler(
    ITransactionManager transactions,
    IStaffRepository staff,
    IStaffSessionRepository sessions,
    IPasswordService passwords,
    StaffRoster roster,
    TimeProvider clock) :
    IRequestHandler<CheckStaffLink, Result<StaffView>>,
    IRequestHandler<UseStaffLink, Result<string>>
{
    private static readonly Refusal DeadLink = new(RefusalCode.Unauthenticated, "The link was used, or has expired.");

    public async Task<Result<StaffView>> Handle(CheckStaffLink query, CancellationToken cancellationToken) =>
        await staff.FindAsync(null, query.Id, cancellationToken) is { } person
        && person.Credentials.HasLink(query.Secret, clock.Now())
            ? StaffView.Of(person)
            : DeadLink;

    public Task<Result<string>> Handle(UseStaffLink command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<string>>(async transaction =>
        {
            await staff.LockRosterAsync(transaction, cancellationToken);
            var stored = await staff.LockAsync(transaction, command.Id, cancellationToken);
            if (stored is null || !stored.Credentials.HasLink(command.Secret, clock.Now()))
            {
                return DeadLink;
            }

            var person = stored;
            if (person.Email is null)
            {
                person = person with { Name = command.Name ?? "", Email = ProfileText.Email(command.Email) };
                if (!PlainText.IsLabel(person.Name, 100))
                {
                    return Refusal.Invalid("name", ValidationRules.Required);
                }

                if (person.Email is null
                    || await staff.LockByEmailAsync(transaction, person.Email, cancellationToken) is not null)
                {
                    return Refusal.Invalid("email", "must be one address that nobody on the staff has");
                }
            }

            var credentials = command.Passkey is { } passkey
                ? new StaffCredentials().With(passkey)
                : await passwords.SetAsync(new(), command.Password);
            if (credentials is null)
            {
                return Refusal.Invalid("password", "is too weak");
            }

            if (stored.Credentials.CopiedLink?.Matches(command.Secret, clock.Now()) is true)
            {
                credentials = credentials with { HandedOverBy = stored.Credentials.LinksMadeBy };
            }

            var (actor, verb) = (Actor.Staff(person.Id).InConsole(), stored.Credentials.CanSignIn() ? "reset" : "join");
            await roster.SaveAsync(
                transaction, stored, person with { Credentials = credentials }, actor, verb, cancellationToken);
            await EndFirstOwnersLinkAsync(transaction, person, cancellationToken);
            await sessions.DeleteAllAsync(transaction, person.Id, cancellationToken);
            var (session, secret) = StaffSession.Start(person, clock.Now());
            await sessions.SaveAsync(transaction, session, cancellationToken);
            return secret;
        }, cancellationToken);

    /// <summary>The link that the first start printed must not stay in a log once there is another owner.</summary>
    private async Task EndFirstOwnersLinkAsync(
        ITransactionContext transaction, StaffAccount joined, CancellationToken cancellationToken)
    {
        if (joined.Role == StaffRole.Owner && (await staff.ListAsync(transaction, cancellationToken))
            .Find(one => one is { Email: null, RemovedAt: null }) is { } unnamed)
        {
            await staff.SaveAsync(
                transaction, unnamed with { RemovedAt = clock.Now(), Credentials = new() }, cancellationToken);
        }
    }
}
