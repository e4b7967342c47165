namespace LoyaltyPoints.Application.Common;

/// <summary>The tenant of the running request, message or job. Each entry point sets it, with no default.</summary>
public static class CurrentTenant
{
    private static readonly AsyncLocal<TenantScope?> Current = new();

    public static TenantId? IdOrNull => Current.Value?.Id;

    public static TenantId Id => Scope.Id;

    public static TenantScope Scope =>
        Current.Value ?? throw new InvalidOperationException("No tenant is set. Call CurrentTenant.Enter first.");

    /// <summary>Sets the tenant for the caller and all that it awaits, until the result is disposed.</summary>
    /// <param name="mayBeMissing">For a caller that creates the tenant, or checks whether it exists.</param>
    public static IDisposable Enter(TenantId tenant, bool mayBeMissing = false)
    {
        var exit = new Exit(Current.Value);
        Current.Value = new TenantScope(tenant, mayBeMissing);
        return exit;
    }

    private sealed class Exit(TenantScope? previous) : IDisposable
    {
        public void Dispose() => Current.Value = previous;
    }
}

/// <summary>One request, message, job or command in a tenant, which may take many transactions.</summary>
public sealed record TenantScope(TenantId Id, bool MayBeMissing)
{
    /// <summary>
    /// The tenant's generation, as the first transaction read it. A reset changes it, and later transactions of this
    /// scope then fail. So an import that began before a reset writes nothing after it.
    /// </summary>
    public string? Generation { get; set; }
}
