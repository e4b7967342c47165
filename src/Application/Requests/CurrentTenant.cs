using LoyaltyPoints.Domain.Tenancy;

namespace LoyaltyPoints.Application.Tenancy;

/// <summary>
/// The tenant that the running request, message or job is for. Each door sets it; nothing defaults it.
/// </summary>
public static class CurrentTenant
{
    private static readonly AsyncLocal<TenantId?> Flowing = new();

    public static TenantId? IdOrNull => Flowing.Value;

    public static TenantId Id =>
        Flowing.Value ?? throw new InvalidOperationException("No tenant is set. Call CurrentTenant.Enter first.");

    /// <summary>Sets the tenant for the caller and all that it awaits, until the result is disposed.</summary>
    public static IDisposable Enter(TenantId tenant)
    {
        var exit = new Exit(Flowing.Value);
        Flowing.Value = tenant;
        return exit;
    }

    private sealed class Exit(TenantId? previous) : IDisposable
    {
        public void Dispose() => Flowing.Value = previous;
    }
}
