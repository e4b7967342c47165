namespace LoyaltyPoints.Application.Tenancy;

/// <summary>Backs the current tenant up, and replaces all but its hosts from an earlier backup.</summary>
public sealed record RestoreTenant(string File, Actor Actor) : IRequest<Result<TenantBackup>>;

internal sealed class RestoreTenantHandler(ITenantStorage storage, SettingsAudit audit)
    : IRequestHandler<RestoreTenant, Result<TenantBackup>>
{
    public async Task<Result<TenantBackup>> Handle(RestoreTenant command, CancellationToken cancellationToken) =>
        new TenantBackup(await storage.ChangeAfterBackupAsync(async (transaction, backup) =>
        {
            await storage.RestoreAsync(transaction, command.File, cancellationToken);
            var files = new { From = command.File, Backup = backup };
            var change = new SettingChange("tenant", CurrentTenant.Id.Value, null, files, "restore");
            await audit.RecordAsync(transaction, command.Actor, change, cancellationToken);
        }, cancellationToken));
}
