namespace LoyaltyPoints.Application.Tenancy;

/// <summary>Validates a tenant's host names.</summary>
internal static class HostRules
{
    private const int MaxHosts = 100;

    public static void HostList<T>(this IRuleBuilder<T, IReadOnlyList<HostName>?> rule) =>
        rule.Must(hosts => hosts is { Count: > 0 and <= MaxHosts })
            .WithMessage($"{ValidationRules.Required}: list 1 to {MaxHosts} host names");

    public static async Task<Refusal?> RefuseTakenHostsAsync(
        this ITenantRepository tenants, ITransactionContext transaction, Tenant tenant,
        CancellationToken cancellationToken)
    {
        foreach (var host in tenant.Hosts)
        {
            if (await tenants.FindByHostAsync(transaction, host, cancellationToken) is { } owner
                && owner.Id != tenant.Id)
            {
                return new Refusal(RefusalCode.HostTaken, $"The host '{host}' leads to the tenant '{owner.Id}'.");
            }
        }

        return null;
    }
}
