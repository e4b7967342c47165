using System.Security.Cryptography;

namespace LoyaltyPoints.Domain.Common;

/// <summary>Random codes for people to read and type: groups of four, with no look-alike characters.</summary>
internal static class ReadableCode
{
    private const string Alphabet = "23456789ABCDEFGHJKMNPQRSTVWXYZ";
    private const int Group = 4;

    public static string New(int groups) => Grouped(RandomNumberGenerator.GetString(Alphabet, groups * Group));

    /// <summary>The code that a text spells, in any case and with or without its hyphens.</summary>
    public static string? Parse(string text, int groups)
    {
        var bare = Bare(text);
        return bare.Length == groups * Group && bare.All(Alphabet.Contains) ? Grouped(bare) : null;
    }

    public static string Bare(string text) =>
        string.Concat(text.Where(letter => letter != '-' && !char.IsWhiteSpace(letter))).ToUpperInvariant();

    private static string Grouped(string bare) =>
        string.Join('-', bare.Chunk(Group).Select(group => new string(group)));
}
