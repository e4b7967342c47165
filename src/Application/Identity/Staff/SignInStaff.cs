using System.Security.Cryptography;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity.Staff;

/// <summary>Like the two below, it gives the secret of a new session.</summary>
public sealed record SignInWithPassword(string Email, string Password) : IRequest<Result<string>>;

/// <param name="Passkey">One whose signature has been checked, with its new counter.</param>
public sealed record SignInWithPasskey(string Id, Passkey Passkey) : IRequest<Result<string>>;

public sealed record SignInWithPin(string Id, string Pin, string? TillSecret) : IRequest<Result<string>>;

public sealed record SignOutStaff(string Secret) : IRequest<Result<Unit>>;

/// <summary>Each try holds the person's lock, so tries that come at once are all counted.</summary>
internal sealed class SignInStaffHandler(
    ITransactionManager transactions,
    IStaffRepository staff,
    IStaffSessionRepository sessions,
    ITillRepository tills,
    IPasswordService passwords,
    TimeProvider clock) :
    IRequestHandler<SignInWithPassword, Result<string>>,
    IRequestHandler<SignInWithPasskey, Result<string>>,
    IRequestHandler<SignInWithPin, Result<string>>,
    IRequestHandler<SignOutStaff, Result<Unit>>
{
    public Task<Result<string>> Handle(SignInWithPassword command, CancellationToken cancellationToken) =>
        TryAsync("signIn", async transaction =>
        {
            var person = ProfileText.Email(command.Email) is { } email
                ? await staff.LockByEmailAsync(transaction, email, cancellationToken)
                : null;
            var (isRight, credentials) = await passwords.CheckAsync(person?.Credentials ?? new(), command.Password);
            return person is null ? null : new Attempt(person with { Credentials = credentials }, isRight);
        }, cancellationToken);

    public Task<Result<string>> Handle(SignInWithPasskey command, CancellationToken cancellationToken) =>
        TryAsync("passkey", async transaction =>
            await staff.LockAsync(transaction, command.Id, cancellationToken) is { } person
            && person.Credentials.Passkeys.Any(one => one.Id == command.Passkey.Id)
                ? new Attempt(person with { Credentials = person.Credentials.With(command.Passkey) }, IsRight: true)
                : null,
            cancellationToken);

    public Task<Result<string>> Handle(SignInWithPin command, CancellationToken cancellationToken) =>
        TryAsync("tillPin", async transaction =>
        {
            if (!PlainText.IsLabel(command.Id, 100)
                || await tills.FindBySecretAsync(transaction, command.TillSecret, cancellationToken) is not { } till
                || await staff.LockAsync(transaction, command.Id, cancellationToken) is not { } person
                || person.Credentials.Pins.FirstOrDefault(one => one.Till == till.Id) is not { } pin
                || !person.MayWorkTillAt(till.Location))
            {
                return null;
            }

            var isRight = CryptographicOperations.FixedTimeEquals(
                pin.Hash, TillPin.HashOf(command.TillSecret!, person.Id, command.Pin));
            pin = pin with { Failures = isRight ? 0 : pin.Failures + 1 };
            var credentials = person.Credentials.WithPin(till.Id, pin.Failures < TillPin.MaxFailures ? pin : null);
            return new Attempt(person with { Credentials = credentials }, isRight, till.Id);
        }, cancellationToken);

    public Task<Result<Unit>> Handle(SignOutStaff command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            await sessions.DeleteAsync(transaction, KeySecret.Hash(command.Secret), cancellationToken);
            return Unit.Value;
        }, cancellationToken);

    /// <summary>The refusal is made after the commit, so that a failure stays counted.</summary>
    private async Task<Result<string>> TryAsync(
        string field, Func<ITransactionContext, Task<Attempt?>> check, CancellationToken cancellationToken)
    {
        var started = await transactions.InTransactionAsync(async transaction =>
        {
            if (await check(transaction) is not { } attempt)
            {
                return null;
            }

            await staff.SaveAsync(transaction, attempt.Person, cancellationToken);
            if (!attempt.IsRight)
            {
                return null;
            }

            var (session, secret) = StaffSession.Start(attempt.Person, clock.Now());
            await sessions.SaveAsync(transaction, session with { TillId = attempt.TillId }, cancellationToken);
            return secret;
        }, cancellationToken);
        return started is null ? Refusal.Invalid(field, "is wrong") : started;
    }

    private sealed record Attempt(StaffAccount Person, bool IsRight, string? TillId = null);
}
