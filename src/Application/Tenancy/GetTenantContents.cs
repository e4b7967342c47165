namespace LoyaltyPoints.Application.Tenancy;

/// <summary>How much a reset of the current tenant would remove.</summary>
public sealed record GetTenantContents : IRequest<Result<TenantContents>>;

internal sealed class GetTenantContentsHandler(ITenantStorage storage)
    : IRequestHandler<GetTenantContents, Result<TenantContents>>
{
    public async Task<Result<TenantContents>> Handle(GetTenantContents query, CancellationToken cancellationToken) =>
        await storage.CountAsync(cancellationToken);
}
