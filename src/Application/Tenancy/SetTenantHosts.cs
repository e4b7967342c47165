using System.Text.Json.Serialization;

namespace LoyaltyPoints.Application.Tenancy;

/// <summary>Replaces the host names on which a tenant answers.</summary>
public sealed record SetTenantHosts : IRequest<Result<Tenant>>
{
    [JsonIgnore]
    public TenantId Id { get; init; }

    [RequiredField]
    public IReadOnlyList<HostName>? Hosts { get; init; }

    [JsonIgnore]
    public Actor Actor { get; init; } = Actor.System;
}

internal sealed class SetTenantHostsValidator : AbstractValidator<SetTenantHosts>
{
    public SetTenantHostsValidator() => RuleFor(command => command.Hosts).HostList();
}

internal sealed class SetTenantHostsHandler(
    ITransactionManager transactions, ITenantRepository tenants, SettingsAudit audit, TenantFinder finder)
    : IRequestHandler<SetTenantHosts, Result<Tenant>>
{
    public async Task<Result<Tenant>> Handle(SetTenantHosts command, CancellationToken cancellationToken)
    {
        using var inTenant = CurrentTenant.Enter(command.Id, mayBeMissing: true);
        var result = await transactions.InTransactionAsync<Result<Tenant>>(async transaction =>
        {
            if (await tenants.LockAsync(transaction, command.Id, cancellationToken) is not { } before)
            {
                return Tenant.NotFound(command.Id);
            }

            var tenant = before with { Hosts = [.. command.Hosts!.Distinct()] };
            if (await tenants.RefuseTakenHostsAsync(transaction, tenant, cancellationToken) is { } taken)
            {
                return taken;
            }

            await tenants.SaveHostsAsync(transaction, tenant, cancellationToken);
            await audit.RecordAsync(
                transaction, command.Actor, new("tenant", tenant.Id.Value, before, tenant), cancellationToken);
            return tenant;
        }, cancellationToken);
        finder.ClearCache();
        return result;
    }
}
