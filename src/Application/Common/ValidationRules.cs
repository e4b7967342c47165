using System.Text.Json;
using FluentValidation.Results;

namespace LoyaltyPoints.Application.Common;

/// <summary>Rules that many validators share. A message is the rest of a sentence that starts with the field.</summary>
internal static class ValidationRules
{
    public const string Required = "is required";
    public const int MaxTags = 50;
    public const int MaxTagLength = 100;

    private const int MaxIdLength = 100;
    private const int MaxUrlLength = 2000;

    /// <summary>Names the fields as they are spelled in JSON.</summary>
    public static List<FieldProblem> ToFieldProblems(this ValidationResult result) =>
    [
        .. result.Errors.Select(error => new FieldProblem(
            string.Join('.', error.PropertyName.Split('.').Select(JsonNamingPolicy.CamelCase.ConvertName)),
            error.ErrorMessage)),
    ];

    public static bool IsWebAddress(string? url) => PlainText.IsLabel(url, MaxUrlLength)
        && Uri.TryCreate(url, UriKind.Absolute, out var parsed)
        && parsed is { Scheme: "http" or "https", UserInfo: "" };

    public static IRuleBuilderOptions<T, string?> WebAddress<T>(this IRuleBuilder<T, string?> rule) =>
        rule.Must(url => url is null || IsWebAddress(url)).WithMessage("must start with https:// or http://");

    public static IRuleBuilderOptions<T, Points?> WithinLimits<T>(this IRuleBuilder<T, Points?> rule, long least = 1) =>
        rule.Must(points => points is not { } given || (given.Value >= least && given <= Points.MaxPerOperation))
            .WithMessage($"must be a whole number from {least} to {Points.MaxPerOperation}");

    public static IRuleBuilderOptions<T, int?> Between<T>(this IRuleBuilder<T, int?> rule, int least, int most) =>
        rule.InclusiveBetween(least, most).WithMessage($"must be from {least} to {most}");

    public static IRuleBuilderOptions<T, string?> Label<T>(this IRuleBuilder<T, string?> rule, int maxLength) =>
        rule.Must(text => text is null || PlainText.IsLabel(text, maxLength))
            .WithMessage($"must be text of 1 to {maxLength} characters, with no control character");

    public static IRuleBuilderOptions<T, string?> Prose<T>(this IRuleBuilder<T, string?> rule, int maxLength = 2000) =>
        rule.Must(text => text is null || PlainText.IsProse(text, maxLength))
            .WithMessage($"must be text of up to {maxLength} characters, with no NUL character");

    /// <summary>The id of a promotion, reward or other setting, which has to fit in a route.</summary>
    public static IRuleBuilderOptions<T, string?> SettingId<T>(this IRuleBuilder<T, string?> rule) =>
        rule.Must(id => id is null || (PlainText.IsLabel(id, MaxIdLength) && !id.Contains('/')))
            .WithMessage($"must have 1 to {MaxIdLength} characters, with no slash or control character");

    public static IRuleBuilderOptions<T, string?> CurrencyCode<T>(this IRuleBuilder<T, string?> rule) =>
        rule.Must(code => code is null || (code.Length == 3 && code.All(char.IsAsciiLetter)))
            .WithMessage("must be a three-letter ISO 4217 code, such as USD");

    /// <param name="values">What its values must be, such as "names".</param>
    public static IRuleBuilderOptions<T, IReadOnlyDictionary<string, TValue>?> ByLanguage<T, TValue>(
        this IRuleBuilder<T, IReadOnlyDictionary<string, TValue>?> rule, Func<TValue, bool> isValid, string values) =>
        rule.Must(map => map is null || (map.Count <= MaxTags && map.All(pair =>
                LanguageTag.Parse(pair.Key) == pair.Key && pair.Value is not null && isValid(pair.Value))))
            .WithMessage($"must map up to {MaxTags} languages' tags, such as de or pt-BR, to {values}");

    public static IRuleBuilderOptions<T, IReadOnlyList<string>?> Tags<T>(
        this IRuleBuilder<T, IReadOnlyList<string>?> rule) =>
        rule.Must(
            tags => tags is null || (tags.Count <= MaxTags && tags.All(tag => PlainText.IsLabel(tag, MaxTagLength))))
            .WithMessage($"must be a list of up to {MaxTags} texts of 1 to {MaxTagLength} characters");

    public static IRuleBuilderOptions<T, DateTimeOffset?> NotAheadOf<T>(
        this IRuleBuilder<T, DateTimeOffset?> rule, TimeProvider clock) =>
        rule.Must(time => time is null || time <= clock.GetUtcNow() + Instant.MaxClockSkew)
            .WithMessage("must be at most five minutes in the future");
}
