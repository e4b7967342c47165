using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Auditing;
using LoyaltyPoints.Application.Connectors;
using LoyaltyPoints.Application.Importing;
using LoyaltyPoints.Application.Keys;
using LoyaltyPoints.Application.MemberPage;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Messaging;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Application.Reports;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Application.Tenancy;
using Microsoft.Extensions.DependencyInjection;

namespace LoyaltyPoints.Application;

public static class ApplicationServices
{
    /// <summary>
    /// Adds the use cases. They keep no state and need no scope: a command carries its actor, and a transaction's
    /// state is in its context.
    /// </summary>
    public static IServiceCollection AddApplication(this IServiceCollection services)
    {
        var assembly = typeof(ApplicationServices).Assembly;
        return services
            .AddMediatR(mediator =>
            {
                mediator.Lifetime = ServiceLifetime.Singleton;
                mediator.RegisterServicesFromAssembly(assembly);
                mediator.AddOpenBehavior(typeof(ValidationBehavior<,>), ServiceLifetime.Singleton);
            })
            .AddValidatorsFromAssembly(assembly, ServiceLifetime.Singleton, includeInternalTypes: true)
            .AddSingleton<AccountLoader>()
            .AddSingleton<Teller>()
            .AddSingleton<Redemptions>()
            .AddSingleton<VoucherDesk>()
            .AddSingleton<Referrals>()
            .AddSingleton<Referrers>()
            .AddSingleton<Retries>()
            .AddSingleton<BonusClaims>()
            .AddSingleton<TillLimits>()
            .AddSingleton<TillProfileLimits>()
            .AddSingleton<TillOrderLimits>()
            .AddSingleton<ProfileDesk>()
            .AddSingleton<MailedLinks>()
            .AddSingleton<OrderMembers>()
            .AddSingleton<OrderRedemptions>()
            .AddSingleton<OrderSources>()
            .AddSingleton<CapTopUps>()
            .AddSingleton<UnseenPayments>()
            .AddSingleton<OrderDesk>()
            .AddSingleton<IOrderDesk>(all => all.GetRequiredService<OrderDesk>())
            .AddSingleton<OrderReader>()
            .AddSingleton<MemberSettler>()
            .AddSingleton<MemberSummaries>()
            .AddSingleton<TenantSettler>()
            .AddSingleton<HistoryRunner>()
            .AddSingleton<PastOperations>()
            .AddSingleton<PastOrders>()
            .AddSingleton<PastBalances>()
            .AddSingleton<ConnectorFinder>()
            .AddSingleton<LastDeliveries>()
            .AddSingleton<WrongSignatures>()
            .AddSingleton<LogCleaner>()
            .AddSingleton<ShopChecker>()
            .AddSingleton<NewsDesk>()
            .AddSingleton<ShopMembers>()
            .AddSingleton<CustomerProfiles>()
            .AddSingleton<OrderFetcher>()
            .AddSingleton<ShopOrderIds>()
            .AddSingleton<IGroupReader<PutShopOrder>, ShopOrderReader>()
            .AddSingleton<IGroupReader<RedeemPoints>, RewardReader>()
            .AddSingleton<PastPeople>()
            .AddSingleton<UploadSearch>()
            .AddSingleton<LooseRefunds>()
            .AddSingleton<CancelledRefunds>()
            .AddSingleton<ImportedLists>()
            .AddSingleton<SettingsAudit>()
            .AddSingleton<KeyChecker>()
            .AddSingleton<TenantFinder>()
            .AddSingleton<TransactionMiddleware>()
            .AddSingleton<InboxMiddleware>()
            .AddSingleton<MessageIntake>()
            .AddSingleton<RequestReader>()
            .AddSingleton<OperationReader>();
    }
}
