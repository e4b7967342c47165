using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Tenancy;

/// <summary>Creates a tenant with its storage and a first admin key, all in one transaction.</summary>
public sealed record CreateTenant : IRequest<Result<CreatedTenant>>
{
    [RequiredField]
    public TenantId? Id { get; init; }

    /// <summary>The host names on which it answers.</summary>
    [RequiredField]
    public IReadOnlyList<HostName>? Hosts { get; init; }

    [JsonIgnore]
    public Actor Actor { get; init; } = Actor.System;
}

/// <summary>A new tenant.</summary>
/// <param name="ApiKey">An admin key for it. It is shown this once.</param>
public sealed record CreatedTenant(TenantId Id, IReadOnlyList<HostName> Hosts, string ApiKey);

internal sealed class CreateTenantValidator : AbstractValidator<CreateTenant>
{
    public CreateTenantValidator()
    {
        RuleFor(command => command.Id).NotNull().WithMessage(ValidationRules.Required);
        RuleFor(command => command.Hosts).HostList();
    }
}

internal sealed class CreateTenantHandler(
    ITransactionManager transactions,
    ITenantRepository tenants,
    SettingsAudit audit,
    ISender sender,
    TimeProvider clock) : IRequestHandler<CreateTenant, Result<CreatedTenant>>
{
    public async Task<Result<CreatedTenant>> Handle(CreateTenant command, CancellationToken cancellationToken)
    {
        var tenant = new Tenant(command.Id!.Value, [.. command.Hosts!.Distinct()], clock.Now());
        using var inTenant = CurrentTenant.Enter(tenant.Id, mayBeMissing: true);
        return await transactions.InTransactionAsync<Result<CreatedTenant>>(async transaction =>
        {
            if (await tenants.LockAsync(transaction, tenant.Id, cancellationToken) is not null)
            {
                return new Refusal(RefusalCode.TenantExists, $"There is already a tenant '{tenant.Id}'.");
            }

            if (await tenants.RefuseTakenHostsAsync(transaction, tenant, cancellationToken) is { } taken)
            {
                return taken;
            }

            await tenants.AddAsync(transaction, tenant, cancellationToken);
            await audit.RecordAsync(
                transaction, command.Actor, new("tenant", tenant.Id.Value, null, tenant), cancellationToken);
            var firstKey = new CreateKey { Name = "first key", Scopes = [KeyScope.Admin], Actor = command.Actor };
            var key = await sender.Send(firstKey, cancellationToken);
            return new CreatedTenant(tenant.Id, tenant.Hosts, key.Value.ApiKey);
        }, cancellationToken);
    }
}
