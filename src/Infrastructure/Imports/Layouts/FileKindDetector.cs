using LoyaltyPoints.Application.Imports;
using static LoyaltyPoints.Application.Imports.ImportField;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>Decides whether a file is a history or a list of balances, and drops the other kind's columns.</summary>
internal sealed class FileKindDetector(ColumnMap map, CancellationToken cancellationToken)
{
    private const int MembersForEachRepeat = 4;

    /// <summary>When a member was created says nothing of their points.</summary>
    private readonly bool isDated = map[Date] is { } date && (map.IsChosen(Date) || !date.HasWord("created"));
    private readonly bool isNumbered = map[ImportField.Reference] is { Name: not "id" };
    private readonly bool isTyped =
        map[ImportField.Type]?.Values.Any(text => StatusVocabulary.TypeOf(text) is not null) is true;

    private SourceColumn? Points => map[ImportField.Points];

    public void Detect()
    {
        DropUnlikelyFigures();
        if (!map.IsList && !MayBeList())
        {
            map.Drop(Tier);
            return;
        }

        var isReplayed = map.IsList && isTyped && Points is not null && !map.IsChosen(ImportField.Balance)
            && RowsGiveBalances();
        var repeats = !isReplayed && HasRepeats();
        if (isReplayed || (repeats && !map.IsList))
        {
            map.Drop(ImportField.Balance, Tier);
            return;
        }

        var isRunning = repeats || (Points is not null && (isDated || isTyped));
        if (map.IsList)
        {
            RequireBalanceOfPoints(isRunning);
        }

        map.MayBeGift = !map.IsList && !Points!.HasWord("balance", "total");
        map.Take(ImportField.Balance, map.ColumnsOf(ImportField.Points));
        foreach (var field in map.Fields.Where(field => !ColumnMap.IsOfProfile(field)).ToList())
        {
            if (field is not (Member or ImportField.Balance or Expires or Tier or Lifetime)
                && !(isRunning && field is Date or Time or ImportField.Zone or ImportField.Points or ImportField.Type))
            {
                map.ColumnsOf(field).Clear();
            }
        }

        map.HasItems = false;
        map.Take(Lifetime, map.Named("lifetime").Where(column => !isRunning || column.HasWord("lifetime")));
    }

    private static bool IsMoney(string text) => text is [.., '.' or ',', >= '0' and <= '9', >= '0' and <= '9']
        || NumberText.Parse(text) is { Sign.Length: > 0 };

    private static decimal Figure(string text) => NumberText.Estimate(text) ?? 0;

    private void DropUnlikelyFigures()
    {
        // Beside the change, a total of points is the balance after it.
        if (!map.HasSales && (map.IsList || Points?.HasWord("total", "change") is true))
        {
            var total = map.All.Where(column => column.Meaning == "points total");
            if (HeaderNames.Of("change").Among(map.All).FirstOrDefault() is { } change)
            {
                map.Drop(ImportField.Points);
                map.Take(ImportField.Points, [change]);
                map.Take(ImportField.Balance, total);
            }
        }

        // Such as the "Reward Points" that another product gave for each order.
        if (map.HasSales && (isDated || isNumbered) && !(isTyped && AnyRow((paid, given) => paid == 0 && given != 0))
            && Points?.Name is not ("points" or "loyaltypoints" or "punkte"))
        {
            map.Drop(ImportField.Points);
        }

        var isPlain = map[ImportField.Balance] is { } balance && !balance.HasWord("points") && Points is not null;
        if (map.IsChosen(ImportField.Points) || map.IsChosen(Amount)
            || (map.HasSales && map.Has(Status) && map.Has(ImportField.Reference))
            || (Points is not null && map[ImportField.Balance]?.Values.Any() is false)
            || (isPlain && !isDated && !isTyped && Points!.HasWord("loyalty"))
            || (isPlain && (!isDated || map.HasSales) && map[ImportField.Balance]!.Values.Any(IsMoney)))
        {
            map.Drop(ImportField.Balance);
        }
    }

    /// <summary>No operation has both money and points, so money beside them is what the member has spent.</summary>
    private bool MayBeList() => Points is { } points && !points.HasWord("change", "delta")
        && !isDated && !isNumbered && !isTyped
        && !map.IsChosen(ImportField.Points) && !map.IsSetByOption(ImportField.Balance)
        && (!map.HasSales || (!map.IsChosen(Amount) && points.Values.Count() == points.Sample.Count
            && AnyRow((money, figure) => money != 0 && figure != 0)));

    private bool AnyRow(Func<decimal, decimal, bool> hasMoneyAndPoints) => map[Amount]?.Sample.Zip(Points?.Sample ?? [])
        .Any(row => hasMoneyAndPoints(Figure(row.First), Figure(row.Second))) is true;

    /// <summary>Whether any member repeats. If only a few do, the file could be a list as well as a history.</summary>
    private bool HasRepeats()
    {
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        var (count, first) = (0, 0L);
        foreach (var row in map.Rows(cancellationToken))
        {
            if (map.CellOf(row, Member).Text is [_, ..] id && !seen.Add(id))
            {
                first = count == 0 ? row.Line : first;
                count++;
            }
        }

        if (count > 0 && !map.IsList && count * MembersForEachRepeat <= seen.Count)
        {
            throw BadFileException.Ambiguous(
                $"The file has most members once, like a list of balances, but line {first} repeats one. Name "
                + $"{Points} as the field 'balance', or as 'points' if it is to be added.");
        }

        return count > 0;
    }

    /// <summary>
    /// Whether each member's rows add up from 0 to their balance, read down or up. If not, the history starts midway or
    /// has another product's types, and only its balances can be trusted.
    /// </summary>
    private bool RowsGiveBalances()
    {
        Dictionary<string, (decimal Sum, decimal Top, bool OpensAtTop, bool Agrees)> members = [];
        foreach (var row in map.Rows(cancellationToken))
        {
            if (StatusVocabulary.TypeOf(map.CellOf(row, ImportField.Type).Text) is not { } type)
            {
                return false;
            }

            var (id, balance) = (map.CellOf(row, Member).Text, Figure(map.CellOf(row, ImportField.Balance).Text));
            var change = Figure(map.CellOf(row, ImportField.Points).Text);
            change = type == EntryType.Redeem ? -Math.Abs(change) : change;
            var (sum, top, opensAtTop, _) = members.GetValueOrDefault(id, (0, balance, balance == change, false));
            sum += change;
            members[id] = (sum, top, opensAtTop, (opensAtTop && balance == sum) || (balance == change && top == sum));
        }

        return members.All(member => member.Key.Length == 0 || member.Value.Agrees);
    }

    /// <summary>A column that is only called a balance may be money on account.</summary>
    private void RequireBalanceOfPoints(bool isRunning)
    {
        var balance = map[ImportField.Balance]!;
        if (map.Layout is not null || map.IsChosen(ImportField.Balance) || balance.HasWord("points")
            || balance.Letters.Contains("point"))
        {
            return;
        }

        var spent = map.Named("spent").FirstOrDefault();
        var isWhatIsLeft = Points is null || Points.HasWord("earned", "change") || balance.Sample.Index().All(row =>
            Figure(row.Item) == Figure(Points.Sample[row.Index]) - Figure(spent?.Sample[row.Index] ?? ""));
        var unknown = map.Unread.FirstOrDefault(column => column.HasWord("points")
            && !column.HasWord("lifetime", "earned", "redeemed", "expires", "pending", "amount", "date"));
        var rival = isWhatIsLeft ? unknown : Points;
        var other = map[Amount] ?? (isRunning ? null : map[Currency] ?? rival);
        var money = balance.Values.Prepend(balance.Header)
            .FirstOrDefault(text => IsMoney(text) || Currencies.In(text) is not null);
        if (other is not null || money is not null)
        {
            var sign = other is null ? $"it has {QuotedText.Text(money!)}" : $"there is also {other}";
            throw BadFileException.Ambiguous(
                $"The column {balance} on line {map.HeaderLine} could be money and not points, since {sign}. "
                + "Name the column that has the points as the field 'balance', or none if the rows are a history.");
        }
    }
}
