using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>Undoes what spreadsheets and databases do to text on its way into a file.</summary>
internal static partial class CellText
{
    [GeneratedRegex(@"^[0-9]+\.0+\z")]
    public static partial Regex WholeFloat { get; }

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?[Ee]\+[0-9]+\z")]
    private static partial Regex RoundedId { get; }

    /// <summary>A long id that a spreadsheet has rounded, and whose digits are lost.</summary>
    public static bool IsRoundedId(string text) => text.Contains('+') && RoundedId.IsMatch(text);

    /// <summary>Whether it is anything but a blank, a zero or a "no".</summary>
    public static bool HasValue(string text) =>
        text.AsSpan().Trim("0.,-:$€£% ").Length > 0 && !StatusVocabulary.IsNo(text);

    /// <summary>Gives full-width digits and signs, as in １２，３００, their usual form.</summary>
    public static string Narrow(string text) => text.AsSpan().ContainsAnyInRange('！', '～')
        ? string.Concat(text.Select(letter => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter))
        : text;

    public static bool IsSpreadsheetError(string text) => text
        is "#N/A" or "#REF!" or "#VALUE!" or "#DIV/0!" or "#NAME?" or "#NUM!" or "#NULL!" or "#ERROR!" or "#SPILL!";

    public static Cell Clean(Cell cell) => cell with
    {
        Text = cell.Text.Trim().Replace('\u00A0', ' ') switch
        {
            ['=', '"', .. var kept, '"'] => kept,
            ['\'', '=' or '+' or '-' or '@' or (>= '0' and <= '9'), ..] guarded => guarded[1..],
            "NULL" or "null" or "N/A" or "n/a" or "NaN" or "nan" or @"\N" => "",
            var text => text,
        },
    };
}
