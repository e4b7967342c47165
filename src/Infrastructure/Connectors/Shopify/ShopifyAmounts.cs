using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Infrastructure.Connectors.Shopify;

/// <summary>Reads an order's money, in the shop's currency or in the buyer's.</summary>
/// <param name="currencyField">"shop_money" or "presentment_money".</param>
internal sealed class ShopifyAmounts(ShopJson order, string currencyField)
{
    private static readonly string[] WithoutCents = ["JPY", "KRW", "VND", "CLP", "ISK", "PYG", "UGX", "XAF", "XOF"];

    private readonly bool taxesIncluded = order["taxes_included"].IsTrue;
    private readonly List<ShopJson> refunds = [.. order["refunds"].Items];

    /// <summary>Refunds are paid in the buyer's currency, so any part that matches no line is computed in it.</summary>
    public static ShopOrderAmounts Of(ShopJson order, bool isRefunded)
    {
        var shop = new ShopifyAmounts(order, "shop_money");
        var lines = shop.Lines();

        // Lines that were converted to the shop's currency one by one may fall some cents short of the total.
        var excess = shop.Amount(order, "total_price") - lines.Sum(line => line.Amount);
        var isRounding = excess > 0 && excess <= 0.01m * lines.Count;
        var amounts = new ShopOrderAmounts(lines, 0, []) { Rounding = isRounding ? excess : null };
        if (isRefunded || shop.refunds is [])
        {
            return amounts with
            {
                Lines = isRefunded ? lines.ConvertAll(line => line with { Refunded = line.Amount }) : lines,
            };
        }

        var buyer = new ShopifyAmounts(order, "presentment_money");
        var charged = buyer.Lines();
        var refundedOnLines = charged.Sum(line => line.Refunded);
        var unallocated = buyer.refunds.Sum(buyer.RefundedAmount) - refundedOnLines;
        var total = buyer.Amount(order, "total_price") ?? charged.Sum(line => line.Amount);

        // Shopify rounds each line's share of a discount or a tax.
        var cent = WithoutCents.Contains(order["presentment_currency"].Or(order["currency"]).Text) ? 1 : 0.01m;
        var rounding = cent * shop.refunds.Sum(refund => refund["refund_line_items"].Items.Count());
        return amounts with
        {
            Total = total - refundedOnLines,
            Refunds = unallocated > rounding ? [new(unallocated)] : [],
        };
    }

    /// <summary>A return that refunded no money is listed too, with the smallest amount, to keep its time.</summary>
    public static List<DatedRefund> RefundsOf(ShopJson order)
    {
        var buyer = new ShopifyAmounts(order, "presentment_money");
        return
        [
            .. from refund in buyer.refunds
               let at = refund["processed_at"].Time ?? refund["created_at"].Time
               where at is not null
               orderby at
               select new DatedRefund(at.Value, Math.Max(buyer.RefundedAmount(refund), 0.01m)),
        ];
    }

    private static LineKind KindOf(ShopJson line) =>
        line["gift_card"].IsTrue ? LineKind.GiftCard
        : line["product_id"].Id is null && (line.Has("tip_payment_gateway") || line["title"].Word == "tip")
            || line["tip_payment_gateway"].Text is not null ? LineKind.Tip
        : LineKind.Item;

    private List<ShopLine> Lines()
    {
        var goods = order["line_items"].Items.Where(line => line.IsObject).ToList();
        var lines = goods.ConvertAll(Line);
        var taxes = goods.ConvertAll(Tax);
        var shipping = order["shipping_lines"].Items.ToList();
        var shippingTax = shipping.Sum(Tax);
        var tax = taxes.Sum() + shippingTax;

        // An old payload has no allocations, and only the order's total shows a discount on all of it.
        if (!goods.Exists(line => line.Has("discount_allocations")))
        {
            lines = ShopOrderAmounts.Discounted(
                lines, (Amount(order, "total_discounts") ?? 0) - goods.Concat(shipping).Sum(Discount));
        }

        var returned = refunds.SelectMany(refund => refund["refund_line_items"].Items)
            .ToLookup(
                line => line["line_item_id"].Or(line["line_item"]["id"]).Id, line => line["quantity"].Number ?? 0);
        var (shippingRefunded, taxRefunded) = ShippingRefunded();
        foreach (var (index, line) in goods.Index())
        {
            // Computed from units, because a refund's own subtotal may or may not include tax.
            var (bought, quantity) = (lines[index], lines[index].Quantity!.Value);
            var units = Math.Max(returned[bought.Id].Sum(), quantity - (line["current_quantity"].Number ?? quantity));
            if (units > 0 && quantity > 0)
            {
                units = Math.Min(units, quantity);
                lines[index] = bought with { Refunded = bought.Amount * units / quantity, Returned = units };
                taxRefunded += taxes[index] * units / quantity;
            }
        }

        var shippingPrice = shipping.Count == 0
            ? Amount(order, "total_shipping_price") ?? 0
            : shipping.Sum(ShippingPrice);
        var tip = lines.Exists(line => line.Kind == LineKind.Tip) ? 0 : Amount(order, "total_tip_received") ?? 0;
        var fees = (Amount(order, "original_total_duties") ?? 0)
            + (Amount(order, "original_total_additional_fees") ?? 0);
        ShopLine[] extras =
        [
            new(LineKind.Shipping, shippingPrice - (taxesIncluded ? shippingTax : 0), shippingRefunded),
            new(LineKind.Tax, tax == 0 && !taxesIncluded ? Amount(order, "total_tax") ?? 0 : tax, taxRefunded),
            new(LineKind.Tip, tip),
            new(LineKind.Fee, fees, refunds.Sum(refund => Sum(refund["duties"], "amount"))),
        ];
        return [.. lines, .. extras.Where(line => line.Amount > 0 || line.Refunded > 0)];
    }

    private ShopLine Line(ShopJson line)
    {
        var quantity = line["quantity"].Number ?? 1;
        var value = ((Amount(line, "price") ?? 0) * quantity) - Discount(line) - (taxesIncluded ? Tax(line) : 0);
        return value > Money.Max ? throw new OverflowException() : new ShopLine(KindOf(line), Math.Max(0, value))
        {
            Id = line["id"].Id,
            Product = line["product_id"].Id,
            Sku = line["sku"].Text,
            Quantity = quantity,
        };
    }

    /// <summary>A line's own total leaves out its share of a discount on the whole order.</summary>
    private decimal Discount(ShopJson line) => line["discount_allocations"].Items.Any()
        ? Sum(line["discount_allocations"], "amount")
        : Amount(line, "total_discount") ?? (Amount(line, "price") - Amount(line, "discounted_price")) ?? 0;

    private decimal ShippingPrice(ShopJson line) =>
        (Amount(line, "price") ?? Amount(line, "discounted_price") ?? 0) - Discount(line);

    private decimal Tax(ShopJson line) => Sum(line["tax_lines"], "price");

    /// <summary>Newer API versions list refunded shipping, older ones have an adjustment, and some have both.</summary>
    private (decimal Amount, decimal Tax) ShippingRefunded()
    {
        var shipping = order["shipping_lines"].Items.ToList();
        var (gross, tax) = (shipping.Sum(ShippingPrice), shipping.Sum(Tax));
        var net = gross - (taxesIncluded ? tax : 0);
        var (refunded, taxRefunded) = (0m, 0m);
        foreach (var refund in refunds)
        {
            var adjusted = refund["order_adjustments"].Items.Where(each => each["kind"].Word == "shipping_refund");
            var listed = refund["refund_shipping_lines"].Items;
            foreach (var line in listed.Any() ? listed : adjusted)
            {
                var amount = Math.Abs(Amount(line, "subtotal_amount") ?? Amount(line, "amount") ?? 0);
                var stated = Amount(line, "tax_amount") ?? adjusted.Select(each => Amount(each, "tax_amount")).Min();
                refunded += amount;
                taxRefunded += Math.Abs(stated ?? (net > 0 ? tax * amount / net : 0));
            }
        }

        // An edit may remove a line of shipping, with or without a refund for it.
        var removed = shipping.FindAll(line => line["is_removed"].IsTrue);
        refunded = Math.Max(refunded, removed.Sum(ShippingPrice) - (taxesIncluded ? removed.Sum(Tax) : 0));
        taxRefunded = Math.Max(taxRefunded, removed.Sum(Tax));
        return shipping is []
            ? (refunded, taxRefunded)
            : (Math.Min(refunded, Math.Max(0, net)), Math.Min(taxRefunded, tax));
    }

    private decimal RefundedAmount(ShopJson refund) => refund["transactions"].Items
        .Where(payment => payment["kind"].Word is null or "refund")
        .Where(payment => payment["status"].Word is null or "success" or "pending")
        .Sum(payment => Math.Abs(payment["amount"].Number ?? Amount(payment, "amount") ?? 0));

    private decimal Sum(ShopJson list, string field) => list.Items.Sum(item => Amount(item, field) ?? 0);

    private decimal? Amount(ShopJson owner, string field) =>
        owner[$"{field}_set"][currencyField]["amount"].Number ?? owner[field].Number;
}
