using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity.Staff;

/// <summary>Makes a device a shared till, and gives the secret that it is to keep.</summary>
public sealed record RegisterTill(string Name, string Location, Actor Actor) : IRequest<Result<string>>;

/// <summary>Ends a till's sessions at once, and its PINs.</summary>
public sealed record RemoveTill(string Id, Actor Actor) : IRequest<Result<Unit>>;

/// <summary>The locations whose tills the actor runs, with those tills.</summary>
public sealed record ListTills(Actor Actor) : IRequest<Result<List<LocationTills>>>;

public sealed record LocationTills(Location Location, IReadOnlyList<(string Id, string Name)> Tills);

internal sealed class RegisterTillValidator : AbstractValidator<RegisterTill>
{
    public RegisterTillValidator() => RuleFor(command => command.Name).Label(100);
}

internal sealed class SharedTillsHandler(
    ITransactionManager transactions,
    ITillRepository tills,
    ILocationRepository locations,
    StaffRoster roster,
    SettingsAudit audit,
    TimeProvider clock) :
    IRequestHandler<RegisterTill, Result<string>>,
    IRequestHandler<RemoveTill, Result<Unit>>,
    IRequestHandler<ListTills, Result<List<LocationTills>>>
{
    public Task<Result<string>> Handle(RegisterTill command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<string>>(async transaction =>
        {
            var own = await LocationsOfAsync(transaction, command.Actor, cancellationToken);
            if (!own.Exists(location => location.Id == command.Location))
            {
                return Refusal.Invalid("location", "must be one of yours");
            }

            var (till, secret) = Till.Register(command.Name, command.Location);
            await tills.SaveAsync(transaction, till, cancellationToken);
            await audit.RecordAsync(
                transaction, command.Actor, new("till", till.Id, null, new { till.Location }), cancellationToken);
            return secret;
        }, cancellationToken);

    public Task<Result<Unit>> Handle(RemoveTill command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            if ((await tills.ListAsync(transaction, cancellationToken)).Find(one => one.Id == command.Id) is { } till)
            {
                if (!(await roster.RightsOfAsync(transaction, command.Actor, cancellationToken))
                    .RunsTillsAt(till.Location))
                {
                    return StaffRoster.NotTheirs;
                }

                await tills.SaveAsync(transaction, till with { RemovedAt = clock.Now() }, cancellationToken);
                await audit.RecordAsync(
                    transaction, command.Actor, new("till", till.Id, new { till.Location }, null), cancellationToken);
            }

            return Unit.Value;
        }, cancellationToken);

    public async Task<Result<List<LocationTills>>> Handle(ListTills query, CancellationToken cancellationToken)
    {
        var all = (await tills.ListAsync(null, cancellationToken))
            .ToLookup(till => till.Location, till => (till.Id, till.Name));
        return (await LocationsOfAsync(null, query.Actor, cancellationToken))
            .ConvertAll(location => new LocationTills(location, [.. all[location.Id]]));
    }

    private async Task<List<Location>> LocationsOfAsync(
        ITransactionContext? transaction, Actor actor, CancellationToken cancellationToken)
    {
        var rights = await roster.RightsOfAsync(transaction, actor, cancellationToken);
        return (await locations.ListAsync(transaction, cancellationToken)).FindAll(one => rights.RunsTillsAt(one.Id));
    }
}
