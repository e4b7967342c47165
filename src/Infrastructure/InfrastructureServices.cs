using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Connectors;
using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Application.Imports.Uploads;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Messaging;
using LoyaltyPoints.Application.Notifications.Email;
using LoyaltyPoints.Application.Notifications.Events;
using LoyaltyPoints.Application.Notifications.Webhooks;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Application.Reporting.Unusual;
using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Accounts.Reconciliation;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Identity;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Domain.Monitoring;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Domain.Rewards;
using LoyaltyPoints.Domain.Stamps;
using LoyaltyPoints.Domain.Webhooks;
using LoyaltyPoints.Infrastructure.Connectors;
using LoyaltyPoints.Infrastructure.Connectors.Shopify;
using LoyaltyPoints.Infrastructure.Connectors.WooCommerce;
using LoyaltyPoints.Infrastructure.Email;
using LoyaltyPoints.Infrastructure.Exports;
using LoyaltyPoints.Infrastructure.Imports;
using LoyaltyPoints.Infrastructure.Imports.Layouts;
using LoyaltyPoints.Infrastructure.Jobs;
using LoyaltyPoints.Infrastructure.Messaging;
using LoyaltyPoints.Infrastructure.Persistence.Accounts;
using LoyaltyPoints.Infrastructure.Persistence.Accounts.Profiles;
using LoyaltyPoints.Infrastructure.Persistence.Auditing;
using LoyaltyPoints.Infrastructure.Persistence.Backups;
using LoyaltyPoints.Infrastructure.Persistence.Connections;
using LoyaltyPoints.Infrastructure.Persistence.Connectors;
using LoyaltyPoints.Infrastructure.Persistence.Events;
using LoyaltyPoints.Infrastructure.Persistence.GroupCommit;
using LoyaltyPoints.Infrastructure.Persistence.Identity;
using LoyaltyPoints.Infrastructure.Persistence.Imports;
using LoyaltyPoints.Infrastructure.Persistence.Ledger;
using LoyaltyPoints.Infrastructure.Persistence.MemberPortal;
using LoyaltyPoints.Infrastructure.Persistence.Migrations;
using LoyaltyPoints.Infrastructure.Persistence.Monitoring;
using LoyaltyPoints.Infrastructure.Persistence.Orders;
using LoyaltyPoints.Infrastructure.Persistence.OutboundJobs;
using LoyaltyPoints.Infrastructure.Persistence.Programs;
using LoyaltyPoints.Infrastructure.Persistence.Reporting;
using LoyaltyPoints.Infrastructure.Persistence.Rewards;
using LoyaltyPoints.Infrastructure.Persistence.Stamps;
using LoyaltyPoints.Infrastructure.Persistence.Tenancy;
using LoyaltyPoints.Infrastructure.Persistence.Webhooks;
using LoyaltyPoints.Infrastructure.Telemetry;
using LoyaltyPoints.Infrastructure.Webhooks;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;

namespace LoyaltyPoints.Infrastructure;

public static class InfrastructureServices
{
    /// <summary>The name of the meter and of the activity source.</summary>
    public const string TelemetryName = Instrumentation.Name;

    /// <summary>Implements every port. Call it after the use cases are added, so that validation comes first.</summary>
    public static IServiceCollection AddInfrastructure(
        this IServiceCollection services, Database database, InfrastructureSettings settings)
    {
        services.TryAddSingleton(TimeProvider.System);
        if (settings.SendsTelemetry)
        {
            services.Insert(0, ServiceDescriptor.Singleton(typeof(IPipelineBehavior<,>), typeof(TelemetryBehavior<,>)));
        }

        return services
            .AddSingleton(database)
            .AddSingleton<Instrumentation>()
            .AddSingleton(settings)
            .AddSingleton<TenantSignals>()
            .AddSingletonAs<EfTransactionManager>(
                typeof(ITransactionManager), typeof(ISnapshotManager), typeof(ITransactionState))
            .AddSingleton<IAccountRepository, AccountRepository>()
            .AddSingleton<IProfileRepository, ProfileRepository>()
            .AddSingleton<IActionUseRepository, ActionUseRepository>()
            .AddSingleton<IBonusClaimRepository, BonusClaimRepository>()
            .AddSingleton<IIdentifierConflictQueries, IdentifierConflictQueries>()
            .AddSingleton(typeof(IListQueries<>), typeof(ListQueries<>))
            .AddSingleton<AccountLocks>()
            .AddSingleton<AliasReader>()
            .AddSingletonAs<LedgerRepository>(typeof(ILedgerRepository), typeof(ILedgerHistoryRepository))
            .AddSingleton<IOrderRepository, OrderRepository>()
            .AddSingleton<ISpendHistoryRepository, SpendHistoryRepository>()
            .AddSingleton<IOrderQueries, OrderQueries>()
            .AddSingleton<IAuditRepository, AuditRepository>()
            .AddSingleton<IAuditQueries, AuditQueries>()
            .AddSingleton<ILocationReportQueries, LocationReportQueries>()
            .AddSingletonAs<ProgramRepository>(
                typeof(IProgramRepository), typeof(IListQueries<Promotion>), typeof(IListQueries<EarningAction>))
            .AddSingleton<IRewardRepository, RewardRepository>()
            .AddSingletonAs<VoucherRepository>(typeof(IVoucherRepository), typeof(IVoucherQueries))
            .AddSingleton<IStampRepository, StampRepository>()
            .AddSingleton<IStampQueries, StampQueries>()
            .AddSingletonAs<OutboundJobQueue>(typeof(IOutboundJobRepository))
            .AddSingleton<IKeyRepository, KeyRepository>()
            .AddSingleton<ILocationRepository, LocationRepository>()
            .AddSingleton<IStaffRepository, StaffRepository>()
            .AddSingleton<IStaffSessionRepository, StaffSessionRepository>()
            .AddSingleton<ITillRepository, TillRepository>()
            .AddSingleton<IMemberTokenRepository, MemberTokenRepository>()
            .AddSingleton<IEmailHistoryRepository, EmailHistoryRepository>()
            .AddSingleton<IPageSettingsRepository, PageSettingsRepository>()
            .AddSingleton<ISiteSightingRepository, SiteSightingRepository>()
            .AddSingleton<IReminderRepository, ReminderRepository>()
            .AddSingleton<IPortalQueries, PortalQueries>()
            .AddSingleton<IEarnEventQueries, EarnEventQueries>()
            .AddSingleton<IAddressRequestRepository, AddressRequestRepository>()
            .AddSingleton(
                all => new EmailQueue(all.GetRequiredService<IOutboundJobRepository>(), settings.Mail is not null))
            .AddSingletonAs<TenantRepository>(typeof(ITenantRepository), typeof(IListQueries<Tenant>))
            .AddSingleton<ITenantStorage, TenantStorage>()
            .AddSingleton<TenantBackups>()
            .AddSingleton<IMemberQueries, MemberQueries>()
            .AddSingleton<IReportQueries, ReportQueries>()
            .AddSingleton<IFindingRepository, FindingRepository>()
            .AddSingleton<IActivityQueries, ActivityQueries>()
            .AddSingleton<IOperatorKey, OperatorKey>()
            .AddSingleton<IKeyRingStore, KeyRingStore>()
            .AddSingleton<IEndedSessions, EndedSessions>()
            .AddSingleton<IReviewRepository, ReviewRepository>()
            .AddSingleton<IOutboxRepository, OutboxRepository>()
            .AddSingleton<IInboxRepository, InboxRepository>()
            .AddSingleton<IFeedRepository, FeedRepository>()
            .AddSingleton<IExpiryWarningRepository, ExpiryWarningRepository>()
            .AddSingletonAs<WebhookRepository>(typeof(IWebhookRepository), typeof(IDeliveryQueries))
            .AddSingleton<IEventFormat, CloudEventFormat>()
            .AddSingleton<ISaleQueries, SaleQueries>()
            .AddSingleton<ILedgerScanQueries, LedgerScanQueries>()
            .AddSingleton<IImportQueries, ImportQueries>()
            .AddSingleton<IExportQueries, ExportQueries>()
            .AddSingleton<IUploadRepository, UploadRepository>()
            .AddSingleton<IScratchSpace, ScratchSpace>()
            .AddSingleton<ITableReader, TableReader>()
            .AddSingleton<IImportFileReader, ImportFileReader>()
            .AddSingleton<ITableWriter, TableWriter>()
            .AddConnectors()
            .AddSingleton<SchemaScripts>()
            .AddSingleton<SchemaMigrator>()
            .AddSingleton<CommandBatchQueues>()
            .AddSingleton<ReadBatchQueues>()
            .AddSingleton(typeof(IPipelineBehavior<,>), typeof(GroupCommitBehavior<,>))
            .AddSingleton(typeof(IPipelineBehavior<,>), typeof(GroupReadBehavior<,>));
    }

    /// <summary>Adds the background jobs that a serving process runs for every tenant.</summary>
    public static IServiceCollection AddBackgroundWork(
        this IServiceCollection services, InfrastructureSettings settings)
    {
        services
            .AddSingleton<ITenantJob, SweepJob>()
            .AddSingleton<ITenantJob, VoucherJob>()
            .AddSingleton<ITenantJob, ProfileJob>()
            .AddSingleton<ITenantJob, ErasureJob>()
            .AddSingleton<ITenantJob, AddressRequestRepository>()
            .AddSingleton<ITenantJob, ReviewJob>()
            .AddSingleton<ITenantJob, ExpiryWarningJob>()
            .AddSingleton<ITenantJob, SequencerJob>()
            .AddSingleton<ITenantJob, ActivityCheckJob>()
            .AddSingleton<ITenantJob, PruneJob>()
            .AddSingleton<ITenantJob, AuditSpanJob>()
            .AddSingletonAs<UploadJob>(typeof(ITenantJob), typeof(IHostedService))
            .AddSingleton<IOutboundJobRunner, ShopJobRunner>()
            .AddSingleton<DeliveryQueue>()
            .AddSingleton<WebhookClient>()
            .AddSingletonAs<OutboundWorkers>(typeof(IHostedService))
            .AddSingleton<ITenantJob, WebhookJob>()
            .AddSingleton<ITenantJob, OutboundJobDispatcher>();
        if (settings.RabbitMq is not null)
        {
            services
                .AddSingleton<Broker>()
                .AddSingletonAs<RelayJob>(typeof(ITenantJob), typeof(IHostedService))
                .AddHostedService<BrokerConsumer>();
        }

        if (settings.Mail is { } mail)
        {
            services
                .AddSingleton(mail)
                .AddSingleton<IOutboundJobRunner, EmailJobRunner>()
                .AddSingleton<ITenantJob, EarningEmailJob>()
                .AddSingleton<ITenantJob, FindingMailJob>()
                .AddSingleton<ITenantJob, ReminderJob>();
        }

        // Hosted services stop in reverse order, so the scheduler starts no job on one that has stopped.
        return services.AddHostedService<TenantScheduler>();
    }

    /// <summary>Creates or updates the registry and every tenant's schema. Any number may run at once.</summary>
    /// <returns>A message for each tenant that could not be migrated. The others are not held up by it.</returns>
    public static Task<IReadOnlyList<string>> MigrateAsync(
        this IServiceProvider services, CancellationToken cancellationToken) =>
        services.GetRequiredService<SchemaMigrator>().MigrateAsync(cancellationToken);

    private static IServiceCollection AddConnectors(this IServiceCollection services) => services
        .AddSingleton<IConnectorRepository, ConnectorRepository>()
        .AddSingleton<IOrderLinkRepository, OrderLinkRepository>()
        .AddSingletonAs<ConnectorLogRepository>(typeof(IConnectorLogRepository), typeof(IConnectorLogQueries))
        .AddSingleton<IBuyerTimestampRepository, BuyerTimestampRepository>()
        .AddSingleton<ISecretProtector, SecretProtector>()
        .AddSingletonAs<ConnectorMeter>(typeof(IPipelineBehavior<ReceiveDelivery, Result<DeliveryReceipt>>))
        .AddSingleton<ShopHttp>()
        .AddSingleton<IShopPlatform, ShopifyPlatform>()
        .AddSingleton<IShopPlatform, WooCommercePlatform>();

    /// <summary>Registers one instance as itself and as each of these interfaces.</summary>
    private static IServiceCollection AddSingletonAs<T>(this IServiceCollection services, params Type[] ports)
        where T : class
    {
        foreach (var port in ports)
        {
            services.AddSingleton(port, provider => provider.GetRequiredService<T>());
        }

        return services.AddSingleton<T>();
    }
}
