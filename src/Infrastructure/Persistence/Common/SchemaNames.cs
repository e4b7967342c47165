namespace LoyaltyPoints.Infrastructure.Persistence.Common;

internal static class SchemaNames
{
    /// <summary>Holds tenants, hosts and the operator's key. No table of ours is in <c>public</c>.</summary>
    public const string Registry = "loyalty";

    /// <summary>A tenant's id has no quote in it, and is short enough that PostgreSQL does not cut the name.</summary>
    public static string Quoted(TenantId? tenant) => tenant is { } id ? $"\"tenant_{id}\"" : Registry;
}
