using System.Globalization;

namespace LoyaltyPoints.Application.Imports;

/// <summary>How to read and apply a file. What is left out is worked out from the file.</summary>
public sealed record ImportOptions
{
    /// <summary>Each is FIELD=HEADER. With no header, the field is not read.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Each is WORD=MEANING, for a status: paid, pending, cancelled or refunded.</summary>
    public IReadOnlyList<string> Statuses { get; init; } = [];

    /// <summary>dmy, mdy, ymd, excel, unix, or a pattern such as dd/MM/yyyy.</summary>
    public string? DateFormat { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    /// <summary>Such as utf-8 or windows-1250.</summary>
    public string? Encoding { get; init; }

    /// <summary>The name of a workbook's sheet.</summary>
    public string? Sheet { get; init; }

    /// <summary>Put before each order's number, as that shop's connector does.</summary>
    public string? Prefix { get; init; }

    /// <summary>
    /// The time that a list of balances is as of, by default now: a time, or a date for the end of that day. With no
    /// offset it is in the program's zone.
    /// </summary>
    public string? AsOf { get; init; }

    /// <summary>What to do with rows that disagree with an earlier import. By default the import stops.</summary>
    public ConflictChoice? Conflicts { get; init; }

    /// <summary>Do everything and keep nothing.</summary>
    public bool DryRun { get; init; }

    /// <summary>Leave malformed rows out, in place of stopping.</summary>
    public bool SkipInvalid { get; init; }

    /// <summary>Null unless the text is FIELD=HEADER.</summary>
    public static (ImportField Field, string Header)? ParseColumn(string? text) =>
        text?.Split('=', 2) is [var name, var header] && EnumNames.Parse<ImportField>(name.Trim()) is { } field
            ? (field, header.Trim())
            : null;

    /// <summary>Null unless the text is WORD=MEANING.</summary>
    public static (string Word, SaleStatus Status)? ParseStatus(string? text) =>
        text?.LastIndexOf('=') is > 0 and { } at && EnumNames.Parse<SaleStatus>(text[(at + 1)..].Trim())
            is { } status and not (SaleStatus.Partial or SaleStatus.Failed)
            ? (text[..at].Trim(), status)
            : null;

    /// <summary>Null unless <see cref="AsOf"/> is a time or a date.</summary>
    internal DateTimeOffset? ParseAsOf(Zone zone)
    {
        string[] formats = ["yyyy-MM-dd", "yyyy-MM-dd HH:mm", "yyyy-MM-dd HH:mm:ss"];
        var text = AsOf?.Trim() ?? "";
        var isLocal = DateTime.TryParseExact(
            text.Replace('T', ' '), formats, CultureInfo.InvariantCulture, default, out var local);
        if (!isLocal || local.Year is < 1900 or > 9000)
        {
            return Instant.Parse(text);
        }

        return text.Contains(':')
            ? zone.InstantOf(local)
            : zone.EndOf(DateOnly.FromDateTime(local)).AddMicroseconds(-1);
    }
}

public enum ConflictChoice
{
    /// <summary>Leave those rows out, and keep what was imported earlier.</summary>
    Skip,

    /// <summary>Apply them: a changed order replaces the stored one, and any other row is added.</summary>
    Apply,
}

public enum DecimalMark
{
    Point,
    Comma,
}

internal sealed class ImportOptionsValidator : AbstractValidator<ImportOptions>
{
    public ImportOptionsValidator(IImportFileReader reader)
    {
        RuleForEach(options => options.Columns)
            .Must(text => PlainText.IsLabel(text, 300) && ImportOptions.ParseColumn(text) is not null)
            .WithMessage($"must be FIELD=HEADER, and the field {EnumNames.Rule<ImportField>()}");
        RuleForEach(options => options.Statuses)
            .Must(text => PlainText.IsLabel(text, 300) && ImportOptions.ParseStatus(text) is not null)
            .WithMessage("must be WORD=MEANING, and the meaning one of: paid, pending, cancelled, refunded");
        RuleFor(options => options.DateFormat)
            .Must(format => format is null || (PlainText.IsLabel(format, 60) && reader.IsDateFormat(format)))
            .WithMessage("must be dmy, mdy, ymd, excel, unix, or a pattern such as dd/MM/yyyy");
        RuleFor(options => options.AsOf)
            .Must((options, text) => text is null || options.ParseAsOf(Zone.Utc) is not null)
            .WithMessage("must be a date or a time, such as 2025-01-31 or 2025-01-31T18:00");
        RuleFor(options => options.Encoding).Label(40);
        RuleFor(options => options.Sheet).Label(100);
        RuleFor(options => options.Prefix).Label(50);
    }
}
