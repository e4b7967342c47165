namespace LoyaltyPoints.Application.Tenancy;

public sealed record ListTenants(PageRequest Page) : IRequest<Result<Page<Tenant>>>;

internal sealed class ListTenantsHandler(IListQueries<Tenant> tenants)
    : IRequestHandler<ListTenants, Result<Page<Tenant>>>
{
    public async Task<Result<Page<Tenant>>> Handle(ListTenants query, CancellationToken cancellationToken) =>
        await tenants.ListAsync(null, query.Page, cancellationToken);
}
