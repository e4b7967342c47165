using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity.Staff;

/// <summary>A change to how the holder of a session signs in. It needs a session that has just started.</summary>
public abstract record ChangeOwnSignIn(string Secret) : IRequest<Result<Unit>>;

/// <summary>Also ends the person's other sessions, and their links.</summary>
public sealed record SetOwnPassword(string Secret, string Password) : ChangeOwnSignIn(Secret);

public sealed record AddOwnPasskey(string Secret, Passkey Passkey) : ChangeOwnSignIn(Secret);

public sealed record RemoveOwnPasskey(string Secret, string Id) : ChangeOwnSignIn(Secret);

/// <summary>The session can then only work the till, since the device stays on the counter.</summary>
public sealed record SetOwnPin(string Secret, string? TillSecret, string Pin) : ChangeOwnSignIn(Secret);

/// <summary>Says where the holder of a session is. It counts only if they work there.</summary>
public sealed record SetOwnLocation(string Secret, string Location) : IRequest<Result<Unit>>;

internal sealed class ChangeOwnSignInHandler(
    ITransactionManager transactions,
    IStaffRepository staff,
    IStaffSessionRepository sessions,
    ITillRepository tills,
    IPasswordService passwords,
    StaffRoster roster,
    TimeProvider clock) :
    IRequestHandler<SetOwnPassword, Result<Unit>>,
    IRequestHandler<AddOwnPasskey, Result<Unit>>,
    IRequestHandler<RemoveOwnPasskey, Result<Unit>>,
    IRequestHandler<SetOwnPin, Result<Unit>>,
    IRequestHandler<SetOwnLocation, Result<Unit>>
{
    private const int MaxPasskeys = 10;

    private static readonly Refusal Stale = new(RefusalCode.Unauthenticated, "Sign in again first.");

    public Task<Result<Unit>> Handle(SetOwnPassword command, CancellationToken cancellationToken) =>
        ChangeAsync(command, "password", async (transaction, person, session) =>
        {
            if (await passwords.SetAsync(person.Credentials, command.Password) is not { } credentials)
            {
                return Refusal.Invalid("password", "is too weak");
            }

            await sessions.DeleteAllAsync(transaction, person.Id, cancellationToken);
            await sessions.SaveAsync(transaction, session, cancellationToken);
            return credentials.WithoutLinks();
        }, cancellationToken);

    public Task<Result<Unit>> Handle(AddOwnPasskey command, CancellationToken cancellationToken) =>
        ChangeAsync(command, "passkey", (_, person, _) => Task.FromResult<Result<StaffCredentials>>(
            person.Credentials.Passkeys.Count < MaxPasskeys
                ? person.Credentials.With(command.Passkey)
                : new Refusal(RefusalCode.LimitExceeded, $"A person has at most {MaxPasskeys} passkeys.")),
            cancellationToken);

    public Task<Result<Unit>> Handle(RemoveOwnPasskey command, CancellationToken cancellationToken) =>
        ChangeAsync(command, "passkey", (_, person, _) =>
        {
            var rest = person.Credentials with
            {
                Passkeys = [.. person.Credentials.Passkeys.Where(one => one.Id != command.Id)],
            };
            return Task.FromResult<Result<StaffCredentials>>(
                rest.CanSignIn() ? rest : Refusal.Invalid("lastPasskey", "needs a password in its place"));
        }, cancellationToken);

    public Task<Result<Unit>> Handle(SetOwnPin command, CancellationToken cancellationToken) =>
        ChangeAsync(command, "pin", async (transaction, person, session) =>
        {
            if (await tills.FindBySecretAsync(transaction, command.TillSecret, cancellationToken) is not { } till
                || !person.MayWorkTillAt(till.Location))
            {
                return new Refusal(RefusalCode.Forbidden, "This is no till at one of your locations.");
            }

            if (!TillPin.IsAllowed(command.Pin))
            {
                return Refusal.Invalid("newPin", "is too easy to guess");
            }

            await sessions.SaveAsync(transaction, session with { TillId = till.Id }, cancellationToken);
            var pin = new TillPin(till.Id, TillPin.HashOf(command.TillSecret!, person.Id, command.Pin));
            return person.Credentials.WithPin(till.Id, pin);
        }, cancellationToken);

    public Task<Result<Unit>> Handle(SetOwnLocation command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            if (await LockAsync(transaction, command.Secret, cancellationToken) is not (_, var session))
            {
                return Stale;
            }

            var location = PlainText.IsLabel(command.Location, 100) ? command.Location : null;
            await sessions.SaveAsync(transaction, session with { Location = location }, cancellationToken);
            return Unit.Value;
        }, cancellationToken);

    private Task<Result<Unit>> ChangeAsync(
        ChangeOwnSignIn command,
        string verb,
        Func<ITransactionContext, StaffAccount, StaffSession, Task<Result<StaffCredentials>>> change,
        CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            if (await LockAsync(transaction, command.Secret, cancellationToken) is not var (person, session)
                || !session.IsFreshAt(clock.Now()))
            {
                return Stale;
            }

            var changed = await change(transaction, person, session);
            if (changed.IsRefused)
            {
                return changed.Refusal;
            }

            await roster.SaveAsync(
                transaction, person, person with { Credentials = changed.Value }, Actor.Staff(person.Id).InConsole(),
                verb, cancellationToken);
            return Unit.Value;
        }, cancellationToken);

    /// <summary>The session is read again under the lock, since a removal or a reset may just have ended it.</summary>
    private async Task<(StaffAccount Person, StaffSession Session)?> LockAsync(
        ITransactionContext transaction, string secret, CancellationToken cancellationToken) =>
        await sessions.FindAsync(transaction, KeySecret.Hash(secret), cancellationToken) is { } seen
        && await staff.LockAsync(transaction, seen.StaffId, cancellationToken) is { } person
        && await sessions.FindAsync(transaction, seen.SecretHash, cancellationToken) is { } session
            ? (person, session)
            : null;
}
