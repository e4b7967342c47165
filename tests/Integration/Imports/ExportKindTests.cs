using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Integration.Tests.Imports;

/// <summary>Each kind of export, with one member "a". A tilde stands for a line break.</summary>
public sealed class ExportKindTests(ServiceFixture fixture)
{
    private const string Day = "2025-01-13";

    [Theory]
    [InlineData("Shopify orders", 80, $"Name,Email,Financial Status,Total,Created at,Cancelled at,Refunded Amount~"
        + $"#1,a,partially_refunded,100,{Day},,20~#2,a,paid,7,{Day},{Day},0~#3,a,authorized,9,{Day},,0")]
    [InlineData("Squarespace orders", 8,
        "Order ID,Email,Financial Status,Total,Lineitem name~1,a,PAID,8,Mug~1,a,,,Cap")]
    [InlineData("WooCommerce orders, by WebToffee", 35, "order_id,status,order_total,customer_id,refund_items,"
        + "line_item_1~1,wc-processing,50,a,amount:10|reason:;amount:5|reason:,name:M|sku:M|quantity:1|total:50"
        + "~2,on-hold,9,a,,~3,refunded,9,a,,")]
    [InlineData("WooCommerce orders, by Advanced Order Export", 20, "Order Number,Order Status,Email (Billing),"
        + "Order Refund Amount,Order Total Amount,Quantity (- Refund),Item Cost~1,Completed,a,10,30,0,10"
        + "~1,Completed,a,10,30,1,20")]
    [InlineData("Magento orders", 5, "ID,Grand Total (Purchased),Grand Total (Base),Status,Customer Email~"
        + "1,6,5,Complete,a~2,9,9,Closed,a~3,9,9,Suspected Fraud,a")]
    [InlineData("BigCommerce orders", 12, "Order ID,Customer ID,Order Status,Order Total (ex tax),"
        + "Order Total (inc tax)~1,a,Awaiting Fulfillment,10,12~2,a,Awaiting Payment,9,9~3,a,Declined,9,9")]
    [InlineData("Loyverse receipts", 9, "Receipt number,Receipt type,Net sales,Total collected,Customer contacts,"
        + "Status~1,Sale,10,12,a,Closed~2,Sale,9,9,a,Cancelled~3,Refund,-3,-3,a,Closed~4,Refund,-1,-1,a,Cancelled")]
    [InlineData("Loyverse receipts by item", 11, "Receipt number,Receipt type,SKU,Quantity,Gross sales,Net sales,"
        + "Customer contacts,Status~1,Sale,x,1,6,5.50,a,Closed~1,Sale,x,1,6,5.50,a,Closed")]
    [InlineData("Loyverse receipts", 4, "Receipt number,Receipt type,Total collected,Customer name,Customer contacts~"
        + "1,Sale,4,a,")]
    [InlineData("Square transactions", 12, "Net Sales,Gift Card Sales,Tax,Tip,Total Collected,Net Total,"
        + "Transaction ID,Event Type,Customer ID~$10,$25,$1,$1,$37,$36,T,Payment,a")]
    [InlineData("Square item details", 8, "Item,Net Sales,Tax,Transaction ID,Event Type,Customer ID~"
        + "x,$5,$0.50,T,Payment,a~x,$5,$0.50,T,Payment,a~x,-$2.50,-$0.50,U,Refund,a")]
    [InlineData("Stripe payments", 6, $"id,Created (UTC),Amount,Amount Refunded,Captured,Status,Customer ID,"
        + $"Customer Email~1,{Day},10,4,true,Paid,c,a~2,{Day},9,0,false,Paid,,a~,{Day},9,,,canceled,,a")]
    [InlineData("PayPal activity", 15, "Type,Status,Gross,Net,From Email Address,To Email Address,Transaction ID,"
        + "Reference Txn ID~Website Payment,Partially Refunded,20,19,a,shop,1,"
        + "~Payment Refund,Completed,-5,-5,shop,a,2,1"
        + "~General Payment,Completed,-9,-9,shop,a,3,~General Authorization,Completed,20,20,a,shop,4,")]
    [InlineData("PayPal activity, in French", 15, "Type,État,Avant commission,Commission,Net,De l'adresse email,"
        + "À l'adresse email,Numéro de transaction~Paiement standard,Terminé,20,-1,19,a,shop,1"
        + "~Remboursement de paiement,Terminé,-5,0,-5,shop,a,2~Virement bancaire,Terminé,9,0,9,,shop,3")]
    [InlineData("Cardmarket orders", 6, "OrderID,Username,Merchandise Value,Shipment Costs,Total Value~1,a,5,1,6")]
    [InlineData("HelloAsso orders", 10, "Référence commande,Email payeur,Montant tarif,Mail~1,a,5,b~1,a,5,c")]
    [InlineData("Etsy orders", 12, "Sale Date,Order ID,Buyer User ID,Order Value,Order Total,Order Net,Status~"
        + "01/02/25,1,a,10,12,11,Completed")]
    [InlineData("Etsy order items", 21, "Sale Date,Item Name,Buyer,Discount Amount,Order Shipping,Item Total,Order ID~"
        + "01/02/25,x,a,2,3,10,1~01/02/25,y,a,0,0,10,1")]
    [InlineData("ERPNext sales", 9, $"ID,Posting Date,Customer,Net Total,Grand Total,Status~"
        + $"1,{Day},a,10,12,Credit Note Issued~2,{Day},a,-3,-3,Return~3,{Day},a,9,9,Overdue")]
    [InlineData("Odoo orders", 5, "Order Reference,Customer,Salesperson,Total,Status~"
        + "S1,a,,5,Sales Order~S2,a,,9,Quotation Sent~S3,a,,9,Cancelled")]
    [InlineData("Talon.One balances", 12, "loyaltySubledger,profileIntegrationID,currentBalance~,a,5~web,a,7")]
    [InlineData(null, 5, "Order,Email,Total,Order Status,Payment Status~1,a,5,Shipped,Paid~2,a,9,Shipped,Unpaid")]
    [InlineData(null, 5, "Order,Email,Type,Amount,Balance~1,a,Sale,5,812.50")]
    [InlineData(null, 7, "Order,Email,Gross,Net,Total,Subtotal~1,a,9,6,7,5")]
    [InlineData(null, 9, "Order,Email,Item,Order Total~1,a,x,9~1,a,y,9")]
    [InlineData(null, 14, "Order,Email,Item,Amount~1,a,x,2.50~1,a,y,3.50~2,a,x,4~2,a,x,4")]
    [InlineData(null, 60, $"Order,Email,Date,Amount~1,a,2025-01-15,-20~1,a,{Day},-20.25~1,a,{Day},100.50")]
    [InlineData(null, 7, $"member,ref,date,amount,purchase~a,r,2025-01-01,-3,1~a,1,{Day},10,")]
    [InlineData("a list of balances", 40,
        "Email,Balance,Reward Points,Birthday,Created~a,2.50,40,1980-01-02,2019-01-01")]
    [InlineData("a list of balances", 40, "ID,Email,Total,Points Balance~1,a,912.50,40")]
    [InlineData("a list of balances", 30,
        $"Date,Email,Points,Balance~{Day},a,-20,30~{Day},a,40,50~2025-01-01,a,10,10")]
    [InlineData("a list of balances", 30, $"Date,Email,Action,Points,Balance~{Day},a,Birthday,5,30")]
    public async Task It_is_recognised_and_gives_the_right_points_once(string? layout, int points, string text)
    {
        var shop = await fixture.NewShopAsync("""{"expiry":{"kind":"rolling","months":12}}""", ImportSteps.Today);

        var first = await shop.ImportAsync(text.Replace('~', '\n'));
        var second = await shop.ImportAsync(text.Replace('~', '\n'));

        Assert.Equal((null, layout), (first.Error ?? first.RejectedRows.SingleOrDefault()?.Cause, first.Layout!.Name));
        Assert.Equal((1, points, 0, 0), (first.Members, first.Points, second.Applied, second.Rejected));
        await shop.GetAsync("/members/a").Expect(200, $"balance.available={points}");
        await shop.VerifyAsync();
    }

    [Theory]
    [InlineData("Order,Email,Total,Status~1,a,5,Closed", FileOption.Status, "'Closed'")]
    [InlineData("Order,Email,Total,Status~1,a,5,Partially refunded", FileOption.SkipInvalid, "by how much")]
    [InlineData("Order,Email,Amount,Total~1,a,5,5.00~2,a,5,6", FileOption.Column, "'Amount' and 'Total'")]
    [InlineData("Order,Email,Gross,Net~1,a,6,5", FileOption.Column, "could each be the amount")]
    [InlineData("Order,Email,Item,Amount~1,a,x,4~1,a,y,4", FileOption.SkipInvalid, "order's total")]
    [InlineData("Order,Email,Sum,Refunded~1,a,9,2~2,a,5,0", FileOption.SkipInvalid, "name their total")]
    [InlineData("Email,Balance,Currency~a,25,USD", FileOption.Column, "also 'Currency'")]
    [InlineData("Email,Balance~a,25.00", FileOption.Column, "could be money")]
    [InlineData("Email,Points Balance~a,5~a,6", FileOption.SkipInvalid, "no date says which")]
    [InlineData("Email,total_eur~a,5", null, "counts in USD")]
    [InlineData("Sales, all amounts in EUR~Email,Total~a,5", null, "counts in USD")]
    [InlineData("Email,Total Points,Balance~a,90,25", FileOption.Column, "also 'Total Points'")]
    [InlineData("Email,Total Points,Current Balance~a,90,25", FileOption.Column, "also 'Total Points'")]
    [InlineData("Email,Points~a,1~b,1~c,1~d,1~A,2", FileOption.Column, "line 6 repeats one")]
    [InlineData("Deal,Email,Product,Order Total~7,a,x,50~7,a,y,50", FileOption.Column, "the field 'reference'")]
    [InlineData("Order,Email,Line Total,Refunded~1,a,50,10~1,a,40,10", FileOption.SkipInvalid, "the whole order")]
    [InlineData("Order,Email,Item,Order Total,Status~1,a,x,9,Paid~1,a,y,9,Void", FileOption.SkipInvalid, "some not")]
    [InlineData("Email,Total~a,£5", null, "counts in USD")]
    [InlineData($"Email,Date,Total~a,{Day} 10:00 IST,5", FileOption.SkipInvalid, "single meaning")]
    public async Task What_could_mean_two_things_stops_it(string text, FileOption? needs, string cause)
    {
        var shop = await fixture.NewShopAsync();

        var report = await shop.ImportAsync(text.Replace('~', '\n'));

        Assert.Contains(cause, report.Error);
        Assert.Equal((needs, 0), (report.Needs, await shop.CountAsync("accounts")));
    }

    [Theory]
    [InlineData($"Date (UTC)~{Day} 10:00", "10:00")]
    [InlineData($"created_at_utc~{Day} 10:00", "10:00")]
    [InlineData($"Date,Time (GMT+2)~{Day},10:00", "08:00")]
    [InlineData($"Date,Time,Time Zone~{Day},10:00,Central Time (US & Canada)", "16:00")]
    [InlineData($"Date,Time Zone~{Day} 10:00,Amsterdam", "09:00")]
    [InlineData("Date~1/13/2025 10:00 AM PST", "18:00")]
    [InlineData($"Date~{Day} 10:00 America/New_York", "15:00")]
    [InlineData($"Date~{Day} 10:00", "01:00")]
    public async Task A_stated_zone_is_obeyed(string columns, string utc)
    {
        var shop = await fixture.NewShopAsync("""{"timeZone":"Asia/Tokyo"}""");

        await shop.ImportAsync($"member,ref,amount,{columns.Replace("~", "\na,1,5,")}").Counts("1 0 0 0");

        Assert.Equal([$"a earn 5 1 {Day} {utc}"], await shop.EntriesAsync());
    }

    [Fact]
    public async Task An_option_gives_a_status_its_meaning_and_the_report_says_what_earns_nothing_or_is_unread()
    {
        var shop = await fixture.NewShopAsync();

        var report = await shop.ImportAsync(
            "Order,Email,Total,Status,Discount\n1,a,5,Picked up,1\n2,a,9,Lost,0\n3,a,9,lost,0",
            new() { Statuses = ["picked up=paid", "Lost=cancelled"] }).Counts("3 0 0 0");

        Assert.Equal((5, "Lost", 2), (report.Points, report.Unearned.Single().Status, report.Unearned[0].Orders));
        Assert.Equal(["Discount"], report.Layout!.Unread);
    }

    [Theory]
    [InlineData("<v></v>")]
    [InlineData("")]
    public async Task A_formula_with_no_saved_value_is_named_even_where_it_would_make_a_guest(string value)
    {
        using var book = new XLWorkbook();
        book.AddWorksheet().Cell(1, 1).InsertData(new object[][] { ["member", "amount"], ["a", 4], [777, 5] });
        var file = new MemoryStream();
        book.SaveAs(file);
        using (var zip = new ZipArchive(file, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var part = zip.GetEntry("xl/worksheets/sheet1.xml")!.Open();
            var xml = new StreamReader(part).ReadToEnd()
                .Replace("<x:v>777</x:v>", $"<x:f>LOWER(\"B\")</x:f>{value.Replace("v>", "x:v>")}");
            part.Position = 0;
            part.Write(Encoding.UTF8.GetBytes(xml));
        }

        var report = await (await fixture.NewShopAsync()).ImportAsync(file.ToArray());

        Assert.Contains("'member' has a formula with no saved value, on line 3", report.Error);
    }
}
