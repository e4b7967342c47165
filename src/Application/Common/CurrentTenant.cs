using LoyaltyPoints.Domain.Tenancy;

namespace LoyaltyPoints.Application.Common;

/// <summary>
/// The tenant that the running request, message or job is for. Each door sets it; nothing defaults it.
/// </summary>
public static class CurrentTenant
{
    private static readonly AsyncLocal<TenantScope?> Flowing = new();

    public static TenantId? IdOrNull => Flowing.Value?.Id;

    public static TenantId Id => Scope.Id;

    public static TenantScope Scope =>
        Flowing.Value ?? throw new InvalidOperationException("No tenant is set. Call CurrentTenant.Enter first.");

    /// <summary>Sets the tenant for the caller and all that it awaits, until the result is disposed.</summary>
    /// <param name="mayBeMissing">For a caller that creates the tenant, or looks whether it exists.</param>
    public static IDisposable Enter(TenantId tenant, bool mayBeMissing = false)
    {
        var exit = new Exit(Flowing.Value);
        Flowing.Value = new TenantScope(tenant, mayBeMissing);
        return exit;
    }

    private sealed class Exit(TenantScope? previous) : IDisposable
    {
        public void Dispose() => Flowing.Value = previous;
    }
}

/// <summary>One request, message, job or command in a tenant, which may take many transactions.</summary>
public sealed record TenantScope(TenantId Id, bool MayBeMissing)
{
    /// <summary>
    /// The tenant's generation, as the first transaction found it. A reset changes that, and further transactions are
    /// then refused. So an import that began before a reset leaves nothing after it.
    /// </summary>
    public string? Generation { get; set; }
}
