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
    ITransactionManager transactions, IStaffRepository staff, ILocationRepository locations, StaffRoster roster)
    : IRequestHandler<PutStaff, Result<StaffView>>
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

            await roster.SaveAsync(transaction, stored, person, command.Actor, null, cancellationToken);
            return StaffView.Of(person);
        }, cancellationToken);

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
            : person with { Credentials = person.Credentials with { CopiedLink = null, MailedLink = null } };
    }

    private async Task<Refusal?> RefuseAsync(
        ITransactionContext transaction, StaffAccount? stored, StaffAccount person, Actor actor,
        CancellationToken cancellationToken)
    {
        var known = await locations.ListAsync(transaction, cancellationToken);
        if (person.Locations.Except(known.Select(location => location.Id)).Any())
        {
            return Refusal.Invalid("locations", "must be among the shop's");
        }

        if (!(await roster.RightsOfAsync(transaction, actor, cancellationToken)).Runs(person))
        {
            return StaffRoster.NotTheirs;
        }

        if (person.Id == actor.StaffId && person.Role != stored?.Role)
        {
            return Refusal.Invalid("role", "can be changed only by another owner");
        }

        return await staff.LockByEmailAsync(transaction, person.Email!, cancellationToken) is { } other
            && other.Id != person.Id
                ? Refusal.Invalid("email", "belongs to someone else on the staff")
                : null;
    }
}
