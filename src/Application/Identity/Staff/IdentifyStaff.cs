using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity.Staff;

/// <summary>Finds who holds a session. Nothing is cached, so a removal or a new role holds at once.</summary>
/// <param name="TillSecret">What the browser has, if it is a shared till.</param>
public sealed record IdentifyStaff(string Secret, string? TillSecret) : IRequest<Result<Caller>>;

/// <summary>A person who is signed in.</summary>
/// <param name="Till">The name of the shared till that they are on.</param>
public sealed record SignedInPerson(StaffView Staff, string? Till, bool IsByPin, bool IsFresh)
{
    /// <summary>The locations at which they may say that they are.</summary>
    public IReadOnlyList<Location> Locations { get; init; } = [];

    public IReadOnlyList<(string Id, DateTimeOffset AddedAt)> Passkeys { get; init; } = [];

    public bool HasPinHere { get; init; }

    public bool MayChoosePin => Till is not null && IsFresh && Staff.Role != StaffRole.Accountant;
}

internal sealed class IdentifyStaffHandler(
    ISnapshotManager snapshots,
    IStaffRepository staff,
    IStaffSessionRepository sessions,
    ITillRepository tills,
    ILocationRepository locations,
    TimeProvider clock) : IRequestHandler<IdentifyStaff, Result<Caller>>
{
    private static readonly Refusal Ended = new(RefusalCode.Unauthenticated, "The session has ended.");

    private static readonly Dictionary<StaffRole, KeyScope[]> Scopes = new()
    {
        [StaffRole.Owner] = [KeyScope.Admin],
        [StaffRole.Manager] = [KeyScope.Read, KeyScope.Write, KeyScope.Till],
        [StaffRole.Clerk] = [KeyScope.Till],
        [StaffRole.Accountant] = [KeyScope.Read],
    };

    public Task<Result<Caller>> Handle(IdentifyStaff query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<Caller>>(async snapshot =>
        {
            var session = await sessions.FindAsync(snapshot, KeySecret.Hash(query.Secret), cancellationToken);
            var now = clock.Now();
            if (session is null || now >= session.StartedAt + StaffSession.Life
                || await staff.FindAsync(snapshot, session.StaffId, cancellationToken)
                    is not { RemovedAt: null } person)
            {
                return Ended;
            }

            var till = await tills.FindBySecretAsync(snapshot, query.TillSecret, cancellationToken);
            if (till is not null && !person.WorksAt(till.Location))
            {
                return Refusal.Invalid("otherLocation", "has this till");
            }

            var isByPin = session.TillId is not null;
            if (isByPin && (session.TillId != till?.Id || !person.MayWorkTillAt(till!.Location)))
            {
                return Ended;
            }

            var own = (await locations.ListAsync(snapshot, cancellationToken)).FindAll(one => person.WorksAt(one.Id));
            var location = till?.Location ?? own.Find(one => one.Id == session.Location)?.Id
                ?? (person.Locations is [var only] ? only : null);
            var actor = Actor.Staff(person.Id).InConsole() with { Location = location };
            var role = isByPin ? StaffRole.Clerk : person.Role;
            return new Caller(role == StaffRole.Clerk ? actor.AtTill() : actor, Scopes[role], IsOperator: false)
            {
                Person = new(StaffView.Of(person), till?.Name, isByPin, session.IsFreshAt(now))
                {
                    Locations = own,
                    Passkeys = [.. person.Credentials.Passkeys.Select(one => (one.Id, one.AddedAt))],
                    HasPinHere = person.Credentials.Pins.Any(pin => pin.Till == till?.Id),
                },
            };
        }, cancellationToken);
}
