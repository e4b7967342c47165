namespace LoyaltyPoints.Infrastructure.Connectors.WooCommerce;

internal static class WooCommerceTranslator
{
    private static readonly (string List, LineKind Kind)[] Lists =
        [("line_items", LineKind.Item), ("shipping_lines", LineKind.Shipping), ("fee_lines", LineKind.Fee)];

    public static ShopEvent Read(string? topic, ShopJson body) => topic switch
    {
        _ when !body.Has("id") && body["code"].Text is { } error => throw new FormatException(
            $"The shop sent the error '{error}'. The user who made the webhook may have lost the right to read it."),
        "order.created" or "order.updated" => Order(body, OrderRestoration.IfChangedSince),
        "order.restored" => Order(body, OrderRestoration.Always),
        "order.deleted" when !body.Has("email") && (!body.Has("line_items") || body["status"].Word == "trash") =>
            new OrderDeleted(body["id"].RequiredId(), body["id"].Id),
        "customer.created" or "customer.updated" when !body.Has("line_items") =>
            new CustomerChanged(body["date_modified_gmt"].Time)
            {
                // At a checkout, the name is at first only under "billing".
                Buyer = new(
                    body["id"].RequiredId(),
                    body["email"].Text,
                    PhoneOf(body["billing"]),
                    body.FullName() ?? body["billing"].FullName())
                {
                    Language = LanguageOf(body),
                    Marketing = ShopAnswer.Of(AgreesToMail(body), null, body["date_modified_gmt"].Time),
                },
            },
        "customer.deleted" when !body.Has("line_items") => ShopNotices.Deleted(new(body["id"].RequiredId())),
        _ => throw ShopNotices.Unknown(),
    };

    public static ShopEvent Order(ShopJson order, OrderRestoration restoration)
    {
        var (id, status, billing) = (order["id"].RequiredId(), order["status"].Word, order["billing"]);
        if (order["line_items"].IsMissing)
        {
            throw new FormatException("'line_items' is missing, so this is not an order.");
        }

        var placedAt = order["date_created_gmt"].Or(order["date_created"]).Time;
        var updatedAt = order["date_modified_gmt"].Or(order["date_modified"]).Time ?? placedAt;
        var wasPaid = order["date_paid_gmt"].Or(order["date_paid"]).Text is not null;
        var amounts = AmountsOf(order, isRefunded: status == "refunded");

        // The shop frees the coupons of an order whose payment failed.
        var coupons = status == "failed" ? [] : order["coupon_lines"].Items;
        var version = new ShopOrder(id, order["number"].Text ?? id)
        {
            Status = status switch
            {
                "processing" or "completed" => OrderStatus.Paid,
                "refunded" => amounts.OnceRefunded(),
                "pending" or "on-hold" or "failed" => OrderStatus.Pending,
                "cancelled" or "trash" => OrderStatus.Cancelled,

                // Plugins add their own, such as "shipped".
                _ => wasPaid ? OrderStatus.Paid : null,
            },
            PlacedAt = placedAt,
            UpdatedAt = updatedAt,
            PaidUntil = wasPaid && status == "cancelled" ? updatedAt : null,
            Currency = order["currency"].Text,
            Bill = amounts,
            Codes = [.. coupons.Select(coupon => coupon["code"].Text).OfType<string>()],
            Source = order["created_via"].Text,
        };
        var buyer = new Buyer(order["customer_id"].Id, billing["email"].Text, PhoneOf(billing), billing.FullName())
        {
            Language = LanguageOf(order),
            Marketing = ShopAnswer.Of(AgreesToMail(order), placedAt),
        };
        return status is "checkout-draft" or "auto-draft" or "draft" ? new IgnoredEvent() : new OrderChanged(version)
        {
            Buyer = Buyer.IsAnonymous(buyer.Email) ? new() : buyer,
            Revival = restoration,
        };
    }

    /// <summary>A refund's lines are negative, and one with no quantity may still have money.</summary>
    public static IReadOnlyList<RefundPart> PartsOf(ShopJson refund) =>
    [
        .. from list in Lists
           from line in refund[list.List].Items
           let original = line["meta_data"].Items.FirstOrDefault(meta => meta["key"].Text == "_refunded_item_id")
           from part in new RefundPart[]
           {
               new(list.Kind, -line["total"].Number ?? 0, original["value"].Id, -line["quantity"].Number),
               new(LineKind.Tax, -line["total_tax"].Number ?? 0),
           }
           where part.Amount != 0 || part.Quantity > 0
           select part,
    ];

    /// <summary>
    /// A phone number is parsed in the billing country. One that is invalid there is left out, since the program's
    /// region could turn it into somebody else's number.
    /// </summary>
    private static string? PhoneOf(ShopJson billing)
    {
        var phone = billing["phone"].Text;
        return phone is not null && billing["country"].Text is { } country && PhoneNumberParser.IsRegion(country)
            ? PhoneNumberParser.Parse(phone, country)
            : phone;
    }

    private static ShopJson Meta(ShopJson owner, string key) =>
        owner["meta_data"].Items.FirstOrDefault(meta => meta["key"].Text == key)["value"];

    private static string? LanguageOf(ShopJson owner) =>
        Meta(owner, "loyalty_language").Or(Meta(owner, "wpml_language")).Text;

    /// <summary>Mailchimp's plugin writes 0 for a box that was left empty, which refuses nothing.</summary>
    private static bool? AgreesToMail(ShopJson owner) => Meta(owner, "loyalty_marketing").Word switch
    {
        "yes" => true,
        "no" => false,
        _ => Meta(owner, "mailchimp_woocommerce_is_subscribed").IsTrue ? true : null,
    };

    private static ShopOrderAmounts AmountsOf(ShopJson order, bool isRefunded)
    {
        var sent = Lists.SelectMany(list => order[list.List].Items.Select(line => (list.Kind, Line: line))).ToList();
        var lines = sent.ConvertAll(each => new ShopLine(each.Kind, each.Line["total"].Number ?? 0)
        {
            Id = each.Line["id"].Id,
            Product = each.Line["product_id"].Id,
            Sku = each.Line["sku"].Text,
            Quantity = each.Line["quantity"].Number,
        });
        if (!lines.Exists(line => line.Kind == LineKind.Shipping))
        {
            lines.Add(new ShopLine(LineKind.Shipping, order["shipping_total"].Number ?? 0));
        }

        lines.Add(new(LineKind.Tax, order["total_tax"].Number ?? sent.Sum(each => each.Line["total_tax"].Number ?? 0)));
        var total = order["total"].Number ?? lines.Sum(line => line.Amount);

        // Plugins give discounts as negative fees or items.
        lines = ShopOrderAmounts.Discounted(
            lines.Where(line => line.Amount > 0 || line is { Kind: LineKind.Item, Amount: 0 }),
            -lines.Where(line => line is { Amount: < 0, Kind: LineKind.Item or LineKind.Fee })
                .Sum(line => line.Amount));

        // A gift card's plugin lowers the total alone, and a shop that rounds at the subtotal is off by some cents.
        var excess = total - lines.Sum(line => decimal.Round(line.Amount, 4, MidpointRounding.ToZero));
        var isRounding = excess <= sent.Count * new decimal(1, 0, 0, false, total.Scale)
            && lines.Exists(line => line is { Kind: LineKind.Item, Amount: > 0 });
        lines = excess > 0 && !isRounding
            ? [.. lines, new(LineKind.Fee, excess)]
            : ShopOrderAmounts.Discounted(lines, -excess);

        // Of a refunded order, only the refunds can tell whether a free item came back.
        var refunds = order["refunds"].Items
            .Where(_ => !isRefunded || lines.Exists(line => line is { Kind: LineKind.Item, Amount: 0 }))
            .Select(refund => new ShopRefund(Math.Abs(refund["total"].Number ?? 0), refund["id"].Id));
        var amounts = new ShopOrderAmounts(
            lines, total, [.. refunds])
        { Rounding = excess > 0 && isRounding ? excess : null };
        return isRefunded
            ? amounts with { Lines = lines.ConvertAll(line => line with { Refunded = line.Amount }), Total = 0 }
            : amounts;
    }
}
