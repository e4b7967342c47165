using System.Text.RegularExpressions;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Application.Importing.Reading;

/// <summary>What shops call each field. Where a file has several, the one that is listed first is taken.</summary>
internal static partial class HeaderNames
{
    /// <summary>What 0.1.0 stored follows from these, so they never change.</summary>
    private static readonly Dictionary<ImportField, string[]> First = Split(new()
    {
        [ImportField.Member] = """
            member memberid membernumber memberno loyaltyid loyaltynumber customerid customernumber customerno custid
            clientid userid email emailaddress customeremail memberemail billingemail customer client user cardnumber
            accountid kundennummer kunde cliente
            """,
        [ImportField.Reference] = """
            reference ref orderreference orderref orderid ordernumber orderno order invoiceno invoicenumber invoiceid
            invoice transactionid transactionnumber receiptnumber receiptno receiptid receipt bestellnummer referenz id
            """,
        [ImportField.Date] = """
            date occurredat orderdate invoicedate purchasedate transactiondate saledate createdat datetime timestamp
            datecreated created paidat processedat purchasedat datum fecha time
            """,
        [ImportField.Type] = "type operation transactiontype action activity event kind",
        [ImportField.Amount] = """
            amount total ordertotal totalamount grandtotal totalprice orderamount purchaseamount amountpaid ordervalue
            linetotal value spend sales revenue betrag montant importe
            """,
        [ImportField.Points] = "points pointsbalance pointbalance openingbalance loyaltypoints balance punkte",
        [ImportField.Quantity] = "quantity qty quantityordered qtyordered quantitysold qtysold menge",
        [ImportField.Price] = "price unitprice itemprice preis",
        [ImportField.Purchase] = "purchase purchasereference originalorder originalreference refundof redemption",
        [ImportField.Refunded] = "refunded refundedamount amountrefunded totalrefunded refundamount",
        [ImportField.Currency] = "currency currencycode",
        [ImportField.Expires] = "expires expiresat expireson expiry expirydate expiration expirationdate validuntil",
    });

    private static readonly Dictionary<ImportField, string[]> Further = Split(new()
    {
        [ImportField.Member] = """
            buyeremail contactemail clientemail useremail customeremailaddress billingemailaddress emailbilling
            payeremail customercode buyerid invoicepartnerdisplayname loyaltycardnumber loyaltycard cardno
            membershipnumber membershipid customerphone phone phonenumber mobile mobilenumber
            """,
        [ImportField.Reference] = """
            saleid salenumber ticketnumber ticketid paymentid documentnumber billnumber billno ordername salesorder
            salesordernumber salesorderid
            """,
        [ImportField.Date] = """
            postingdate createddate creationdate createdon ordercreatedat receiptdate paymentdate placedat dateplaced
            invoicebilldate bestelldatum day
            """,
        [ImportField.Type] = "eventtype receipttype",
        [ImportField.Amount] = """
            totalcollected totalpaid ordertotalamount invoicetotal receipttotal saletotal transactionamount saleamount
            totalsales
            """,
        [ImportField.Points] = "rewardpoints rewardspoints totalpoints pointschange pointchange",
        [ImportField.Refunded] = "orderrefundamount refundtotal refundedtotal totalrefund totalrefunds",
        [ImportField.Currency] = """
            ordercurrency ordercurrencycode transactioncurrency paymentcurrency currencyiso ccy curr währung waehrung
            devise moneda
            """,
        [ImportField.Status] = "status orderstatus transactionstatus receiptstatus financialstatus paymentstatus",
        [ImportField.Payment] = "financialstatus paymentstatus",
        [ImportField.Cancelled] = """
            cancelledat canceledat cancelled canceled iscancelled iscanceled cancelleddate canceleddate voided voidedat
            void isvoid isvoided
            """,
        [ImportField.Updated] = "updatedat modifiedat datemodified modifieddate lastmodified lastupdated",
        [ImportField.Zone] = "timezone tz utcoffset zeitzone",
        [ImportField.Sku] = "sku itemsku productsku lineitemsku stockcode itemcode productcode",
        [ImportField.Category] = "category categories productcategory itemcategory",
        [ImportField.Line] = "linetotal lineamount itemtotal itemamount lineitemtotal rowtotal extendedprice",
        [ImportField.Tax] = "tax taxes taxtotal totaltax taxamount salestax vat",
        [ImportField.Shipping] = "shipping shippingtotal shippingcost shippingamount",
        [ImportField.Tip] = "tip tips",
    });

    /// <summary>Each could be the amount, but only in a file that has no total.</summary>
    public static string[] GrossAndNet { get; } =
        Layout.Words("netsales netamount nettotal net grosssales grossamount grosstotal gross");

    /// <summary>A member's points as they stand.</summary>
    public static string[] PointBalances { get; } = Layout.Words("""
        pointsbalance pointbalance loyaltypointsbalance rewardpointsbalance currentpoints currentpointsbalance
        availablepoints pointsavailable remainingpoints pointsremaining pointsapproved approvedpoints punktestand
        currentpointbalance rewardspointsbalance balancepoints activepoints redeemablepoints spendablepoints
        unredeemedpoints pointsonhand availablepointsbalance pointsleft unusedpoints
        """);

    /// <summary>The same, or else money.</summary>
    public static string[] Balances { get; } = Layout.Words("""
        loyaltybalance balance currentbalance runningbalance balanceafter newbalance closingbalance availablebalance
        runningtotal
        """);

    /// <summary>Beside one of these, a total of points is the balance after it.</summary>
    public static string[] Changes { get; } = Layout.Words("pointschange pointchange change delta");

    public static string[] RefundNumbers { get; } = Layout.Words("""
        refundid refundnumber refundno refundreference returnid returnnumber creditmemo creditmemonumber creditnote
        creditnotenumber rma rmanumber
        """);

    public static string[] RefundAmounts { get; } =
        Layout.Words("refundamount refundedamount amountrefunded refunded refundtotal");

    public static string[] RedemptionNumbers { get; } = Layout.Words("redemptionid redemptionnumber redemptionno");

    public static string[] RedemptionDates { get; } = Layout.Words("redeemedat redeemedon dateredeemed redemptiondate");

    public static string[] PointsSpent { get; } =
        Layout.Words("pointsredeemed redeemedpoints pointsspent spentpoints pointsused usedpoints pointscost");

    /// <summary>Signs that a row is one item of an order.</summary>
    public static string[] Items { get; } = Layout.Words("""
        item itemname itemdescription product productname producttitle productid lineitemname lineitem lineno linenumber
        """);

    /// <summary>Case, punctuation and a unit in brackets make no difference.</summary>
    [GeneratedRegex(@"\(.*\)|\[.*\]|[^\p{L}\p{N}]", RegexOptions.NonBacktracking)]
    private static partial Regex Decoration { get; }

    [GeneratedRegex(
        @"[\s_-]+(in[\s_]+)?(?<unit>[A-Za-z]{3,4}([-+][0-9:]+)?)\z|^(?<unit>[A-Z]{3})[\s_]",
        RegexOptions.NonBacktracking)]
    private static partial Regex OuterWord { get; }

    [GeneratedRegex("([a-z])([A-Z][A-Za-z]{2})$", RegexOptions.NonBacktracking)]
    private static partial Regex JoinedUnit { get; }

    /// <summary>Null for a header such as "member", whose column may hold any identifier.</summary>
    public static IdentifierKind? KindOfMembers(string name) => name switch
    {
        "customerid" or "customernumber" or "customerno" or "custid" or "customercode" or "clientid" or "userid"
            or "accountid" or "buyerid" or "kundennummer" => IdentifierKind.Id,
        "cardnumber" or "cardno" or "loyaltycard" or "loyaltycardnumber" => IdentifierKind.Card,
        _ => null,
    };

    public static string Bare(string header) => Decoration.Replace(header, "").ToLowerInvariant();

    /// <summary>With what is in its brackets.</summary>
    public static string Whole(string header) => string.Concat(header.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Sets apart the end of a name such as createdAtUtc.</summary>
    public static string Spaced(string header) => JoinedUnit.Replace(header, "$1 $2");

    /// <summary>Also without a currency or a zone, as in total_eur or EUR Amount.</summary>
    public static string WithoutUnit(string header)
    {
        header = Spaced(header);
        var word = OuterWord.Matches(header).FirstOrDefault(outer => outer.Groups["unit"].Value is var unit
            && (Currencies.IsCode(unit)
                || ((outer.Index > 0 || unit is "UTC" or "GMT") && StatedZone.Parse(unit) is not null)));
        return Bare(word is null ? header : header.Remove(word.Index, word.Length));
    }

    /// <summary>Whether each row is a refund: it starts with a refund's number, or has no other figure.</summary>
    public static bool AreOfRefunds(List<string> names)
    {
        var others = new[] { ImportField.Amount, ImportField.Price, ImportField.Line, ImportField.Points }
            .SelectMany(Of).Concat([.. GrossAndNet, .. PointBalances, .. Balances]);
        return !names.Intersect(Of(ImportField.Type)).Any()
            && (RefundNumbers.Contains(names.FirstOrDefault())
                || (names.Intersect(RefundAmounts).Any() && !names.Intersect(others).Any()
                    && !names.Exists(name => name.Contains("total") && !name.Contains("refund"))));
    }

    /// <summary>Whether each row is a redemption: it starts with the number of one, or has no other figure.</summary>
    public static bool AreOfRedemptions(List<string> names)
    {
        var others = Of(ImportField.Amount).Concat([.. Of(ImportField.Price), .. GrossAndNet, .. PointBalances]);
        var figures = names.FindAll(name => name.Contains("point") || Balances.Contains(name));
        var isDated = names.Intersect(Of(ImportField.Date)).Any();
        return !names.Intersect(Of(ImportField.Type)).Any() && figures.Count > 0
            && (RedemptionNumbers.Contains(names[0]) || (figures is [var only] && !names.Intersect(others).Any()
                && (names.Intersect([.. RedemptionNumbers, .. RedemptionDates]).Any()
                    || (isDated && PointsSpent.Contains(only)))));
    }

    public static IEnumerable<string> Of(ImportField field) =>
        FirstOf(field).Concat(Further.GetValueOrDefault(field, []));

    public static string[] FirstOf(ImportField field) => First.GetValueOrDefault(field, []);

    private static Dictionary<ImportField, string[]> Split(Dictionary<ImportField, string> names) =>
        names.ToDictionary(field => field.Key, field => Layout.Words(field.Value));
}
