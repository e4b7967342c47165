using LoyaltyPoints.Application.Auditing;
using LoyaltyPoints.Application.Connectors;
using LoyaltyPoints.Application.Errands;
using LoyaltyPoints.Application.Events;
using LoyaltyPoints.Application.Exporting;
using LoyaltyPoints.Application.Files;
using LoyaltyPoints.Application.Importing;
using LoyaltyPoints.Application.Keys;
using LoyaltyPoints.Application.Mail;
using LoyaltyPoints.Application.MemberPage;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Messaging;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Application.Reports;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Application.Resetting;
using LoyaltyPoints.Application.Uploads;
using LoyaltyPoints.Application.Verifying;
using LoyaltyPoints.Application.Vouchers;
using LoyaltyPoints.Application.Webhooks;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Events;
using LoyaltyPoints.Domain.Keys;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Domain.Programs;
using LoyaltyPoints.Domain.Refusals;
using LoyaltyPoints.Domain.Rewards;
using LoyaltyPoints.Domain.Tenancy;
using LoyaltyPoints.Domain.Vouchers;
using LoyaltyPoints.Domain.Webhooks;
using LoyaltyPoints.Infrastructure.Background;
using LoyaltyPoints.Infrastructure.Databases;
using LoyaltyPoints.Infrastructure.Files;
using LoyaltyPoints.Infrastructure.Grouping;
using LoyaltyPoints.Infrastructure.Mail;
using LoyaltyPoints.Infrastructure.Messaging;
using LoyaltyPoints.Infrastructure.Observing;
using LoyaltyPoints.Infrastructure.Shops;
using LoyaltyPoints.Infrastructure.Shops.Shopify;
using LoyaltyPoints.Infrastructure.Shops.WooCommerce;
using LoyaltyPoints.Infrastructure.Storage.Accounts;
using LoyaltyPoints.Infrastructure.Storage.Auditing;
using LoyaltyPoints.Infrastructure.Storage.Connectors;
using LoyaltyPoints.Infrastructure.Storage.Errands;
using LoyaltyPoints.Infrastructure.Storage.Events;
using LoyaltyPoints.Infrastructure.Storage.Exporting;
using LoyaltyPoints.Infrastructure.Storage.Importing;
using LoyaltyPoints.Infrastructure.Storage.Keys;
using LoyaltyPoints.Infrastructure.Storage.Ledger;
using LoyaltyPoints.Infrastructure.Storage.MemberPage;
using LoyaltyPoints.Infrastructure.Storage.Orders;
using LoyaltyPoints.Infrastructure.Storage.Programs;
using LoyaltyPoints.Infrastructure.Storage.Reports;
using LoyaltyPoints.Infrastructure.Storage.Rewards;
using LoyaltyPoints.Infrastructure.Storage.Tenancy;
using LoyaltyPoints.Infrastructure.Storage.Uploads;
using LoyaltyPoints.Infrastructure.Storage.Verifying;
using LoyaltyPoints.Infrastructure.Storage.Vouchers;
using LoyaltyPoints.Infrastructure.Storage.Webhooks;
using LoyaltyPoints.Infrastructure.Webhooks;
using MediatR;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;

namespace LoyaltyPoints.Infrastructure;

public static class InfrastructureServices
{
    /// <summary>The name of the meter and of the activity source.</summary>
    public const string TelemetryName = Telemetry.Name;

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
            .AddSingleton<Telemetry>()
            .AddSingleton(settings)
            .AddSingleton<TenantSignals>()
            .AddBehind<EfTransactionManager>(
                typeof(ITransactionManager), typeof(ISnapshotManager), typeof(ITransactionState))
            .AddBehind<AccountRepository>(typeof(IAccountRepository))
            .AddBehind<ProfileRepository>(typeof(IProfileRepository))
            .AddBehind<BonusClaimRepository>(typeof(IBonusClaimRepository))
            .AddBehind<ClashQueries>(typeof(IClashQueries))
            .AddSingleton<AccountLocks>()
            .AddSingleton<AliasReader>()
            .AddBehind<LedgerRepository>(typeof(ILedgerRepository), typeof(IPastRepository))
            .AddBehind<OrderRepository>(typeof(IOrderRepository))
            .AddBehind<OrderQueries>(typeof(IOrderQueries))
            .AddBehind<AuditRepository>(typeof(IAuditRepository), typeof(IAuditQueries))
            .AddBehind<ProgramRepository>(typeof(IProgramRepository), typeof(IListQueries<Promotion>))
            .AddBehind<RewardRepository>(typeof(IRewardRepository), typeof(IListQueries<Reward>))
            .AddBehind<VoucherRepository>(typeof(IVoucherRepository), typeof(IVoucherQueries))
            .AddBehind<ErrandQueue>(typeof(IErrandRepository))
            .AddBehind<KeyRepository>(typeof(IKeyRepository), typeof(IListQueries<ApiKey>))
            .AddBehind<PassRepository>(typeof(IPassRepository))
            .AddBehind<MailboxRepository>(typeof(IMailboxRepository))
            .AddBehind<PageSettingsRepository>(typeof(IPageSettingsRepository))
            .AddBehind<ReminderRepository>(typeof(IReminderRepository))
            .AddSingleton(all => new Post(all.GetRequiredService<IErrandRepository>(), settings.Mail is not null))
            .AddBehind<TenantRepository>(typeof(ITenantRepository), typeof(IListQueries<Tenant>))
            .AddBehind<TenantStorage>(typeof(ITenantStorage))
            .AddSingleton<TenantBackups>()
            .AddBehind<MemberQueries>(typeof(IMemberQueries))
            .AddBehind<MemberScans>(typeof(IMemberScans))
            .AddBehind<ReportQueries>(typeof(IReportQueries))
            .AddBehind<OperatorKey>(typeof(IOperatorKey))
            .AddBehind<KeyRingStore>(typeof(IKeyRingStore))
            .AddBehind<EndedSessions>(typeof(IEndedSessions))
            .AddBehind<ReviewRepository>(typeof(IReviewRepository))
            .AddBehind<OutboxRepository>(typeof(IOutboxRepository))
            .AddBehind<InboxRepository>(typeof(IInboxRepository))
            .AddBehind<FeedRepository>(typeof(IFeedRepository))
            .AddBehind<ExpiryWarningRepository>(typeof(IExpiryWarningRepository))
            .AddBehind<WebhookRepository>(
                typeof(IWebhookRepository), typeof(IListQueries<Webhook>), typeof(IDeliveryQueries))
            .AddBehind<CloudEventFormat>(typeof(IEventFormat))
            .AddBehind<BookQueries>(typeof(IBookQueries))
            .AddBehind<ImportQueries>(typeof(IImportQueries))
            .AddBehind<ExportQueries>(typeof(IExportQueries))
            .AddBehind<UploadRepository>(typeof(IUploadRepository), typeof(IListQueries<Upload>))
            .AddBehind<ScratchSpace>(typeof(IScratchSpace))
            .AddBehind<TableReader>(typeof(ITableReader))
            .AddBehind<TableWriter>(typeof(ITableWriter))
            .AddConnectors()
            .AddSingleton<SchemaScripts>()
            .AddSingleton<SchemaMigrator>()
            .AddSingleton<CommandLanes>()
            .AddSingleton<ReadLanes>()
            .AddSingleton(typeof(IPipelineBehavior<,>), typeof(GroupCommitBehavior<,>))
            .AddSingleton(typeof(IPipelineBehavior<,>), typeof(GroupReadBehavior<,>));
    }

    /// <summary>Adds the work that a serving process does by itself, for every tenant.</summary>
    public static IServiceCollection AddBackgroundWork(
        this IServiceCollection services, InfrastructureSettings settings)
    {
        services
            .AddSingleton<ITenantJob, SweepJob>()
            .AddSingleton<ITenantJob, VoucherJob>()
            .AddSingleton<ITenantJob, ProfileJob>()
            .AddSingleton<ITenantJob, ReviewJob>()
            .AddSingleton<ITenantJob, ExpiryWarningJob>()
            .AddSingleton<ITenantJob, SequencerJob>()
            .AddSingleton<ITenantJob, PruneJob>()
            .AddBehind<UploadJob>(typeof(ITenantJob), typeof(IHostedService))
            .AddSingleton<IErrandRunner, ShopErrandRunner>()
            .AddSingleton<DeliveryQueue>()
            .AddSingleton<WebhookClient>()
            .AddBehind<Workers>(typeof(IHostedService))
            .AddSingleton<ITenantJob, WebhookJob>()
            .AddSingleton<ITenantJob, ErrandJob>();
        if (settings.RabbitMq is not null)
        {
            services
                .AddSingleton<Broker>()
                .AddBehind<RelayJob>(typeof(ITenantJob), typeof(IHostedService))
                .AddHostedService<BrokerConsumer>();
        }

        if (settings.Mail is { } mail)
        {
            services
                .AddSingleton(mail)
                .AddSingleton<IErrandRunner, MailRunner>()
                .AddSingleton<ITenantJob, ReminderJob>();
        }

        // Hosted services stop in reverse order, so the scheduler starts no job on one that has stopped.
        return services.AddHostedService<TenantScheduler>();
    }

    /// <summary>Creates or updates the registry and every tenant's schema. Any number may run at once.</summary>
    /// <returns>A message for each tenant that could not be migrated. The others are not held up by it.</returns>
    public static Task<IReadOnlyList<string>> MigrateAsync(
        this IServiceProvider services, CancellationToken cancellation) =>
        services.GetRequiredService<SchemaMigrator>().MigrateAsync(cancellation);

    private static IServiceCollection AddConnectors(this IServiceCollection services) => services
        .AddBehind<ConnectorRepository>(typeof(IConnectorRepository), typeof(IListQueries<Connector>))
        .AddBehind<OrderLinkRepository>(typeof(IOrderLinkRepository))
        .AddBehind<MishapRepository>(typeof(IMishapRepository), typeof(IMishapQueries))
        .AddBehind<BuyerMarkRepository>(typeof(IBuyerMarkRepository))
        .AddBehind<SecretBox>(typeof(ISecretBox))
        .AddBehind<ConnectorMeter>(typeof(IPipelineBehavior<ReceiveDelivery, Result<DeliveryReceipt>>))
        .AddSingleton<ShopHttp>()
        .AddSingleton<IShopPlatform, ShopifyPlatform>()
        .AddSingleton<IShopPlatform, WooCommercePlatform>();

    private static IServiceCollection AddBehind<T>(this IServiceCollection services, params Type[] ports)
        where T : class
    {
        foreach (var port in ports)
        {
            services.AddSingleton(port, provider => provider.GetRequiredService<T>());
        }

        return services.AddSingleton<T>();
    }
}
