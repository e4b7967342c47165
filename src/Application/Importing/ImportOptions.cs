using LoyaltyPoints.Application.Importing.Reading;
using LoyaltyPoints.Application.Requests;

namespace LoyaltyPoints.Application.Importing;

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

    /// <summary>Do everything and keep nothing.</summary>
    public bool DryRun { get; init; }

    /// <summary>Leave malformed rows out, in place of stopping.</summary>
    public bool SkipInvalid { get; init; }

    /// <summary>Null unless the text is FIELD=HEADER.</summary>
    public static (ImportField Field, string Header)? ParseColumn(string? text) =>
        text?.Split('=', 2) is [var name, var header] && EnumNames.Parse<ImportField>(name.Trim()) is { } field
            ? (field, header.Trim())
            : null;
}

public enum DecimalMark
{
    Point,
    Comma,
}

internal sealed class ImportOptionsValidator : AbstractValidator<ImportOptions>
{
    public ImportOptionsValidator()
    {
        RuleForEach(options => options.Columns)
            .Must(text => PlainText.IsLabel(text, 300) && ImportOptions.ParseColumn(text) is not null)
            .WithMessage($"must be FIELD=HEADER, and the field {EnumNames.Rule<ImportField>()}");
        RuleForEach(options => options.Statuses)
            .Must(text => PlainText.IsLabel(text, 300) && Vocabulary.ParseOption(text) is not null)
            .WithMessage("must be WORD=MEANING, and the meaning one of: paid, pending, cancelled, refunded");
        RuleFor(options => options.DateFormat)
            .Must(format => format is null || (PlainText.IsLabel(format, 60) && DateStyle.Parse(format) is not null))
            .WithMessage("must be dmy, mdy, ymd, excel, unix, or a pattern such as dd/MM/yyyy");
        RuleFor(options => options.Encoding).Label(40);
        RuleFor(options => options.Sheet).Label(100);
        RuleFor(options => options.Prefix).Label(50);
    }
}
