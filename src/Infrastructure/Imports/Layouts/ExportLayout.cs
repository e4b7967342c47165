using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>One platform's export, as Layouts.txt describes it.</summary>
internal sealed class ExportLayout(string name, Dictionary<string, string[]> lists)
{
    private static readonly List<ExportLayout> All =
        [.. WordLists.Read("Layouts.txt").Select(section => new ExportLayout(section.Key, section.Value))];

    private readonly string[] traits = lists.GetValueOrDefault("traits", []);
    private readonly string[][] requiredHeaders =
        [.. lists.GetValueOrDefault(
            "marks", []).Select(spellings => spellings.Split('|').Select(HeaderText.Letters).ToArray())];

    public static ExportLayout Refunds => All[^2];

    public static ExportLayout Redemptions => All[^1];

    public string Name => name;

    /// <summary>Whether the money on a row is the whole order's, given once or on each of its rows.</summary>
    public bool HasOrderFigures => traits.Contains("order_figures");

    /// <summary>Whether the figures on a row are its own, to be added up.</summary>
    public bool HasLineFigures => traits.Contains("line_figures");

    /// <summary>Whether a refund has a row of its own, so that its sale's status must not take it back again.</summary>
    public bool ListsRefunds => traits.Contains("lists_refunds");

    /// <summary>Whether its column of refunds has what is left of the total, or else 0.</summary>
    public bool StatesWhatIsLeft => traits.Contains("states_what_is_left");

    /// <summary>The order of its dates, for when their values do not show it.</summary>
    public DateOrder? Dates { get; } = lists.GetValueOrDefault("traits", [])
        .Select(EnumNames.Parse<DateOrder>).FirstOrDefault(order => order is not null);

    /// <summary>The type of a row that has none.</summary>
    public EntryType? RowType { get; } = lists.GetValueOrDefault("traits", [])
        .Select(EnumNames.Parse<EntryType>).FirstOrDefault(type => type is not null);

    public Dictionary<string, string[]> Columns { get; } = PairsOf(lists, "columns");

    public Dictionary<string, string[]> Statuses { get; } = PairsOf(lists, "statuses");

    public static ExportLayout? Of(IReadOnlyList<SourceColumn> columns) =>
        All.Find(layout => layout.requiredHeaders.Length > 0
        && layout.requiredHeaders.All(spellings => columns.Any(column => spellings.Any(column.IsSpelled))));

    /// <summary>Null if the field has only its usual names.</summary>
    public HeaderNames? NamesOf(ImportField field) =>
        Columns.GetValueOrDefault(EnumNames.Of(field))?.Except(["*"]).ToArray() is { } names ? new(names, names) : null;

    private static Dictionary<string, string[]> PairsOf(Dictionary<string, string[]> lists, string list) =>
        WordLists.Pairs(string.Join(' ', lists.GetValueOrDefault(list, [])));
}
