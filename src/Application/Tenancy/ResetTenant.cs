using LoyaltyPoints.Application.Connectors;

namespace LoyaltyPoints.Application.Tenancy;

/// <summary>Backs the current tenant up, removes its members and ledger, and keeps its settings.</summary>
public sealed record ResetTenant(Actor Actor) : IRequest<Result<TenantBackup>>
{
    /// <summary>Only the operator removes backups, so without a limit a tenant's admin could fill the disk.</summary>
    public const int MaxBackups = 20;
}

internal sealed class ResetTenantHandler(
    ITenantStorage storage,
    IListQueries<Connector> connectors,
    IOutboundJobRepository jobs,
    SettingsAudit audit,
    TimeProvider clock) : IRequestHandler<ResetTenant, Result<TenantBackup>>
{
    public async Task<Result<TenantBackup>> Handle(ResetTenant command, CancellationToken cancellationToken)
    {
        if (command.Actor != Actor.CommandLine
            && (await storage.CountAsync(cancellationToken)).Backups >= ResetTenant.MaxBackups)
        {
            return new Refusal(
                RefusalCode.LimitExceeded,
                $"This tenant already has {ResetTenant.MaxBackups} backups. The operator can remove some from the "
                + $"data folder, or run 'loyalty tenant reset {CurrentTenant.Id}'.");
        }

        return new TenantBackup(await storage.ChangeAfterBackupAsync(async (transaction, backup) =>
        {
            await storage.EmptyAsync(transaction, cancellationToken);

            // Each shop goes on as if it had been connected now, so its past orders return only when they are fetched.
            var now = clock.Now();
            var shops = await connectors.ListAsync(transaction, PageRequest.Longest, cancellationToken);
            foreach (var job in shops.Items.SelectMany(shop => shop.RecurringJobs(pollSince: now, now)))
            {
                await jobs.AddAsync(transaction, job, cancellationToken);
            }

            var change = new SettingChange("tenant", CurrentTenant.Id.Value, null, new TenantBackup(backup), "reset");
            await audit.RecordAsync(transaction, command.Actor, change, cancellationToken);
        }, cancellationToken));
    }
}
