namespace LoyaltyPoints.Application.Importing.Reading;

/// <summary>The headers that one thing goes by, in order of preference.</summary>
/// <param name="exact">These match letter for letter, and come first.</param>
/// <param name="usual">These match by their meaning too.</param>
internal sealed class HeaderNames(string[] exact, string[] usual)
{
    private static readonly Dictionary<string, HeaderNames> Lists = WordLists.Words["headers"].Keys
        .Union(WordLists.Words["exact headers"].Keys)
        .ToDictionary(list => list, list => new HeaderNames(Read("exact headers", list), Read("headers", list)));

    private readonly List<string> spellings = [.. exact.Concat(usual).Select(HeaderText.Letters)];
    private readonly List<string> meanings = [.. usual.Select(name => string.Join(' ', HeaderText.MeaningOf(name)))];

    /// <param name="list">The name of a list in Words.txt.</param>
    public static HeaderNames Of(string list) => Lists.GetValueOrDefault(list) ?? new([], []);

    public bool HasExactly(Column column) => RankOf(column) < exact.Length;

    public bool Has(Column column) => RankOf(column) is not null;

    public IEnumerable<Column> Among(IEnumerable<Column> columns) => columns.Where(Has).OrderBy(RankOf);

    private static string[] Read(string section, string list) => WordLists.Words[section].GetValueOrDefault(list, []);

    private int? RankOf(Column column)
    {
        var (spelling, meaning) = (spellings.FindIndex(column.IsSpelled), meanings.IndexOf(column.Meaning));
        int?[] ranks = [spelling < 0 ? null : spelling, meaning < 0 ? null : exact.Length + meaning];
        return ranks.Min();
    }
}
