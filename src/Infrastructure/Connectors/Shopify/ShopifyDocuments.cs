namespace LoyaltyPoints.Infrastructure.Connectors.Shopify;

/// <summary>Every GraphQL document that is sent. A test validates the public ones against Shopify's schema.</summary>
internal static class ShopifyDocuments
{
    public const string Count = """
        query Count($query: String) { ordersCount(query: $query, limit: null) { count } }
        """;

    public const string Orders = $$"""
        query Orders($first: Int!, $after: String, $query: String) {
          orders(first: $first, after: $after, query: $query, sortKey: UPDATED_AT) { nodes { {{WholeOrder}} } {{More}} }
        }
        """;

    public const string Order = $$"""query Order($id: ID!) { order(id: $id) { {{WholeOrder}} } }""";

    public const string Existing = """query Existing($ids: [ID!]!) { nodes(ids: $ids) { id } }""";

    public const string Scopes = """query Scopes { currentAppInstallation { accessScopes { handle } } }""";

    public const string Lines = $$"""
        query Lines($id: ID!, $after: String) { order(id: $id) { lineItems(first: 50, after: $after) { {{Line}} } } }
        """;

    public const string RefundLines = $$"""
        query RefundLines($id: ID!, $after: String) {
          refund(id: $id) { refundLineItems(first: 250, after: $after) { {{RefundLine}} } }
        }
        """;

    public const string Product = """
        query Product($id: ID!) {
          product(id: $id) { productType tags category { name } collections(first: 30) { nodes { title } } }
        }
        """;

    public const string Site = """
        query Site { shop { myshopifyDomain primaryDomain { url } customerAccountsV2 { customerAccountsVersion } } }
        """;

    public const string Customer = """
        query Customer($id: ID!) { customer(id: $id) { verifiedEmail defaultEmailAddress { emailAddress } } }
        """;

    public const string Subscriptions = """
        query Subscriptions { webhookSubscriptions(first: 250) { nodes { id topic uri } } }
        """;

    public const string Subscribe = """
        mutation Subscribe($topic: WebhookSubscriptionTopic!, $webhookSubscription: WebhookSubscriptionInput!) {
          webhookSubscriptionCreate(topic: $topic, webhookSubscription: $webhookSubscription) {
            webhookSubscription { id }
            userErrors { field message }
          }
        }
        """;

    public const string MakeCode = """
        mutation MakeCode($basicCodeDiscount: DiscountCodeBasicInput!) {
          discountCodeBasicCreate(basicCodeDiscount: $basicCodeDiscount) {
            codeDiscountNode { id }
            userErrors { field code message }
          }
        }
        """;

    public const string MakeShippingCode = """
        mutation MakeShippingCode($freeShippingCodeDiscount: DiscountCodeFreeShippingInput!) {
          discountCodeFreeShippingCreate(freeShippingCodeDiscount: $freeShippingCodeDiscount) {
            codeDiscountNode { id }
            userErrors { field code message }
          }
        }
        """;

    public const string Variants = """
        query Variants($query: String!) { productVariants(first: 100, query: $query) { nodes { id sku price } } }
        """;

    public const string Collections = """
        query Collections($query: String!) { collections(first: 100, query: $query) { nodes { id title } } }
        """;

    public const string FindCode = """
        query FindCode($code: String!) {
          codeDiscountNodeByCode(code: $code) {
            id
            codeDiscount { __typename ... on DiscountCodeBasic { title } ... on DiscountCodeFreeShipping { title } }
          }
        }
        """;

    public const string DeleteCode = """
        mutation DeleteCode($id: ID!) {
          discountCodeDelete(id: $id) { deletedCodeDiscountId userErrors { field code message } }
        }
        """;

    private const string Money = "{ shopMoney { amount } presentmentMoney { amount } }";
    private const string More = "pageInfo { hasNextPage endCursor }";
    private const string Charges =
        $$"""discountAllocations { allocatedAmountSet {{Money}} } taxLines { priceSet {{Money}} }""";

    private const string Line = $$"""
        nodes {
          id title sku quantity currentQuantity isGiftCard product { id } originalUnitPriceSet {{Money}} {{Charges}}
        }
        {{More}}
        """;

    private const string RefundLine = $$"""nodes { quantity lineItem { id } } {{More}}""";

    // A query may cost 1,000 points, which limits the lists. Further queries fetch the rest of longer ones.
    private const string WholeOrder = $$"""
        id name test createdAt processedAt updatedAt cancelledAt displayFinancialStatus email tags sourceName
        discountCodes currencyCode presentmentCurrencyCode taxesIncluded
        totalPriceSet {{Money}} totalTaxSet {{Money}} totalTipReceivedSet {{Money}}
        originalTotalDutiesSet {{Money}} originalTotalAdditionalFeesSet {{Money}}
        customerLocale buyerAcceptsMarketing: customerAcceptsMarketing
        customer {
          id firstName lastName defaultEmailAddress { emailAddress } defaultPhoneNumber { phoneNumber }
          emailMarketingConsent: defaultEmailAddress { state: marketingState consentUpdatedAt: marketingUpdatedAt }
        }
        lineItems(first: 30) { {{Line}} }
        shippingLines(first: 10, includeRemovals: true) { nodes { isRemoved originalPriceSet {{Money}} {{Charges}} } }
        refunds {
          id createdAt
          duties { amountSet {{Money}} }
          refundLineItems(first: 30) { {{RefundLine}} }
          refundShippingLines(first: 10) { nodes { subtotalAmountSet {{Money}} taxAmountSet {{Money}} } }
          transactions(first: 10) { nodes { kind status amountSet {{Money}} } }
        }
        """;
}
