using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity.Staff;

/// <summary>Adds a person or, given an id, changes one. A change holds from their next request.</summary>
public sealed record PutStaff : IRequest<Result<StaffView>>
{
    [JsonIgnore]
    public string? Id { get; init; }

    [RequiredField]
    public string? Name { get; init; }

    [RequiredField]
    public string? Email { get; init; }

    [RequiredField]
    public StaffRole? Role { get; init; }

    public IReadOnlyList<string>? Locations { get; init; }

    public bool MayExport { get; init; }

    public Points? DailyLimit { get; init; }

    [JsonIgnore]
    public Actor Actor { get; init; } = Actor.System;
}

internal sealed class PutStaffValidator : AbstractValidator<PutStaff>
{
    public PutStaffValidator()
    {
        RuleFor(command => command.Name).NotNull().WithMessage(ValidationRules.Required).Label(100);
        RuleFor(command => command.Email).Must(email => ProfileText.Email(email) is not null)
            .WithMessage("must be one address, such as ann@example.com");
        RuleFor(command => command.Role).NotNull().WithMessage(ValidationRules.Required);
        RuleFor(command => command.DailyLimit).WithinLimits(least: 0)
            .Must((command, limit) => limit is not null || command.Role != StaffRole.Manager)
            .WithMessage("is required for a manager");
    }
}

internal sealed class PutStaffHandler(
    ITransactionManager transactions,
    IStaffRepository staff,
    IStaffSessionRepository sessions,
    ILocationRepository locations,
    StaffRoster roster) : IRequestHandler<PutStaff, Result<StaffView>>
{
    public Task<Result<StaffView>> Handle(PutStaff command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<StaffView>>(async transaction =>
        {
            await staff.LockRosterAsync(transaction, cancellationToken);
            StaffAccount? stored = null;
            if (command.Id is { } id)
            {
                var locked = await roster.LockAsync(transaction, id, command.Actor, cancellationToken);
                if (locked.IsRefused || locked.Value.RemovedAt is not null)
                {
                    return locked.Refusal ?? StaffRoster.NotFound;
                }

                stored = locked.Value;
            }

            var person = Apply(command, stored);
            if (await RefuseAsync(transaction, stored, person, command.Actor, cancellationToken) is { } refusal)
            {
                return refusal;
            }

            var isNewRole = stored is not null && stored.Role != person.Role;
            if (isNewRole && await MayBeAnothersAsync(transaction, person, cancellationToken))
            {
                person = person with { Credentials = new() };
                await sessions.DeleteAllAsync(transaction, person.Id, cancellationToken);
            }

            var verb = IsRenamed(stored, person) ? "rename" : null;
            await roster.SaveAsync(transaction, stored, person, command.Actor, verb, cancellationToken);
            if (isNewRole)
            {
                await roster.EndLinksMadeByAsync(transaction, person.Id, cancellationToken);
            }

            return StaffView.Of(person);
        }, cancellationToken);

    private static bool IsRenamed(StaffAccount? stored, StaffAccount person) =>
        stored is not null && (stored.Name, stored.Email) != (person.Name, person.Email);

    private static StaffAccount Apply(PutStaff command, StaffAccount? stored)
    {
        var role = command.Role!.Value;
        var person = (stored ?? new StaffAccount { Name = "", Role = role }) with
        {
            Name = command.Name!.Trim(),
            Email = ProfileText.Email(command.Email),
            Role = role,
            Locations = role == StaffRole.Owner ? [] : [.. (command.Locations ?? []).Distinct()],
            MayExport = command.MayExport && role is StaffRole.Manager or StaffRole.Accountant,
            DailyLimit = command.DailyLimit.GetValueOrDefault(),
        };

        // A link that went to another address, or was made for a lesser role, must not open the account as it is now.
        return (person.Email, person.Role) == (stored?.Email, stored?.Role)
            ? person
            : person with { Credentials = person.Credentials.WithoutLinks() };
    }

    /// <summary>Whether someone who is no owner handed the account over, and so may know its password.</summary>
    private async Task<bool> MayBeAnothersAsync(
        ITransactionContext transaction, StaffAccount person, CancellationToken cancellationToken) =>
        person.Credentials.HandedOverBy is { } id
        && await staff.FindAsync(transaction, id, cancellationToken) is not { Role: StaffRole.Owner, RemovedAt: null };

    private async Task<Refusal?> RefuseAsync(
        ITransactionContext transaction, StaffAccount? stored, StaffAccount person, Actor actor,
        CancellationToken cancellationToken)
    {
        var known = await locations.ListAsync(transaction, cancellationToken);
        if (person.Locations.Except(known.Select(location => location.Id)).Any())
        {
            return Refusal.Invalid("locations", "must be among the shop's");
        }

        var rights = await roster.RightsOfAsync(transaction, actor, cancellationToken);
        if (!rights.Runs(person))
        {
            return StaffRoster.NotTheirs;
        }

        // The audit log shows today's name beside all that a person ever did.
        if (IsRenamed(stored, person) && stored!.Credentials.CanSignIn() && rights.Role != StaffRole.Owner)
        {
            return new Refusal(
                RefusalCode.Forbidden, "Once someone has signed up, an owner changes their name or email.");
        }

        if (person.Id == actor.StaffId && person.Role != stored?.Role)
        {
            return Refusal.Invalid("role", "can be changed only by another owner");
        }

        var others = (await staff.ListAsync(transaction, cancellationToken))
            .FindAll(one => one.RemovedAt is null && one.Id != person.Id);
        if (others.Exists(one => one.Name.Equals(person.Name, StringComparison.OrdinalIgnoreCase)))
        {
            return Refusal.Invalid("name", "must differ from everyone else's, such as by a surname");
        }

        return others.Exists(one => one.Email == person.Email)
            ? Refusal.Invalid("email", "belongs to someone else on the staff")
            : null;
    }
}
