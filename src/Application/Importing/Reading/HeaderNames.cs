using System.Text.RegularExpressions;

namespace LoyaltyPoints.Application.Importing.Reading;

/// <summary>What shops call each field. Where a file has several, the one that is listed first is taken.</summary>
internal static partial class HeaderNames
{
    private static readonly Dictionary<ImportField, string[]> Known = new Dictionary<ImportField, string>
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
    }.ToDictionary(
        names => names.Key, names => names.Value.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Case, punctuation and a unit in brackets make no difference.</summary>
    [GeneratedRegex(@"\(.*\)|\[.*\]|[^\p{L}\p{N}]", RegexOptions.NonBacktracking)]
    private static partial Regex Decoration { get; }

    public static string Bare(string header) => Decoration.Replace(header, "").ToLowerInvariant();

    /// <summary>The bare header that stands for a field, among those of a row.</summary>
    public static string? Choose(ImportField field, IReadOnlyCollection<string> bare)
    {
        // Shopify calls an order's number "Name". Anywhere else that is a person.
        var isShopify = bare.Contains("name") && (bare.Contains("lineitemname") || bare.Contains("financialstatus"));
        return field == ImportField.Reference && isShopify ? "name" : Known[field].FirstOrDefault(bare.Contains);
    }
}
