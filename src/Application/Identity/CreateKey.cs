using System.Text.Json.Serialization;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity;

/// <summary>Makes a key for the current tenant.</summary>
public sealed record CreateKey : IRequest<Result<IssuedKey>>
{
    /// <summary>What the key is for, such as "till 3".</summary>
    public string? Name { get; init; }

    [RequiredField]
    public IReadOnlyList<KeyScope>? Scopes { get; init; }

    /// <summary>The id of the location that its entries carry.</summary>
    public string? Location { get; init; }

    [JsonIgnore]
    public Actor Actor { get; init; } = Actor.System;
}

/// <summary>A new key.</summary>
/// <param name="ApiKey">The secret. It is shown this once.</param>
public sealed record IssuedKey(
    string Id, string Name, IReadOnlyList<KeyScope> Scopes, DateTimeOffset CreatedAt, string ApiKey, string? Location);

internal sealed class CreateKeyValidator : AbstractValidator<CreateKey>
{
    public CreateKeyValidator()
    {
        RuleFor(command => command.Name).Label(100);
        RuleFor(command => command.Scopes).NotEmpty()
            .WithMessage($"{ValidationRules.Required}: list one or more of read, write, admin, till, storefront");
    }
}

internal sealed class CreateKeyHandler(
    ITransactionManager transactions,
    IKeyRepository keys,
    ILocationRepository locations,
    SettingsAudit audit,
    TimeProvider clock) : IRequestHandler<CreateKey, Result<IssuedKey>>
{
    public Task<Result<IssuedKey>> Handle(CreateKey command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<IssuedKey>>(async transaction =>
        {
            if (await locations.RefuseUnknownAsync(transaction, command.Location, cancellationToken) is { } refusal)
            {
                return refusal;
            }

            var (key, secret) = ApiKey.Issue(command.Name ?? "unnamed", command.Scopes!, clock.Now());
            key = key with { Location = command.Location };
            await keys.SaveAsync(transaction, key, cancellationToken);
            await audit.RecordAsync(
                transaction, command.Actor, new("key", key.Id, null, KeyView.Of(key)), cancellationToken);
            return new IssuedKey(key.Id, key.Name, key.Scopes, key.CreatedAt, secret, key.Location);
        }, cancellationToken);
}
