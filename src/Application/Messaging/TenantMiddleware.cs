using LoyaltyPoints.Application.Tenancy;

namespace LoyaltyPoints.Application.Messaging;

/// <summary>Runs the rest of the route in the authenticated tenant, or else the one that the message names.</summary>
internal sealed class TenantMiddleware(TenantFinder tenants) : IMessageMiddleware
{
    private const string Attribute = "tenant";

    public async Task<IReadOnlyList<Message>> InvokeAsync(
        Message message, MessageStep inner, CancellationToken cancellationToken)
    {
        var tenant = await FindAsync(message);
        if (tenant.IsRefused)
        {
            throw new MessageRefusedException(tenant.Refusal);
        }

        using var inTenant = CurrentTenant.Enter(tenant.Value);
        return await inner(message, cancellationToken);
    }

    private async Task<Result<TenantId>> FindAsync(Message message)
    {
        var named = message.Extensions.GetValueOrDefault(Attribute);
        if (message.Get(MessageSource.Key)?.Tenant is { } authenticated)
        {
            return named is null || named == authenticated.Value
                ? authenticated
                : Refusal.Invalid(Attribute, $"must be '{authenticated}', the tenant of this host, or be left out");
        }

        if (TenantId.Parse(named ?? "") is not { } id)
        {
            return Refusal.Invalid(Attribute, "must name the tenant, such as 'default'");
        }

        return await tenants.ByIdAsync(id) is null ? Tenant.NotFound(id) : id;
    }
}
