namespace LoyaltyPoints.Integration.Tests.Imports;

/// <summary>The corners of real exports. A tilde stands for a line break, and a caret for the next file.</summary>
public sealed class ShopExportTests(ServiceFixture fixture)
{
    private const string Day = "2025-01-13";
    private const string PayPal = "Type,Status,Gross,From Email Address,To Email Address,Transaction ID,"
        + "Reference Txn ID~Website Payment,Completed,20,a,shop,1,~";

    private const string Shopify = "Name,Email,Financial Status,Total,Taxes,Created at,Lineitem quantity,"
        + "Lineitem name,Lineitem price,Cancelled at,Refunded Amount~";

    private const string Bought = $"Order ID,Email,Date,Total~1,a,{Day},100.50^";

    [Theory]
    [InlineData(0, $"{Shopify}#1,a,refunded,50,4,{Day},1,x,46,,54")]
    [InlineData(9, $"{Shopify}#1,a,refunded,50,4,{Day},1,x,46,{Day},50~#2,a,paid,9,0,{Day},1,x,9,,0"
        + $"~#3,,paid,9,0,{Day},1,x,9,,0~#4,a,partially_paid,9,0,{Day},1,x,9,,0~#5,a,paid,0,0,{Day},1,x,9,,0")]
    [InlineData(20, $"{PayPal}Shopping Cart Item,Completed,20,a,shop,1,~Invoice Sent,Paid,20,shop,a,2,")]
    [InlineData(20, $"{PayPal}Postage Label,Odd,-4,shop,post,2,~Request Received,Paid,-4,shop,a,3,")]
    [InlineData(15, $"{PayPal}Chargeback,Completed,-5,shop,a,2,1~Dispute Fee,Completed,-8,shop,,3,1"
        + "~Hold on Balance for Dispute Investigation,Placed,-5,shop,a,4,1")]
    [InlineData(33, "Datum;Uhrzeit;Zeitzone;Typ;Status;Brutto;Netto;Absender E-Mail-Adresse;"
        + "Empfänger E-Mail-Adresse;Transaktionscode;Zugehöriger Transaktionscode"
        + "~02.01.2025;10:00:00;CET;Website-Zahlung;Abgeschlossen;45,50;44,00;a;shop;1;"
        + "~03.01.2025;10:00:00;CET;Rückzahlung;Abgeschlossen;-12,00;-12,00;shop;a;2;1"
        + "~04.01.2025;10:00:00;CET;Handyzahlung;Ausstehend;9,00;9,00;a;shop;3;"
        + "~05.01.2025;10:00:00;CET;Bankgutschrift auf PayPal-Konto;Abgeschlossen;9,00;9,00;a;shop;4;")]
    [InlineData(8, $"id,Created date (UTC),Amount,Amount Refunded,Status,Customer Email~1,{Day},10,2,"
        + $"Partially refunded,a~2,{Day},9,9,Refunded,a~3,{Day},9,0,requires_capture,a~4,{Day},9,0,Failed,a")]
    [InlineData(78, "Sale Date,Order ID,Buyer User ID,Order Total,Status,Adjusted Order Total~"
        + "03/02/25,1,a,63.79,,43.79~03/05/25,2,a,27.22,Canceled,0.00~03/09/25,3,a,35.00,,0.00")]
    [InlineData(10, "Receipt number,Receipt type,SKU,Quantity,Net sales,Taxes,Customer contacts,Status~"
        + "1,Sale,x,1,6,1,a,Closed~1,Sale,y,2,6,1,a,Closed~2,Refund,y,1,-2,-0.33,a,Closed")]
    [InlineData(4, $"Date,Item,Net Sales,Tax,Transaction ID,Event Type,Customer ID~{Day},x,$10,$1,T,Payment,a"
        + "~2025-01-14,x,-$3,-$0.50,T,Refund,a~2025-01-15,x,-$3,-$0.50,T,Refund,a")]
    [InlineData(5, $"Number,Order Date,Customer,Salesperson,Total,Status,Expiration~S1,{Day},a,,5,Locked,2025-02-13")]
    [InlineData(5, $"Order Reference,Order Date,Customer,Total,Invoice Status,Expiration~S1,{Day},a,5,To Invoice,"
        + "2025-02-13")]
    [InlineData(9, $"Order Ref,Session,Date,Receipt Number,Customer,Cashier,Total,Status~S/1,P,{Day},1,a,,12,Posted"
        + $"~S/2,P,{Day},2,a,,9,New~S/1 REFUND,P,{Day},3,a,,-3,Paid~S/3,P,{Day},4,,,9,Invoiced")]
    [InlineData(12, "Number,Invoice Partner Display Name,Invoice/Bill Date,Due Date,Untaxed Amount Signed,"
        + $"Total Signed,Payment Status,Status~I1,a,{Day},{Day},10,12,Paid,Posted"
        + $"~I2,a,{Day},{Day},9,9,Not Paid,Posted")]
    [InlineData(75, $"{Bought}Credit Memo,Created,Order,Order Date,Status,Refunded,Order Status,Customer Email~"
        + $"7,2025-02-01,1,{Day},Refunded,12.75,Complete,a~8,2025-02-01,1,{Day},Refunded,12.75,Complete,a")]
    [InlineData(80, $"{Bought}Refund ID,Order ID,Email,Date,Amount~R1,1,a,2025-02-01,20.25")]
    [InlineData(70, $"{Bought}Order ID,Email,Refund Date,Refund Amount~1,a,2025-02-01,20.25~1,a,2025-02-02,10.25")]
    [InlineData(60, $"Date,Order #,Status,Customer,Net Sales~{Day},1,refunded,a,40~2025-01-14,1,refunded,a,-40"
        + $"~{Day},2,completed,a,60")]
    [InlineData(5, "Order,Email,Total,State~1,a,5,complete~2,a,9,canceled")]
    [InlineData(14, "Order,Email,Total,State~1,a,5,Texas~2,a,9,Ohio")]
    [InlineData(5, "Order,Email,Total,Paid~1,a,5,Yes~2,a,9,No")]
    [InlineData(5, "Order,Email,Total,Status,Payment State~1,a,5,Shipped,paid~2,a,9,Shipped,failed")]
    [InlineData(14, "Order,Email,Total,Fulfillment Status~1,a,5,fulfilled~2,a,9,pending")]
    [InlineData(5, "Bestellnummer;Kunde;Betrag;Bestellstatus~1;a;5,50;Abgeschlossen~2;a;9,50;Storniert")]
    [InlineData(50, "Order number,Contact email,Item,Qty,Price,Payment status,Total~1,a,x,1,70,Paid,50"
        + "~1,a,y,1,30,Paid,50")]
    [InlineData(50, "Order,Email,Qty,Price,Order Total~1,a,1,50,50~1,a,1,50,50")]
    [InlineData(7, "Invoice,Customer,Line No,Amount~1,a,1,3.50~1,a,2,3.75")]
    [InlineData(5, "Customer ID,Email,Total~,a,5")]
    [InlineData(5, "Email,Type,USD Amount~a,Sales Receipt,8~a,Credit Memo,3")]
    [InlineData(40, "Email,Lifetime Points,Redeemed Points,Balance~a,90,50,40")]
    [InlineData(40, "Phone Number,Points Earned,Current Point Balance,Enrolled~a,90,40,2019-01-01")]
    [InlineData(40, "Email,Points,Available Points,Status~a,90,40,Pending")]
    [InlineData(40, "Email,Total Points,Redeemable Points~a,90,40")]
    [InlineData(40, "Email,Spend,Loyalty Points,Created At~a,912.50,40,2019-01-01")]
    [InlineData(60, $"{Bought}Order ID,Transaction ID,Email,Date,Amount~1,T1,a,2025-02-01,-20~1,T2,a,2025-02-01,-20"
        + "~1,T1,a,2025-02-01,-20")]
    [InlineData(59, "Order ID,Transaction ID,Email,Date,Amount~1,T1,a,2025-02-01,-20.50~1,T2,a,2025-02-01,-20.50^"
        + $"Order ID,Email,Date,Total~1,a,{Day},100.50")]
    [InlineData(40, "Email,Points~a,90^Email,Points Balance~a,40")]
    [InlineData(150, $"Email,Points,Balance,Created At~a,120,120,2024-01-13~a,30,150,{Day}")]
    [InlineData(150, $"Date,Email,Change,Total Points~2024-01-13,a,120,120~{Day},a,30,150")]
    [InlineData(70, $"Date,Email,Points,Running Total~2024-01-13,a,120,120~{Day},a,-50,70")]
    [InlineData(200, $"Date,Email,Points,Balance~{Day},a,80,200^Date,Email,Points,Balance~2024-01-13,a,120,120")]
    [InlineData(200, $"Date,Email,Points,Balance~2024-01-13,a,120,120^Date,Email,Points,Balance~{Day},a,80,200")]
    [InlineData(50, "Email,Points,Points Used,Balance~a,90,40,50")]
    [InlineData(50, "Email,Total Points,Redeemed Points,Points Left~a,90,40,50")]
    [InlineData(70, $"{Bought}Redemption ID,Email,Date,Reward,Value,Points~R1,a,2025-02-01,Mug,5,30")]
    [InlineData(70, $"{Bought}Email,Date,Reward,Points Redeemed~a,2025-02-01,Mug,30")]
    [InlineData(70, $"{Bought}Email,Redeemed At,Points,Status~a,2025-02-01,30,Used~a,2025-02-02,9,Cancelled")]
    [InlineData(70, $"{Bought}Date,Refund ID,Order ID,Email,Amount~2025-02-01,R1,1,a,30.50")]
    [InlineData(70, $"{Bought}Date,RMA Number,Email,Amount~2025-02-01,R1,a,30.50")]
    [InlineData(70, $"{Bought}id,Created (UTC),Amount,Status,Charge ID,Email~re_1,2025-02-01,30,succeeded,1,a")]
    [InlineData(14, "Order,Email,Total,Refund ID~1,a,5,R1~2,a,9,")]
    [InlineData(50, "Order Name,Email,Product,Order Total~#1,a,Mug,50~#1,a,Pot,50")]
    [InlineData(80, "Order,Email,SKU,Quantity,Unit Price,Discount,Net Sales~1,a,M,2,50,20,80")]
    [InlineData(10, "Order,Email,Qty,Price,Status~1,a,1,20,Cancelled~1,a,1,10,Shipped~1,a,1,40,Returned")]
    [InlineData(3, "Order,Email,Qty,Price,Status~1,a,1,20,Cancelled~1,a,1,10,~2,a,1,3,Paid")]
    [InlineData(15, "Invoice,Email,Description,Qty,Amount~1,a,Mug,1,10.50~1,a,Cup,1,4.50")]
    [InlineData(31, "Order,Email,Item,Qty,Price~1,a,M,1,10.5~,,N,1,20.5~2,,M,1,7~,,N,1,7")]
    [InlineData(42, "Order,Email,Qty,Price,Total~1,a,1,10,12~1,a,1,10,12~2,a,1,10,30~2,a,1,20,30")]
    [InlineData(90, "Order,Email,SKU,Line Total,Total Refunded~1,a,M,50,10~1,a,N,50,10")]
    [InlineData(5, "Order,Email,Amount,Result~1,a,9,FAIL~2,a,5,SUCCESS")]
    [InlineData(5, "Order,Email,Total,Void~1,a,9,true~2,a,5,false")]
    [InlineData(50, $"Order,Email,Date,Status,Total~1,a,{Day} 10:00,failed,50~1,a,{Day} 10:05,paid,50")]
    [InlineData(20, $"{PayPal}Chargeback,Completed,-20,shop,a,2,1~Chargeback Reversal,Completed,20,a,shop,3,2")]
    [InlineData(70, $"ID,Customer,Date,Status,Grand Total,Return Against~1,a,{Day},Credit Note Issued,100,"
        + $"~2,a,{Day},Return,-30,1")]
    [InlineData(5, "Order,Email,Total,Presentment Currency~1,a,US $5.00,EUR")]
    [InlineData(5, "Order,Email,Total,Unit~1,a,5.00 usd,kg")]
    public async Task Files_give_the_right_points_once(int points, string texts)
    {
        var shop = await fixture.NewShopAsync("""{"expiry":{"kind":"rolling","months":12}}""", ImportSteps.Today);

        foreach (var file in texts.Replace('~', '\n').Split('^'))
        {
            var (first, second) = (await shop.ImportAsync(file), await shop.ImportAsync(file));

            Assert.Null(first.Error ?? (first.RejectedRows is [var row, ..] ? row.Cause : null));
            Assert.Equal((0, 0), (second.Applied, second.Rejected));
        }

        await shop.GetAsync("/members/a").Expect(200, $"balance.available={points}");
        await shop.GetAsync("/reports/summary").Expect(200, "members=1");
        await shop.VerifyAsync();
    }

    [Theory]
    [InlineData(17, "tax=Taxes", "Receipt number,Receipt type,Net sales,Taxes,Customer contacts~1,Sale,6,1,a")]
    [InlineData(14, "points=Points", "Email,Points~a,4")]
    [InlineData(19, "status=", "Order,Email,Total,Status,State~1,a,9,odd,cancelled")]
    public async Task An_option_gives_the_other_reading(int points, string column, string text)
    {
        var shop = await fixture.NewShopAsync();
        await shop.ImportAsync("Email,Points Balance\na,10");

        var report = await shop.ImportAsync(text.Replace('~', '\n'), new() { Columns = [column] });

        Assert.Equal(points, report.Points);
    }

    [Theory]
    [InlineData("Taxes", "Receipt number,Receipt type,Net sales,Taxes,Customer contacts~1,Sale,6,1,a")]
    [InlineData("pendingBalance", "profileIntegrationID,currentBalance,pendingBalance~a,5,7")]
    [InlineData("Outstanding Amount", $"Voucher,Posting Date,Customer,Grand Total,Outstanding Amount~1,{Day},a,9,9")]
    [InlineData("Shipping Discount", "Sale Date,Item Name,Buyer,Shipping Discount,Item Total,Order ID~"
        + "1/2/25,x,a,2,9,1")]
    public async Task A_column_whose_meaning_is_not_certain_is_named(string header, string text)
    {
        var report = await (await fixture.NewShopAsync()).ImportAsync(text.Replace('~', '\n'));

        Assert.Equal([header], report.Layout!.Unread);
    }

    [Theory]
    [InlineData("Email,EUR Amount~a,5")]
    [InlineData("Email,Total (pounds)~a,5")]
    [InlineData("Email,Total,CCY~a,5,EUR")]
    [InlineData("Email,Total,Transaction Currency~a,5,gbp")]
    [InlineData("Email,Total,Currency~a,5,€")]
    [InlineData("Email,Total,Invoice Currency~a,5,EUR")]
    [InlineData("Email,Total,Currency Symbol~a,5,€")]
    [InlineData("Email,Total (RM)~a,5")]
    [InlineData("Email,Total~a,৳500")]
    [InlineData("Email,Total~a,5 eur")]
    [InlineData("Order,Email,Total,Status,Currency~1,a,5,paid,CAD")]
    public async Task Another_currency_earns_nothing_and_the_programs_is_named(string text)
    {
        var shop = await fixture.NewShopAsync();

        var report = await shop.ImportAsync(text.Replace('~', '\n'));

        Assert.Contains("USD", report.Error ?? report.RejectedRows.Single().Cause);
        Assert.Equal(0, await shop.CountAsync("ledger"));
    }

    [Theory]
    [InlineData($"createdAtUtc~{Day} 10:00", "10:00")]
    [InlineData($"UTC Date~{Day} 10:00", "10:00")]
    [InlineData($"Date (in UTC)~{Day} 10:00", "10:00")]
    [InlineData($"Date (London time)~{Day} 10:00", "10:00")]
    [InlineData($"Date,Store Timezone~{Day} 10:00,Mumbai", "04:30")]
    [InlineData($"Date,Offset~{Day} 10:00,+01:00", "09:00")]
    [InlineData($"Date,Zone~{Day} 10:00,Pacific", "01:00")]
    [InlineData($"Date,Customer Timezone~{Day} 10:00,UTC", "01:00")]
    [InlineData($"Date UTC+2~{Day} 10:00", "08:00")]
    [InlineData($"Date (PST/PDT)~{Day} 10:00", "18:00")]
    [InlineData($"Date,Time Zone~{Day} 10:00,(GMT-05:00) Eastern Time (US & Canada)", "15:00")]
    [InlineData($"Date,UTC Offset~{Day} 10:00,+02:00", "08:00")]
    public async Task A_zone_is_obeyed_in_its_rarer_spellings(string columns, string utc)
    {
        var shop = await fixture.NewShopAsync("""{"timeZone":"Asia/Tokyo"}""");

        await shop.ImportAsync($"member,ref,amount,{columns.Replace("~", "\na,1,5,")}").Counts("1 0 0 0");

        Assert.Equal([$"a earn 5 1 {Day} {utc}"], await shop.EntriesAsync());
    }
}
