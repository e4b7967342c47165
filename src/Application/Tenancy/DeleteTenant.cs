namespace LoyaltyPoints.Application.Tenancy;

/// <summary>Backs the current tenant up, and removes it with its settings and hosts.</summary>
public sealed record DeleteTenant : IRequest<Result<TenantBackup>>;

internal sealed class DeleteTenantHandler(ITenantStorage storage) : IRequestHandler<DeleteTenant, Result<TenantBackup>>
{
    public async Task<Result<TenantBackup>> Handle(DeleteTenant command, CancellationToken cancellationToken)
    {
        if (CurrentTenant.Id == TenantId.Default)
        {
            return new Refusal(
                RefusalCode.InvalidRequest,
                "The tenant 'default' cannot be deleted. To empty it, run 'loyalty tenant reset default'.");
        }

        return new TenantBackup(await storage.ChangeAfterBackupAsync(async (transaction, _) =>
        {
            // Keys cannot be looked up under this lock. Waiting for cached ones to expire ensures that none opens a new
            // tenant of the same id.
            await Task.Delay(LookupCache.Lifetime, cancellationToken);
            await storage.DeleteAsync(transaction, cancellationToken);
        }, cancellationToken));
    }
}
