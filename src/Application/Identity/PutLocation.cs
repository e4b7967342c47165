using System.Text.Json.Serialization;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity;

/// <summary>Creates or renames a location. None is ever removed, since entries name it for good.</summary>
public sealed record PutLocation : IRequest<Result<Location>>
{
    /// <summary>The id in the address counts.</summary>
    public string Id { get; init; } = "";

    /// <summary>What staff call it. No other location may have it.</summary>
    [RequiredField]
    public string? Name { get; init; }

    [JsonIgnore]
    public Actor Actor { get; init; } = Actor.System;
}

internal sealed class PutLocationValidator : AbstractValidator<PutLocation>
{
    public PutLocationValidator()
    {
        RuleFor(command => command.Id).SettingId();
        RuleFor(command => command.Name).NotNull().WithMessage(ValidationRules.Required).Label(100);
    }
}

internal sealed class PutLocationHandler(
    ITransactionManager transactions, ILocationRepository locations, IStaffRepository staff, SettingsAudit audit)
    : IRequestHandler<PutLocation, Result<Location>>
{
    /// <summary>So that all fit on one page, and in a list to choose from.</summary>
    private const int MaxLocations = PageRequest.MaxLimit;

    public Task<Result<Location>> Handle(PutLocation command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Location>>(async transaction =>
        {
            // A new location has no row to lock.
            await staff.LockRosterAsync(transaction, cancellationToken);
            var all = await locations.ListAsync(transaction, cancellationToken);
            var (before, after) = (all.Find(one => one.Id == command.Id), new Location(command.Id, command.Name!));
            if (all.Exists(one => one != before && one.Name.Equals(after.Name, StringComparison.OrdinalIgnoreCase)))
            {
                return Refusal.Invalid("name", "is already in use");
            }

            if (before is null && all.Count >= MaxLocations)
            {
                return new Refusal(RefusalCode.LimitExceeded, $"There may be {MaxLocations} locations.");
            }

            await locations.SaveAsync(transaction, after, cancellationToken);
            await audit.RecordAsync(
                transaction, command.Actor, new("location", after.Id, before, after), cancellationToken);
            return after;
        }, cancellationToken);
}
