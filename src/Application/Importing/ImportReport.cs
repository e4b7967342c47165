using LoyaltyPoints.Application.Files;
using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Application.Importing;

/// <summary>What an import did, or in a dry run would do. The numbers count operations, not lines.</summary>
public sealed record ImportReport
{
    public const int MaxRejectedRows = 10_000;

    public long Applied { get; init; }

    public long AlreadyApplied { get; init; }

    /// <summary>Guests' orders, and balances of no points.</summary>
    public long Skipped { get; init; }

    /// <summary>Malformed, or refused by the rules.</summary>
    public long Rejected { get; init; }

    /// <summary>The first 10,000, in the file's order.</summary>
    public IReadOnlyList<RejectedRow> RejectedRows { get; init; } = [];

    public bool DryRun { get; init; }

    /// <summary>Why the import stopped before it wrote anything.</summary>
    public string? Error { get; init; }

    /// <summary>The option that would get past the error.</summary>
    public FileOption? Needs { get; init; }

    public ImportLayout? Layout { get; init; }

    /// <summary>The file's first operations, as they were understood.</summary>
    public IReadOnlyList<PreviewRow> Preview { get; init; } = [];
}

/// <summary>A row that was not applied.</summary>
public sealed record RejectedRow(long Line, RefusalCode Code, string Cause);

/// <summary>How the file was read.</summary>
/// <param name="Headers">Every column's header, used or not.</param>
public sealed record ImportLayout(
    string Format, long HeaderLine, IReadOnlyList<string> Headers, IReadOnlyList<MappedColumn> Columns);

/// <summary>The column that a field is read from.</summary>
/// <param name="ReadAs">What was decided about its values, such as "day first".</param>
public sealed record MappedColumn(ImportField Field, string Header, string? ReadAs);

/// <summary>One operation of a file.</summary>
public sealed record PreviewRow(
    long Line,
    EntryType Type,
    MemberId Member,
    Reference Reference,
    DateTimeOffset? OccurredAt,
    Money? Amount,
    Points? Points);
