namespace LoyaltyPoints.Domain.Tenancy;

/// <summary>A shop with its own members, rules and keys, and the host names that lead to it.</summary>
public sealed record Tenant(TenantId Id, IReadOnlyList<HostName> Hosts, DateTimeOffset CreatedAt)
{
    public static Refusal NotFound(TenantId id) => new(RefusalCode.TenantNotFound, $"There is no tenant '{id}'.");
}
