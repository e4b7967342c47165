using LoyaltyPoints.Application.Files;
using static LoyaltyPoints.Application.Importing.ImportField;

namespace LoyaltyPoints.Application.Importing.Reading;

/// <summary>Gives each field its column in a header row: by the options, a known layout, and usual names.</summary>
internal sealed class ColumnChoice
{
    private static readonly ImportField[] Extras = [Tax, Shipping, Tip, GiftCard, Discount];

    private readonly Dictionary<ImportField, int> columns = [];
    private readonly IReadOnlyDictionary<ImportField, string> chosen;
    private readonly List<string> headers;
    private readonly List<string> whole;
    private readonly List<string> bare;

    private ColumnChoice(
        IEnumerable<string> cells, IReadOnlyDictionary<ImportField, string> chosen, Func<string, string> nameOf)
    {
        (this.chosen, headers) = (chosen, [.. cells]);
        (whole, bare) = (headers.ConvertAll(HeaderNames.Whole), [.. headers.Select(nameOf)]);
        foreach (var (field, header) in chosen.Where(one => one.Value.Length > 0 && !ProfileColumns.Has(one.Key)))
        {
            var index = headers.FindIndex(other => other.Equals(header, StringComparison.OrdinalIgnoreCase));
            index = index >= 0 ? index : bare.FindIndex(name => name.Length > 0 && name == nameOf(header));
            if (index >= 0)
            {
                columns[field] = index;
            }
        }
    }

    private bool HasQuantity => bare.Exists(name => name.Contains("qty") || name.Contains("quantity"));

    public static ColumnMap Of(Table table, TableRow row, IReadOnlyDictionary<ImportField, string> chosen) =>
        new ColumnChoice(row.Cells.Select(cell => cell.Text.Trim()), chosen, HeaderNames.WithoutUnit)
            .Choose(table, row.Line, areRefunds: false);

    /// <summary>The same file, whose values show that its rows are refunds.</summary>
    public static ColumnMap AsRefunds(ColumnMap map) =>
        new ColumnChoice(map.Headers, map.Chosen, HeaderNames.WithoutUnit)
            .Choose(map.Table, map.HeaderLine, areRefunds: true);

    private ColumnMap Choose(Table table, long line, bool areRefunds)
    {
        var layout = Layouts.All.FirstOrDefault(known => Layout.Words(known.Marks)
            .All(mark => mark.Split('|').Any(name => whole.Contains(name) || bare.Contains(name))));
        var isExplained = chosen.ContainsKey(ImportField.Type) || IsChosen(Price) || IsChosen(Line)
            || IsChosen(ImportField.Points) || (IsChosen(Amount) && !HeaderNames.RefundAmounts.Contains(Named(Amount)));
        layout = isExplained ? layout
            : areRefunds || (layout is null && HeaderNames.AreOfRefunds(bare)) ? Layouts.Refunds
            : layout ?? (HeaderNames.AreOfRedemptions(bare) ? Layouts.Redemptions : null);
        var named = Enum.GetValues<ImportField>().ToLookup(field => layout?.HeadersOf(field) is not null);
        foreach (var field in named[true])
        {
            Take(field, layout!.HeadersOf(field)!, byWhole: true);
        }

        foreach (var field in named[false])
        {
            Take(field, HeaderNames.Of(field));
        }

        var hasTotal = columns.ContainsKey(Amount);
        if (layout is null && !columns.ContainsKey(Line) && !columns.ContainsKey(Price))
        {
            Take(Amount, HeaderNames.GrossAndNet);
        }
        else if (layout is null && !hasTotal && !IsChosen(Price) && !IsChosen(Quantity))
        {
            // It is after discounts, which a price is not.
            Take(Line, ["netsales", "netamount"]);
        }

        SettleAmount(isKnown: layout is not null);
        SettleExtras(isKnown: layout is not null);
        if (layout != Layouts.Redemptions)
        {
            SettleBalance();
        }

        var running = Free([.. HeaderNames.PointBalances, .. HeaderNames.Balances]).FirstOrDefault(-1);
        var map = ToMap(table, line);
        return map with
        {
            Layout = layout,
            TimeColumn = layout is not null && map.TimeColumn < 0 ? bare.IndexOf("uhrzeit") : map.TimeColumn,
            SpareBalanceColumn = chosen.ContainsKey(ImportField.Balance) ? -1 : running,
            HasItems = map.HasItems || layout?.Figures is not null || columns.ContainsKey(Line)
                || (layout is null && (columns.ContainsKey(Sku) || bare.Intersect(HeaderNames.Items).Any()
                    || (bare.Contains("description") && HasQuantity))),
            NamesWholeOrder = Layout.Words("order grand invoice receipt").Any(Named(Amount).Contains),
            RefundIdColumn = Free([.. HeaderNames.RefundNumbers, "transactionid", "paymentid"]).FirstOrDefault(-1),
            NetsLines = map.HasItems && layout is null,
            PayeeColumn = chosen.ContainsKey(Member) ? -1 : bare.IndexOf(layout?.Payee!),
            Rivals = layout is not null || chosen.ContainsKey(Amount) || !columns.ContainsKey(Amount)
                ? []
                : [.. Free(hasTotal ? HeaderNames.Of(Amount) : HeaderNames.GrossAndNet)],
        };
    }

    private ColumnMap ToMap(Table table, long line) => new(table, line, headers, columns, chosen)
    {
        TimeColumn = Named(Date) is "" or "time" ? -1 : Free(["time", "postingtime"]).FirstOrDefault(-1),
        HasItems = columns.ContainsKey(Quantity) || Named(Amount) == "linetotal",

        // As in WooCommerce.
        ZeroIsGuest = Named(Member) == "customerid" && bare.Exists(name => name.Contains("email")),
    };

    /// <summary>A quantity and a price count only together, and what was asked for beats what was recognised.</summary>
    private void SettleAmount(bool isKnown)
    {
        var hasItems = columns.ContainsKey(Quantity) && columns.ContainsKey(Price);
        var itemsAreChosen = IsChosen(Quantity) || IsChosen(Price);
        if (((hasItems && itemsAreChosen) || IsChosen(Line)) && !IsChosen(Amount))
        {
            columns.Remove(Amount);
            Drop(Line);
        }
        else if (!hasItems || (IsChosen(Amount) && !itemsAreChosen && !isKnown))
        {
            columns.Remove(Quantity);
            if (columns.Remove(Price, out var price) && !chosen.ContainsKey(Amount) && !HasQuantity && !isKnown)
            {
                columns.TryAdd(Amount, price);
            }
        }
    }

    /// <summary>Only a known layout or a total says whether tax and shipping are within the amount.</summary>
    private void SettleExtras(bool isKnown)
    {
        var isTotal = Named(Amount) is var name && name.Contains("total")
            && name is not ("linetotal" or "subtotal" or "nettotal");
        if (!isTotal && (!isKnown || IsChosen(Amount) || IsChosen(Quantity) || IsChosen(Price)))
        {
            Drop(Extras);
        }
    }

    /// <summary>A balance says where the member ends. Beside purchases or points, a plain one is money.</summary>
    private void SettleBalance()
    {
        var (points, hasSales) = (Named(ImportField.Points), columns.ContainsKey(Amount) || columns.ContainsKey(Price));
        var isBalance = HeaderNames.PointBalances.Contains(points) || HeaderNames.Balances.Contains(points);
        var isHistory = columns.ContainsKey(ImportField.Type) && (hasSales || !isBalance) && points != "";
        var mayList = !IsChosen(ImportField.Points) && !IsChosen(Amount) && !isHistory && points != "openingbalance";
        if (mayList && !hasSales && Free(HeaderNames.Changes).Any() && points == "totalpoints")
        {
            Drop(ImportField.Points);
            Take(ImportField.Points, HeaderNames.Changes);
            Take(ImportField.Balance, [.. HeaderNames.PointBalances, .. HeaderNames.Balances, points]);
        }

        isBalance |= points == "totalpoints" && !hasSales && Free(HeaderNames.Balances).Any();
        if (HeaderNames.Balances.Contains(points) ? hasSales || !isHistory : mayList && isBalance)
        {
            // Beside a balance, a total of points may be all that was ever earned.
            Drop(ImportField.Points);
            Take(ImportField.Points, HeaderNames.Of(ImportField.Points)
                .Where(name => !name.Contains("balance") && !name.Contains("total")));
        }

        var isDated = columns.ContainsKey(Date) && !ColumnMap.IsSignUp(Named(Date));
        if (hasSales && (isDated || Named(ImportField.Reference) is not ("" or "id"))
            && !HeaderNames.FirstOf(ImportField.Points).Contains(Named(ImportField.Points)))
        {
            Drop(ImportField.Points);
        }

        if (mayList && !(hasSales && columns.ContainsKey(Status) && columns.ContainsKey(ImportField.Reference)))
        {
            Take(ImportField.Balance, HeaderNames.PointBalances);
            var isChange = Named(ImportField.Points).Contains("change");
            if (!hasSales && (!columns.ContainsKey(ImportField.Points) || isDated || isChange))
            {
                Take(ImportField.Balance, HeaderNames.Balances);
            }
        }
    }

    private void Take(ImportField field, IEnumerable<string> names, bool byWhole = false)
    {
        if (!chosen.ContainsKey(field) && Free(names, byWhole).FirstOrDefault(-1) is var column and >= 0)
        {
            columns.TryAdd(field, column);
        }
    }

    private IEnumerable<int> Free(IEnumerable<string> names, bool byWhole = false) =>
        from name in names
        from column in Enumerable.Range(0, headers.Count)
        where (bare[column] == name || (byWhole && whole[column] == name)) && !columns.ContainsValue(column)
            && !whole[column].Contains("cents") && !whole[column].Contains("pence")
        select column;

    private void Drop(params ImportField[] fields) =>
        Array.ForEach([.. fields.Where(field => !IsChosen(field))], field => columns.Remove(field));

    private bool IsChosen(ImportField field) => chosen.GetValueOrDefault(field) is { Length: > 0 };

    private string Named(ImportField field) => columns.TryGetValue(field, out var column) ? bare[column] : "";
}
