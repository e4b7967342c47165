namespace LoyaltyPoints.Infrastructure.Connectors.Shopify;

internal static class ShopifyTranslator
{
    public static ShopEvent Read(string? topic, ShopJson body, DateTimeOffset? sentAt) => topic switch
    {
        "orders/create" or "orders/updated" or "orders/paid" or "orders/cancelled" or "orders/fulfilled"
            or "orders/partially_fulfilled" => Order(body),
        "orders/delete" when IsBareId(body) => new OrderDeleted(body["id"].RequiredId()),
        "orders/edited" => new OrderNeedsFetch(body["order_edit"]["order_id"].RequiredId()),
        "refunds/create" => new OrderNeedsFetch(body["order_id"].RequiredId()),
        "customers/create" or "customers/update" or "customers/enable" or "customers/disable"
            when !body.Has("line_items") && !body.Has("order_id") =>
            new CustomerChanged(body["updated_at"].Time)
            {
                Buyer = Customer(body) with
                {
                    Id = body["id"].RequiredId(),
                    Marketing = AnswerOf(body, body["updated_at"].Time),
                },
            },
        "customers_email_marketing_consent/update" => new ConsentChanged
        {
            Buyer = new(body["customer_id"].RequiredId(), body["email_address"].Text)
            {
                IsEmailProven = body["email_address"].Text is not null,
                Marketing = AnswerOf(body, sentAt),
            },
        },
        "customers/merge" => body["status"].Word is not (null or "completed") ? new IgnoredEvent()
            : new CustomersMerged(body["admin_graphql_api_customer_deleted_id"].RequiredId())
            {
                Buyer = new(body["admin_graphql_api_customer_kept_id"].RequiredId()),
            },
        "customers/delete" when !body.Has("line_items") => ShopNotices.Deleted(new(body["id"].RequiredId())),
        "customers/redact" when body["customer"].IsObject
            && !body.Has("line_items") && !body.Has("orders_requested") && !body.Has("data_request") =>
            new ErasureRequest
            {
                Buyer = Customer(body["customer"]),
                Orders = [.. body["orders_to_redact"].Items.Select(order => order.Id).OfType<string>()],
            },
        "customers/data_request" => ShopNotices.AsksForData(Customer(body["customer"])),
        "shop/redact" or "app/uninstalled" => new StaffNotice("The shop has removed its app. Remove this connector."),
        _ => throw ShopNotices.Unknown(),
    };

    public static OrderChanged Order(ShopJson order)
    {
        var id = order["id"].RequiredId();
        if (!order["line_items"].IsList)
        {
            throw new FormatException("'line_items' is missing, so this is not an order.");
        }

        var (customer, payment) = (order["customer"], order["financial_status"].Word);
        var number = order["name"].Text ?? (order["order_number"].Id is { } count ? $"#{count}" : id);
        var placedAt = PlacedAtOf(order);
        var codes = order["discount_codes"].Items.Select(code => code["code"].Or(code))
            .Concat(order["discount_applications"].Items.Select(application => application["code"]));
        var tags = order["tags"].IsList ? order["tags"].Items.Select(tag => tag.Raw) : order["tags"].Raw?.Split(',');
        var amounts = ShopifyAmounts.Of(order, isRefunded: payment == "refunded");
        var email = order["email"].Or(order["contact_email"]);

        // A box that was left empty refuses nothing, and a ticked one may still await its confirmation.
        var hasTicked = order["buyer_accepts_marketing"].IsTrue
            && customer["email_marketing_consent"]["state"].Word is null or "not_subscribed";
        return new OrderChanged(new ShopOrder(id, number)
        {
            Status = order["cancelled_at"].Text is not null ? OrderStatus.Cancelled : payment switch
            {
                "paid" or "partially_refunded" => OrderStatus.Paid,
                "refunded" => amounts.OnceRefunded(),
                "voided" or "expired" => OrderStatus.Cancelled,
                "pending" or "authorized" => OrderStatus.Pending,
                _ => null,
            },
            PlacedAt = placedAt,
            UpdatedAt = order["updated_at"].Time ?? placedAt,
            Currency = order["currency"].Or(order["total_price_set"]["shop_money"]["currency_code"]).Text,
            PaidUntil = payment is "paid" or "partially_refunded" or "refunded" ? order["cancelled_at"].Time : null,
            Bill = amounts,
            Refunds = ShopifyAmounts.RefundsOf(order),
            Codes = [.. codes.Select(code => code.Text).OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase)],
            Tags = [.. tags?.Select(tag => tag?.Trim() ?? "") ?? []],
            Source = order["source_name"].Text,
        })
        {
            Buyer = Customer(customer) with
            {
                Email = customer["email"].Or(email).Text,
                OrderEmail = email.Text,
                Language = order["customer_locale"].Text,
                Marketing = hasTicked ? ShopAnswer.Of(true, placedAt) : AnswerOf(customer, placedAt),
            },
            IsTest = order["test"].IsTrue,
        };
    }

    /// <summary>
    /// An order migrated into the shop has the day of the migration as created_at, and its true date as processed_at.
    /// For any other order the two are moments apart, and created_at is used.
    /// </summary>
    private static DateTimeOffset? PlacedAtOf(ShopJson order)
    {
        var (created, processed) = (order["created_at"].Time, order["processed_at"].Time);
        return created is null || created - processed > TimeSpan.FromHours(1) ? processed : created;
    }

    private static Buyer Customer(ShopJson customer) =>
        new(customer["id"].Id, customer["email"].Text, customer["phone"].Text, customer.FullName())
        {
            // Shopify signs a customer in by a code that it mails to them.
            IsEmailProven = customer["email"].Text is not null,
        };

    /// <summary>Other states, such as "not_subscribed" and "pending", are no answer.</summary>
    private static ShopAnswer? AnswerOf(ShopJson customer, DateTimeOffset? seenAt)
    {
        var consent = customer["email_marketing_consent"];
        var state = consent["state"].Word;
        return state is "subscribed" or "unsubscribed"
            ? ShopAnswer.Of(state == "subscribed", Instant.Parse(consent["consent_updated_at"].Text ?? ""), seenAt)
            : null;
    }

    private static bool IsBareId(ShopJson body) =>
        !body.Has("line_items") && !body.Has("email") && !body.Has("order_id") && !body.Has("addresses");
}
