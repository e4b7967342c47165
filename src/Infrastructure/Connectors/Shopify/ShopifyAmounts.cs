using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Infrastructure.Connectors.Shopify;

/// <summary>Reads an order's money, in the shop's currency or in the buyer's.</summary>
/// <param name="side">Which of each amount's two figures counts.</param>
internal sealed class ShopifyAmounts(ShopJson order, string side)
{
    private static readonly string[] WithoutCents = ["JPY", "KRW", "VND", "CLP", "ISK", "PYG", "UGX", "XAF", "XOF"];

    private readonly bool taxesIncluded = order["taxes_included"].IsTrue;
    private readonly List<ShopJson> refunds = [.. order["refunds"].Items];

    /// <summary>Refunds are paid in the buyer's currency, so what they leave unexplained is found in that.</summary>
    public static ShopOrderAmounts Of(ShopJson order, bool isRefunded)
    {
        var shop = new ShopifyAmounts(order, "shop_money");
        var lines = shop.Lines();

        // Lines that were converted to the shop's currency one by one may fall some cents short of the total.
        var more = shop.Amount(order, "total_price") - lines.Sum(line => line.Amount);
        var bill = new ShopOrderAmounts(
            lines, 0, []) { Rounding = more > 0 && more <= 0.01m * lines.Count ? more : null };
        if (isRefunded || shop.refunds is [])
        {
            return bill with
            {
                Lines = isRefunded ? lines.ConvertAll(line => line with { Refunded = line.Amount }) : lines,
            };
        }

        var buyer = new ShopifyAmounts(order, "presentment_money");
        var charged = buyer.Lines();
        var tied = charged.Sum(line => line.Refunded);
        var untied = buyer.refunds.Sum(buyer.PaidBack) - tied;
        var total = buyer.Amount(order, "total_price") ?? charged.Sum(line => line.Amount);

        // Shopify rounds each line's share of a discount or a tax.
        var cent = WithoutCents.Contains(order["presentment_currency"].Or(order["currency"]).Text) ? 1 : 0.01m;
        var rounding = cent * shop.refunds.Sum(refund => refund["refund_line_items"].Items.Count());
        return bill with { Total = total - tied, Refunds = untied > rounding ? [new ShopRefund(untied)] : [] };
    }

    /// <summary>A return for which no money went back has its time too, and the least share.</summary>
    public static List<DatedRefund> RefundsOf(ShopJson order)
    {
        var buyer = new ShopifyAmounts(order, "presentment_money");
        return
        [
            .. from refund in buyer.refunds
               let at = refund["processed_at"].Time ?? refund["created_at"].Time
               where at is not null
               orderby at
               select new DatedRefund(at.Value, Math.Max(buyer.PaidBack(refund), 0.01m)),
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
        var (postageBack, taxBack) = ShippingRefunded();
        foreach (var (index, line) in goods.Index())
        {
            // Going by units spares us asking whether a refund's own subtotal has tax in it.
            var (bought, quantity) = (lines[index], lines[index].Quantity!.Value);
            var units = Math.Max(returned[bought.Id].Sum(), quantity - (line["current_quantity"].Number ?? quantity));
            if (units > 0 && quantity > 0)
            {
                units = Math.Min(units, quantity);
                lines[index] = bought with { Refunded = bought.Amount * units / quantity, Returned = units };
                taxBack += taxes[index] * units / quantity;
            }
        }

        var postage = shipping.Count == 0 ? Amount(order, "total_shipping_price") ?? 0 : shipping.Sum(Postage);
        var tip = lines.Exists(line => line.Kind == LineKind.Tip) ? 0 : Amount(order, "total_tip_received") ?? 0;
        var fees = (Amount(order, "original_total_duties") ?? 0)
            + (Amount(order, "original_total_additional_fees") ?? 0);
        ShopLine[] extras =
        [
            new(LineKind.Shipping, postage - (taxesIncluded ? shippingTax : 0), postageBack),
            new(LineKind.Tax, tax == 0 && !taxesIncluded ? Amount(order, "total_tax") ?? 0 : tax, taxBack),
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

    private decimal Postage(ShopJson line) =>
        (Amount(line, "price") ?? Amount(line, "discounted_price") ?? 0) - Discount(line);

    private decimal Tax(ShopJson line) => Sum(line["tax_lines"], "price");

    /// <summary>Newer versions list shipping, older ones have an adjustment, and some say the same both ways.</summary>
    private (decimal Amount, decimal Tax) ShippingRefunded()
    {
        var shipping = order["shipping_lines"].Items.ToList();
        var (gross, tax) = (shipping.Sum(Postage), shipping.Sum(Tax));
        var net = gross - (taxesIncluded ? tax : 0);
        var (back, taxBack) = (0m, 0m);
        foreach (var refund in refunds)
        {
            var adjusted = refund["order_adjustments"].Items.Where(each => each["kind"].Word == "shipping_refund");
            var listed = refund["refund_shipping_lines"].Items;
            foreach (var line in listed.Any() ? listed : adjusted)
            {
                var amount = Math.Abs(Amount(line, "subtotal_amount") ?? Amount(line, "amount") ?? 0);
                var stated = Amount(line, "tax_amount") ?? adjusted.Select(each => Amount(each, "tax_amount")).Min();
                back += amount;
                taxBack += Math.Abs(stated ?? (net > 0 ? tax * amount / net : 0));
            }
        }

        // An edit may remove a line of shipping, with or without a refund for it.
        var removed = shipping.FindAll(line => line["is_removed"].IsTrue);
        back = Math.Max(back, removed.Sum(Postage) - (taxesIncluded ? removed.Sum(Tax) : 0));
        taxBack = Math.Max(taxBack, removed.Sum(Tax));
        return shipping is [] ? (back, taxBack) : (Math.Min(back, Math.Max(0, net)), Math.Min(taxBack, tax));
    }

    private decimal PaidBack(ShopJson refund) => refund["transactions"].Items
        .Where(payment => payment["kind"].Word is null or "refund")
        .Where(payment => payment["status"].Word is null or "success" or "pending")
        .Sum(payment => Math.Abs(payment["amount"].Number ?? Amount(payment, "amount") ?? 0));

    private decimal Sum(ShopJson list, string field) => list.Items.Sum(item => Amount(item, field) ?? 0);

    private decimal? Amount(ShopJson owner, string field) =>
        owner[$"{field}_set"][side]["amount"].Number ?? owner[field].Number;
}
