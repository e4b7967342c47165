using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>What the words in a file's columns of statuses and types mean.</summary>
internal sealed partial class StatusVocabulary
{
    private const int MaxRemembered = 10_000;

    private static readonly Dictionary<string, SaleStatus> UsualStatuses = Meanings<SaleStatus>("statuses");
    private static readonly Dictionary<string, EntryType> Types = Meanings<EntryType>("types");
    private static readonly Dictionary<string, string[]> Values = WordLists.Words["values"];
    private static readonly HashSet<string> Yes = new(Values["yes"], StringComparer.OrdinalIgnoreCase);
    private static readonly HashSet<string> No = new(Values["no"], StringComparer.OrdinalIgnoreCase);
    private static readonly HashSet<string> Totals = new(Values["total"], StringComparer.OrdinalIgnoreCase);
    private static readonly HashSet<string> Places = [.. Values["places"].Select(Key)];

    private readonly Dictionary<string, SaleStatus> statuses = new(UsualStatuses);
    private readonly Dictionary<string, SaleStatus?> remembered = [];
    private readonly SourceColumn? paidDates;

    public StatusVocabulary(ColumnMap map, ImportOptions options)
    {
        paidDates = map.ColumnsOf(ImportField.Payment).Find(column => column.MostlyHolds(DateText.IsDate));
        foreach (var (meaning, words) in map.Layout?.Statuses ?? [])
        {
            foreach (var word in words)
            {
                statuses[Stem(word)] = Enum.Parse<SaleStatus>(meaning, ignoreCase: true);
            }
        }

        if (map.Layout is { ListsRefunds: true })
        {
            // Refunds have their own rows. Unless those name their sale, its status would take the points back twice.
            foreach (var (word, status) in statuses.ToList())
            {
                if (status == SaleStatus.Partial || (status == SaleStatus.Refunded && !map.Has(ImportField.Purchase)))
                {
                    statuses[word] = SaleStatus.Paid;
                }
            }
        }

        foreach (var (word, status) in options.Statuses.Select(text => ImportOptions.ParseStatus(text)!.Value))
        {
            statuses[Key(word)] = status;
        }
    }

    [GeneratedRegex(
        "withdraw|deposit|conversion|hold|authori[sz]ation|fee|transfer|release|reserve|payout|funding|cart item"
        + "|^(invoice|request) |bankgutschrift|einbehaltung|umrechnung|zahlungsquelle|autorisierung|gebühr"
        + "|retrait|virement|dépôt|suspension|autorisation|frais|approvisionnement",
        RegexOptions.IgnoreCase)]
    private static partial Regex OwnMoney { get; }

    [GeneratedRegex(
        "refund|reversal|chargeback|rückzahlung|rückbuchung|remboursement|annulation|rétrofacturation",
        RegexOptions.IgnoreCase)]
    private static partial Regex MoneyBack { get; }

    [GeneratedRegex("payment|zahlung|paiement", RegexOptions.IgnoreCase)]
    private static partial Regex Payment { get; }

    public static bool IsFlag(string text) => Yes.Contains(text) || No.Contains(text);

    public static bool IsNo(string text) => No.Contains(text);

    public static bool IsTotal(string text) => Totals.Contains(text.TrimEnd(':').Replace(' ', '-'));

    public static bool IsPlace(string text) => Places.Contains(Key(text));

    public static EntryType? TypeOf(string text) =>
        Types.TryGetValue(text, out var type) || Types.TryGetValue(Stem(text.Split('(')[0]), out type) ? type : null;

    /// <summary>Classifies a line of a statement. The type is null for the shop's own spending and banking.</summary>
    /// <returns>False if the words are not understood.</returns>
    public static bool IsOfStatement(string text, bool isOutgoing, out EntryType? type)
    {
        // A dispute that the shop has won pays it again.
        var isWon = !isOutgoing && HeaderText.Letters(text) == "chargebackreversal";
        var (isOwn, isBack) = (OwnMoney.IsMatch(text), !isWon && MoneyBack.IsMatch(text));
        type = isOwn || isBack != isOutgoing ? null : isBack ? EntryType.Refund : EntryType.Earn;
        return isOwn || isBack || isWon || isOutgoing || Payment.IsMatch(text);
    }

    /// <summary>The row's status as text. A column of payment dates says "paid" or "unpaid".</summary>
    public string WordIn(TableRow row, SourceColumn column)
    {
        var text = column.In(row).Text;
        if (column == paidDates)
        {
            return CellText.HasValue(text) ? "paid" : "unpaid";
        }

        return text;
    }

    /// <param name="column">Under a header such as "Paid", any yes or no is a status.</param>
    public SaleStatus? StatusOf(string text, SourceColumn? column = null)
    {
        if (!remembered.TryGetValue(text, out var status))
        {
            status = Find(text);
            if (remembered.Count < MaxRemembered && text.Length <= SourceColumn.LongestText)
            {
                remembered[text] = status;
            }
        }

        if (status is null && column?.Meaning == "paid" && IsFlag(text))
        {
            return IsNo(text) ? SaleStatus.Pending : SaleStatus.Paid;
        }

        return status;
    }

    /// <summary>WooCommerce's database has a prefix before each status.</summary>
    private static string Key(string word) =>
        HeaderText.Folded(word is ['w', 'c', '-', ..] ? word[3..] : word) is [_, ..] key ? key : word;

    /// <summary>Without the ending that gender and number give it.</summary>
    private static string Stem(string word)
    {
        var key = Key(word);
        return key[..Math.Max(key.AsSpan().TrimEnd("aeos").Length, Math.Min(key.Length, 4))];
    }

    private static Dictionary<string, T> Meanings<T>(string section)
        where T : struct, Enum => WordLists.Words[section]
        .SelectMany(list => list.Value, (list, word) => (Word: Stem(word), Meaning: Enum.Parse<T>(list.Key, true)))
        .Distinct().ToDictionary(entry => entry.Word, entry => entry.Meaning, StringComparer.OrdinalIgnoreCase);

    private SaleStatus? Find(string text)
    {
        if (statuses.TryGetValue(Key(text), out var status) || statuses.TryGetValue(Stem(text), out status))
        {
            return status;
        }

        // Such as "Cancelled by the buyer" or "Entregado el 3 de mayo", but not "Paid on delivery".
        return text.Split([' ', '_'], 3) is [var first, var link, [var next, ..]]
            && Values["by"].Contains(link, StringComparer.OrdinalIgnoreCase)
            && Find(first) is { } stated && (stated == SaleStatus.Cancelled || char.IsDigit(next))
                ? stated
                : null;
    }
}
