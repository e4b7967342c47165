namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>The headers that can name one field, in order of preference.</summary>
/// <param name="exact">These match letter for letter, and come first.</param>
/// <param name="usual">These match by their meaning too.</param>
internal sealed class HeaderNames(string[] exact, string[] usual)
{
    private const int NoRank = int.MaxValue;

    private static readonly Dictionary<string, HeaderNames> Lists = WordLists.Words["headers"].Keys
        .Union(WordLists.Words["exact headers"].Keys)
        .ToDictionary(list => list, list => new HeaderNames(Read("exact headers", list), Read("headers", list)));

    private readonly Dictionary<string, int> spellings = Ranks(exact.Concat(usual).Select(HeaderText.Letters), 0);
    private readonly Dictionary<string, int> meanings =
        Ranks(usual.Select(name => string.Join(' ', HeaderText.MeaningOf(name))), exact.Length);

    /// <param name="list">The name of a list in Words.txt.</param>
    public static HeaderNames Of(string list) => Lists.GetValueOrDefault(list) ?? new([], []);

    public bool HasExactly(SourceColumn column) => RankOf(column) < exact.Length;

    public bool Has(SourceColumn column) => RankOf(column) < NoRank;

    public IEnumerable<SourceColumn> Among(IEnumerable<SourceColumn> columns) => columns.Where(Has).OrderBy(RankOf);

    private static string[] Read(string section, string list) => WordLists.Words[section].GetValueOrDefault(list, []);

    private static Dictionary<string, int> Ranks(IEnumerable<string> names, int first) =>
        names.Index().DistinctBy(name => name.Item).ToDictionary(name => name.Item, name => first + name.Index);

    private int RankOf(SourceColumn column) => Math.Min(
        Math.Min(spellings.GetValueOrDefault(column.Name, NoRank), spellings.GetValueOrDefault(column.Letters, NoRank)),
        meanings.GetValueOrDefault(column.Meaning, NoRank));
}
