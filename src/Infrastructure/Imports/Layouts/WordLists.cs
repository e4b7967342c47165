namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>Reads the embedded files Words.txt and Layouts.txt: sections of named lists.</summary>
internal static class WordLists
{
    public static Dictionary<string, Dictionary<string, string[]>> Words { get; } = Read("Words.txt");

    public static Dictionary<string, Dictionary<string, string[]>> Read(string file)
    {
        using var reader = new StreamReader(typeof(WordLists).Assembly.GetManifestResourceStream(file)!);
        Dictionary<string, Dictionary<string, string[]>> sections = [];
        Dictionary<string, string[]> section = [];
        foreach (var line in reader.ReadToEnd().ReplaceLineEndings("\n").Replace("\n ", " ").Split('\n'))
        {
            if (line is ['[', .. var name, ']'])
            {
                sections[name] = section = [];
            }
            else if (Split(line) is [not "#" and var list, "=", .. var entries])
            {
                section.Add(list, entries);
            }
        }

        return sections;
    }

    /// <summary>Reads entries such as "a=1|2 b=".</summary>
    public static Dictionary<string, string[]> Pairs(string text) => Split(text).Select(pair => pair.Split('='))
        .ToDictionary(pair => pair[0], pair => pair[1].Split('|', StringSplitOptions.RemoveEmptyEntries));

    public static string[] Split(string text) => text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
}
