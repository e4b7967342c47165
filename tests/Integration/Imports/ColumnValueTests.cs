using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Integration.Tests.Imports;

/// <summary>Columns that are told by their values, in seven languages. A tilde stands for a line break.</summary>
public sealed class ColumnValueTests(ServiceFixture fixture)
{
    private const string Day = "2025-01-13";
    private const string Items = "Receipt,Customer,Date,Type,Item,Quantity,Price~R,a,2025-01-13,Sale,Mug,4,10";
    private const string Stripe = "id,Created (UTC),Amount,Amount Refunded,Status,Customer Email,Disputed Amount,"
        + "Dispute Status~";

    [Theory]
    [InlineData(5, "Kunden-Nr.;Auftragsnummer;Rechnungsdatum;Gesamtbetrag;Zahlungsstatus~a;1;13. März 2025;5,50;bezahlt"
        + "~a;2;14. März 2025;9,00;storniert~a;3;1. Okt. 2012;9,00;bezahlt")]
    [InlineData(5, "num_client;N° de commande;Date de la commande;Total TTC;Statut~a;1;1er août 2025;5,50;Livrée"
        + "~a;2;2 août 2025;9,00;Annulée")]
    [InlineData(5, "Comprador,# de venta,Fecha de venta,Monto,Estado~a,1,2 de agosto de 2025 18:20 hs.,5,Entregado el 3"
        + "~a,2,2 de agosto de 2025,9,Cancelada por el comprador~a,3,9 de septiembre de 2012,9,Entregado")]
    [InlineData(5, $"idCliente,dataPedido,valorTotal,Situação,Estado~a,{Day},5,Concluído,Pará~a,{Day},9,Pendente,Acre")]
    [InlineData(6, $"Cod. cliente;Ordine;Data;Quantità;Prezzo unitario;Stato~a;1;{Day};2;3;Spedito"
        + $"~a;2;{Day};1;9;Annullato")]
    [InlineData(5, "Klantnummer,Besteldatum,Totaalbedrag,Betaald~a,13 mrt 2025,5,ja~a,14 mei 2025,9,nee")]
    [InlineData(5, $"cust_no,txn_dt,tot_amt,col4~a,{Day},5,Delivered~a,{Day},9,Cancelled")]
    [InlineData(14, "Cliente,Total,Estado~a,5,SP~a,9,RJ")]
    [InlineData(2, "Cliente,Tipo de documento,Importe~a,Factura,5~a,Nota de crédito,3")]
    [InlineData(5, "Order,Email,Total,Refunded~1,a,5,0~2,a,9,1")]
    [InlineData(15, "Número de orden;Email;Fecha;Estado de la orden;Estado del pago;Costo de envío;Total~"
        + "1;a;02/03/2025;Abierta;Recibido;5,00;15,00~2;a;02/03/2025;Abierta;Pendiente;0;9")]
    [InlineData(5, $"Email,Date,Type,Amount,Points Earned~a,{Day},Sale,5,50")]
    [InlineData(3, $"Cliente,Fecha,Tipo,Importe,Puntos~a,{Day},Venta,5,~a,2025-02-01,Canje,,2")]
    [InlineData(1234, "Email,Date,Total~a,２０２５/０１/１３,\"１，２３４．５０\"")]
    [InlineData(40, "Klant,Gespaarde punten,Puntensaldo~a,90,40")]
    [InlineData(40, "Customer Number,Opening Balance,Balance,Rewards Points~a,$0.00,$18.20,40")]
    [InlineData(152, "Número do Pedido;E-mail;Data;Status do Pedido;Status do Pagamento;Status do Envio;Valor do Frete;"
        + "Total;Estado;Valor do Produto;Quantidade Comprada~1;a;02/03/2025;Aberto;Confirmado;Enviado;9.9;152,4"
        + ";Bahia;90;1~1;a;;;;;;;;60.00;1~2;a;03/03/2025;Aberto;Vencido;Não está embalado;0;80;Pará;80.00;1")]
    [InlineData(20, $"{Items}~R,a,2025-02-01,Refund,Mug,1,10^{Items}~R,a,2025-02-01,Refund,Mug,1,10"
        + "~R,a,2025-02-09,Refund,Mug,1,10")]
    [InlineData(20, $"{Items}~R,a,2025-02-01,,Mug,-1,10^{Items}~R,a,2025-02-01,,Mug,-1,10~R,a,2025-02-09,,Mug,-1,10")]
    [InlineData(130, $"Date,Email,Type,Points,Balance~{Day},a,earn,50,150~2025-02-01,a,redeem,20,130")]
    [InlineData(100, $"Date,Email,Type,Points,Balance~2025-01-01,a,earn,9,100~{Day},a,earn,50,150"
        + $"~{Day},a,redeem,50,100")]
    [InlineData(27, $"{Stripe}1,{Day},50,0,Paid,a,,^{Stripe}1,{Day},50,0,Paid,a,50,lost~2,{Day},7,0,Paid,a,7,won"
        + $"~3,{Day},50,10,Paid,a,20,lost")]
    [InlineData(3, "Order,Email,Total,Status~1,a,50,paid~1,,,cancelled~2,a,3,paid")]
    [InlineData(5, "cust_no,tot_amt,ord_sts~a,5,SHIPPED~a,9,CANCELLED_BY_BUYER~a,9,PAYMENT_EXPIRED")]
    [InlineData(7, "Klant;Soort;Bedrag~a;Factuur;10,-~a;Creditfactuur;3,00")]
    [InlineData(7, "Cliente;Documento;Importe~a;Factura;10~a;Abono;3")]
    [InlineData(40, "Kunde;Guthaben;Prämienpunkte~a;12;40")]
    [InlineData(40, "Kunde;Guthaben;Sammelpunkte~a;12,00;40")]
    [InlineData(40, "cd_cliente;Saldo;Pontuação~a;12,00;40")]
    [InlineData(6, "Cliente;Pezzi;Prezzo unitario~a;2;3")]
    [InlineData(5, "Cliente;Total;Cobrada~a;5;Sí~a;9;No")]
    [InlineData(5, $"kd_nr;best_dat;ges_betrag;Storno~a;{Day};5;~a;{Day};9;J")]
    [InlineData(5, "cod_cli;imp_tot~a;5")]
    [InlineData(9, $"Client;Passée le;Statut;Total~a;{Day};CONFIRMEE;5~a;{Day};EN_COURS_LIVRAISON;4")]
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
    }

    [Theory]
    [InlineData("Cliente,Total,Estado~a,5,En revisión", FileOption.Status, "in the column 'Estado' on line 2")]
    [InlineData("Kunde,Betrag,Wann~a,5,3. Dezember 2012", FileOption.Column, "'Wann' holds dates, and line 2")]
    [InlineData("Cliente,Ingresos por productos,Cargo por venta,Total~a,200,-38,162", FileOption.Column, "the seller")]
    [InlineData("Email,Qty,Price,Discount~a,1,9,0~a,1,9,2", FileOption.Column, "line 3 has '2'")]
    [InlineData("Email,Total,Returned Qty~a,5,1", FileOption.Column, "the field 'refunded'")]
    [InlineData("Email,Total,Cancelled,Returned~a,5,no,no~a,9,no,yes", FileOption.Column, "'Returned' may undo")]
    [InlineData("Email,Balance,Club Points~a,25,40", FileOption.Column, "also 'Club Points'")]
    [InlineData("Email,Points,Points Used,Balance~a,90,40,7", FileOption.Column, "also 'Points'")]
    [InlineData("Email,Points Earned,Points Redeemed~a,90,40", FileOption.Column, "taken off 'Points Earned'")]
    [InlineData("Email,Points Balance~a,5~b,", FileOption.SkipInvalid, "Line 3: The row has no balance")]
    [InlineData("Name,Email,Points Balance~Ann,a,5~Bob,,7", FileOption.SkipInvalid, "whose they are")]
    [InlineData($"Order,Email,Date,Amount~1,a,{Day},90~1,a,{Day},-20~1,a,{Day},-20", FileOption.SkipInvalid, "are two")]
    [InlineData("Order,Email,Seat,Total~1,a,A1,5~1,a,A2,5", FileOption.Column, "with another 'Seat'")]
    [InlineData("Email,Total,Step~a,5,SENT~a,9,CANCELLED~a,9,LAPSED", FileOption.Status, "'SENT'")]
    [InlineData("Cliente,Tipo,Importe~a,Factura,5~a,Rectificativa,3", FileOption.Column, "sales from refunds")]
    [InlineData("Kunde,Guthaben,Clubpunkte~a,12,40", FileOption.Column, "also 'Clubpunkte'")]
    [InlineData("Client,Nombre,Prix~a,2,5", FileOption.Column, "the field 'quantity'")]
    [InlineData($"Kunde,Datum,Betrag,Bezahlt am~a,{Day},5,{Day}~a,{Day},9,", FileOption.Column, "may be unpaid")]
    [InlineData("Käufer,Warenwert,Abzüge,Summe~a,10,2,8", FileOption.Column, "the seller")]
    [InlineData("Käufer,Preis,Einbehalt,Summe~a,10,-2,8", FileOption.Column, "the seller")]
    [InlineData("Cliente,Correo,Total~Ana,a@example.com,5~Ana,b@example.com,9", FileOption.Column, "differ in")]
    [InlineData("Email,Tarjeta,Total~a,7001,5~,7002,9", FileOption.Column, "the field 'member'")]
    [InlineData("Kunde,Tag,Monat,Jahr,Betrag~a,13,3,2024,5", FileOption.Column, "'Monat' holds dates")]
    [InlineData("Kunde,Wann,Betrag~a,März 2024,5", FileOption.Column, "'Wann' holds dates")]
    public async Task Two_readings_that_differ_stop_it(string text, FileOption needs, string cause)
    {
        var shop = await fixture.NewShopAsync();

        var report = await shop.ImportAsync(text.Replace('~', '\n'));

        Assert.Contains(cause, report.Error);
        Assert.Equal((needs, 0), (report.Needs, await shop.CountAsync("accounts")));
    }

    [Theory]
    [InlineData($"Status~1,a,{Day},50,paid~1,a,someday,50,cancelled")]
    [InlineData($"Status~1,a,{Day},50,paid~1,a,2025-01-14,50,cancelled")]
    [InlineData($"Cancelled at~1,a,{Day},50,someday")]
    [InlineData($"Status~1,a,{Day},50")]
    public async Task An_order_does_not_earn_because_the_row_that_cancels_it_was_left_out(string rest)
    {
        var shop = await fixture.NewShopAsync();

        var report = await shop.ImportAsync(
            $"Order,Email,Date,Total,{rest}".Replace('~', '\n'), new() { SkipInvalid = true });

        Assert.Equal((null, 0, 0), (report.Error, report.Applied, await shop.CountAsync("ledger")));
    }

    [Theory]
    [InlineData("25.990~a;5.000~a;990", 31980)]
    [InlineData("5.000", 5000)]
    [InlineData("12.500,00", 12500)]
    [InlineData("25990.00~a;4.500", 30490)]
    public async Task A_currency_with_no_decimals_has_none(string amounts, int points)
    {
        var shop = await fixture.NewShopAsync("""{"currency":"CLP"}""");

        var report = await shop.ImportAsync($"Cliente;Total\na;{amounts.Replace('~', '\n')}");

        Assert.Equal((null, points), (report.Error, report.Points));
    }

    [Theory]
    [InlineData("Email,Phone,Points Balance~a@example.com,2025550143,5~,2025550144,7", 2)]
    [InlineData("Customer ID,Email,Points Balance~1,a@example.com,5~,b@example.com,7", 2)]
    [InlineData("Email,Phone,Total~a@example.com,2025550143,5~,2025550144,7~,,9", 2)]
    [InlineData("Customer ID,Email,Total~1,a@example.com,5~,b@example.com,7", 1)]
    [InlineData("Email,Customer,Card Number,Total~a@example.com,Ann,****1111,5~,Walk-in,****2222,7", 1)]
    [InlineData("Email,Tessera,Totale~a@example.com,7001,5~,7002,7", 2)]
    [InlineData("Email,Karte,Punkte~a@example.com,7001,5~,7002,7", 2)]
    [InlineData("Tessera,Saldo punti~7001,5~7002,7", 2)]
    [InlineData("Email,Card,Total~a@example.com,Visa,5~,Visa,7", 1)]
    [InlineData("De l'adresse email,À l'adresse email,Total~a@example.com,s@example.com,5~,s@example.com,7", 1)]
    public async Task A_row_goes_by_another_identifier_unless_it_is_a_guests(string text, int members)
    {
        var report = await (await fixture.NewShopAsync()).ImportAsync(text.Replace('~', '\n'));

        Assert.Equal((null, members), (report.Error, report.Members));
    }

    [Fact]
    public async Task Smiles_list_keeps_a_birthday_with_no_year_and_every_column_is_accounted_for()
    {
        var shop = await fixture.NewShopAsync();

        var report = await shop.ImportAsync("""
            First Name,Last Name,Email,Phone,Date of Birth,Points Balance,Referral URL,VIP Tier Name,Points Expire At
            Ann,Lee,a@example.com,,1004-02-29,40,http://example.com/r,,2026-01-01
            """);

        await shop.GetAsync("/members/a@example.com").Expect(200, "profile.birthday=02-29", "profile.name=Ann Lee");
        var layout = report.Layout!;
        Assert.Equal("Smile customers", layout.Name);
        Assert.Equal(["Points Expire At", "Referral URL"], [.. layout.Unread, .. layout.Ignored]);
        Assert.Equal(7, layout.Columns.DistinctBy(column => column.Header).Count());
        Assert.Contains(layout.Columns, column => column is { Field: ImportField.Tier, Header: "VIP Tier Name" });
        Assert.Equal("Phone", layout.Columns.Single(column => column.IsExtra).Header);
    }

    [Theory]
    [InlineData("Name,Email,Financial Status,Total,Lineitem name,Billing Name~#1,a,paid,5,Mug,Ann Lee", "Ann Lee")]
    [InlineData("Prénom,Nom,Client,Total~Ann,Lee,a,5", "Ann Lee")]
    [InlineData("Name,Email,Total~Ann,a,5", "Ann")]
    [InlineData("Name,Email,Qty,Price~Mug,a,1,5", null)]
    public async Task A_history_gives_the_buyers_name_and_no_other(string text, string? name)
    {
        var shop = await fixture.NewShopAsync();

        await shop.ImportAsync(text.Replace('~', '\n'));

        await shop.GetAsync("/members/a").Expect(200, name is null ? "profile=absent" : $"profile.name={name}");
    }

    [Theory]
    [InlineData($"id,Created (UTC),Amount,Amount Refunded,Refunded date (UTC),Customer Email~1,{Day},50,15,"
        + "2025-03-01,a", "-15 2025-03-01")]
    [InlineData($"order_id,order_date,order_total,customer_id,customer_user,refund_items~1,{Day},50,a,a,"
        + "amount:5|reason:|date:2025-03-01 10:00:00;amount:10|reason:late|date:2025-02-01 10:00:00",
        "-10 2025-02-01,-5 2025-03-01")]
    public async Task A_refund_has_its_own_time_where_the_export_gives_one(string text, string refunds)
    {
        var shop = await fixture.NewShopAsync(null, ImportSteps.Today);

        await shop.ImportAsync(text.Replace('~', '\n'));

        Assert.Equal(refunds.Split(','), await shop.SqlAsync("""
            select points || to_char(occurred_at at time zone 'UTC', ' YYYY-MM-DD') from ledger
            where points < 0 order by sequence
            """));
    }
}
