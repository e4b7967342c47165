using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>A column of a file: its header, and a sample of its values.</summary>
internal sealed class SourceColumn
{
    public const int LongestText = 200;

    private readonly string[] words;

    public SourceColumn(int index, string header)
    {
        var name = header.Length > LongestText ? "" : HeaderText.WithoutUnit(header);
        Index = index;
        Header = header;
        Name = HeaderText.Letters(name);
        Letters = HeaderText.Letters(header);
        words = HeaderText.MeaningOf(name);
        Meaning = string.Join(' ', words);
        if (HasWord("card"))
        {
            Kind = IdentifierKind.Card;
        }
        else if (Meaning is "customer id" or "id user" or "account id")
        {
            Kind = IdentifierKind.Id;
        }
    }

    public int Index { get; }

    public string Header { get; }

    /// <summary>The header's letters and digits, in lower case.</summary>
    public string Letters { get; }

    /// <summary>The same without its unit or what is in brackets.</summary>
    public string Name { get; }

    /// <summary>The header's words in English, in alphabetical order.</summary>
    public string Meaning { get; }

    /// <summary>Set for cards and customer numbers, which could be mistaken for each other.</summary>
    public IdentifierKind? Kind { get; }

    /// <summary>Its text in the first rows, with a workbook's currency. Empty until the header row is found.</summary>
    public List<string> Sample { get; } = [];

    public IEnumerable<string> Values => Sample.Where(text => text.Length > 0);

    public bool IsInCents => Letters.Contains("cents") || Letters.Contains("pence");

    public bool IsSpelled(string spelling) => spelling == Name || spelling == Letters;

    /// <summary>Whether the header has any of these English words, in any language.</summary>
    public bool HasWord(params ReadOnlySpan<string> any) => words.AsSpan().ContainsAny(any);

    public bool MostlyHolds(Func<string, bool> isSuch) => 2 * Values.Count(isSuch) > Values.Count();

    public Cell In(TableRow row) => CellText.Clean(row[Index]);

    public override string ToString() => QuotedText.Text(Header);
}
