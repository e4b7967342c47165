using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Connectors;
using LoyaltyPoints.Application.Connectors.Plugin;
using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Application.Identity.Staff;
using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Messaging;
using LoyaltyPoints.Application.Notifications.Email;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Application.Privacy;
using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Application.Tenancy;
using Microsoft.Extensions.DependencyInjection;

namespace LoyaltyPoints.Application;

public static class ApplicationServices
{
    /// <summary>Adds the use cases as singletons: the actor is in the command, and state in the transaction.</summary>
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
            .AddSingleton<AccountOperations>()
            .AddSingleton<RedemptionService>()
            .AddSingleton<VoucherService>()
            .AddSingleton<StampService>()
            .AddSingleton<StampVoucherService>()
            .AddSingleton<StampCheck>()
            .AddSingleton<ReferralService>()
            .AddSingleton<ReferrerPolicy>()
            .AddSingleton<RetryDetector>()
            .AddSingleton<BonusClaimService>()
            .AddSingleton<ActionService>()
            .AddSingleton<StaffRoster>()
            .AddSingleton<TillLimits>()
            .AddSingleton<TillProfileLimits>()
            .AddSingleton<TillOrderLimits>()
            .AddSingleton<ProfileEditor>()
            .AddSingleton<BalanceReader>()
            .AddSingleton<OwnAccountReader>()
            .AddSingleton<SessionStarter>()
            .AddSingleton<AddressVerifier>()
            .AddSingleton<AllowedOrigins>()
            .AddSingleton<SiteSightingRecorder>()
            .AddSingleton<SignInLinkMailer>()
            .AddSingleton<PromotionalEmails>()
            .AddSingleton<OptionalEmailComposer>()
            .AddSingleton<UnusualActivityEmail>()
            .AddSingleton<OrderMemberResolver>()
            .AddSingleton<OrderRedemptionService>()
            .AddSingleton<PurchaseMatcher>()
            .AddSingleton<EarnCapRedistributor>()
            .AddSingleton<UnseenPaymentRecorder>()
            .AddSingleton<OrderSettlementService>()
            .AddSingleton<OrderReferralService>()
            .AddSingleton<OrderStampService>()
            .AddSingleton<IOrderHooks, OrderHooks>()
            .AddSingleton<OrderRequestReader>()
            .AddSingleton<MemberCatchUp>()
            .AddSingleton<MemberSummaries>()
            .AddSingleton<TenantCatchUp>()
            .AddSingleton<RollForwardReader>()
            .AddSingleton<UsualAmounts>()
            .AddSingleton<ImportRunner>()
            .AddSingleton<OperationImporter>()
            .AddSingleton<OrderImporter>()
            .AddSingleton<BalanceImporter>()
            .AddSingleton<ConnectorFinder>()
            .AddSingleton<LastDeliveryRecorder>()
            .AddSingleton<SignatureFailureLog>()
            .AddSingleton<ConnectorLogCleaner>()
            .AddSingleton<ShopChecker>()
            .AddSingleton<ConnectionCodes>()
            .AddSingleton<ShopLookups>()
            .AddSingleton<ProxyAuthenticator>()
            .AddSingleton<ShopEventDispatcher>()
            .AddSingleton<BuyerMatcher>()
            .AddSingleton<CustomerProfileUpdater>()
            .AddSingleton<ShopConsentUpdater>()
            .AddSingleton<OrderFetcher>()
            .AddSingleton<ShopOrderIdResolver>()
            .AddSingleton<IGroupPrefetcher<PutShopOrder>, ShopOrderPrefetcher>()
            .AddSingleton<IGroupPrefetcher<RedeemPoints>, RewardPrefetcher>()
            .AddSingleton<ProfileImporter>()
            .AddSingleton<UploadSearch>()
            .AddSingleton<UnmatchedRefunds>()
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
