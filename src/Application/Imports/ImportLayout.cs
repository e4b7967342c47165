namespace LoyaltyPoints.Application.Imports;

/// <summary>How the file was read.</summary>
/// <param name="Headers">Every column's header, used or not.</param>
public sealed record ImportLayout(
    string Format, long HeaderLine, IReadOnlyList<string> Headers, IReadOnlyList<MappedColumn> Columns)
{
    /// <summary>The export that it was recognised as, if any.</summary>
    public string? Name { get; init; }

    /// <summary>The headers of columns that could change the result, and are not read.</summary>
    public IReadOnlyList<string> Unread { get; init; } = [];

    /// <summary>The headers of all other columns that are not read.</summary>
    public IReadOnlyList<string> Ignored { get; init; } = [];
}

/// <summary>The column that a field is read from.</summary>
/// <param name="ReadAs">What was decided about its values, such as "day first".</param>
public sealed record MappedColumn(ImportField Field, string Header, string? ReadAs)
{
    /// <summary>Whether it only adds to the field, as a second identifier does. No option chooses it.</summary>
    public bool IsExtra { get; init; }

    /// <summary>The first few of its values that were not understood, and so left a profile's field blank.</summary>
    public IReadOnlyList<string> UnknownValues { get; init; } = [];
}
