using LoyaltyPoints.Application.Auditing;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Auditing;

namespace LoyaltyPoints.Application.Resetting;

/// <summary>Backs the current tenant up, and replaces all but its hosts from an earlier backup.</summary>
public sealed record RestoreTenant(string File, Actor Actor) : IRequest<Result<TenantBackup>>;

internal sealed class RestoreTenantHandler(ITenantStorage storage, SettingsAudit audit)
    : IRequestHandler<RestoreTenant, Result<TenantBackup>>
{
    public async Task<Result<TenantBackup>> Handle(RestoreTenant command, CancellationToken cancellation) =>
        new TenantBackup(await storage.ChangeAfterBackupAsync(async (transaction, backup) =>
        {
            await storage.RestoreAsync(transaction, command.File, cancellation);
            var files = new { From = command.File, Backup = backup };
            var change = new SettingChange("tenant", CurrentTenant.Id.Value, null, files, "restore");
            await audit.RecordAsync(transaction, command.Actor, change, cancellation);
        }, cancellation));
}
