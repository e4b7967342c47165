using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Net;
using LoyaltyPoints.Infrastructure;
using Microsoft.Extensions.Options;

namespace LoyaltyPoints.Api.Hosting;

/// <summary>Reports every bad variable at once: first by its attribute, then by the rules that span several.</summary>
internal sealed class EnvironmentOptionsValidator : IValidateOptions<EnvironmentOptions>
{
    public ValidateOptionsResult Validate(string? name, EnvironmentOptions options)
    {
        List<ValidationResult> malformed = [];
        Validator.TryValidateObject(options, new ValidationContext(options), malformed, validateAllProperties: true);
        var (smtp, sender) = (options.LOYALTY_SMTP, options.LOYALTY_MAIL_FROM);
        var problems = malformed.ConvertAll(result => result.ErrorMessage!);
        if (smtp is null && sender is not null)
        {
            problems.Add("LOYALTY_MAIL_FROM needs LOYALTY_SMTP.");
        }
        else if (smtp is not null && IsWellFormed(nameof(options.LOYALTY_SMTP))
            && ProblemOf(new MailSettings(new Uri(smtp), sender ?? "")) is { } problem)
        {
            problems.Add(problem);
        }

        if (options is { LOYALTY_TLS_KEY: not null, LOYALTY_TLS_CERT: null })
        {
            problems.Add("LOYALTY_TLS_KEY needs LOYALTY_TLS_CERT.");
        }

        if (options.LOYALTY_RABBITMQ is { } broker && IsWellFormed(nameof(options.LOYALTY_RABBITMQ))
            && new Uri(broker).Segments.Length > 2)
        {
            problems.Add("LOYALTY_RABBITMQ must have no path but its virtual host, with any slash in that as %2F.");
        }

        return problems.Count == 0 ? ValidateOptionsResult.Success : ValidateOptionsResult.Fail(problems);

        bool IsWellFormed(string variable) => !malformed.Exists(result => result.MemberNames.Contains(variable));
    }

    private static string? ProblemOf(MailSettings mail) => mail switch
    {
        { Server: { Host: "" } or { PathAndQuery: not ("" or "/") } or { Fragment: not "" } } =>
            "LOYALTY_SMTP must be like smtp://USER:PASSWORD@HOST:PORT, with user and password percent-encoded.",
        { HasValidSender: false } => "LOYALTY_MAIL_FROM must be one address, such as points@example.com.",
        _ => null,
    };
}

[AttributeUsage(AttributeTargets.Property)]
internal abstract class TextRuleAttribute(string rule, Func<string, bool> accepts)
    : ValidationAttribute($"{{0}} {rule}.")
{
    public override bool IsValid(object? value) => value is not string text || accepts(text);
}

internal sealed class WholeNumberAttribute(int least, int most) : TextRuleAttribute(
    $"must be a whole number from {least} to {most}",
    text => int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most);

internal sealed class NameOfAttribute<T>()
    : TextRuleAttribute(EnumNames.Rule<T>(), text => EnumNames.Parse<T>(text) is not null)
    where T : struct, Enum;

internal sealed class UrlWithAttribute(string scheme, string secureScheme) : TextRuleAttribute(
    $"must be a URL that starts with {scheme}:// or {secureScheme}://",
    text => Uri.TryCreate(text, UriKind.Absolute, out var url) && (url.Scheme == scheme || url.Scheme == secureScheme));

internal sealed class HeadersAttribute() : TextRuleAttribute(
    "must list NAME=VALUE, with commas between them", text => text.Split(',').All(header => header.Contains('=')));

internal sealed class NetworksAttribute() : TextRuleAttribute(
    "must list networks such as 10.0.0.0/8, with commas between them", text => !Parse(text).Contains(null))
{
    /// <returns>Null in place of an item that is neither a network nor a single address.</returns>
    public static IEnumerable<IPNetwork?> Parse(string? text) =>
        (text ?? "").Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries).Select(ParseOne);

    // The framework's parser would read 10.0.0 as 10.0.0.0, and 10.1 as 10.0.0.1.
    private static IPNetwork? ParseOne(string text) =>
        !text.Contains(':') && text.Count(letter => letter == '.') != 3 ? null
        : IPNetwork.TryParse(text, out var network) ? network
        : IPAddress.TryParse(text, out var address) ? new IPNetwork(address, address.GetAddressBytes().Length * 8)
        : null;
}
