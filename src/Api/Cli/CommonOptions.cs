using System.CommandLine;
using System.CommandLine.Parsing;
using LoyaltyPoints.Domain.Tenancy;

namespace LoyaltyPoints.Api.Cli;

internal static class CommonOptions
{
    public static Option<TenantId> Tenant { get; } = new("--tenant")
    {
        Description = "The tenant to work on.",
        HelpName = "ID",
        DefaultValueFactory = _ => TenantId.Default,
        CustomParser = One<TenantId>,
        Recursive = true,
    };

    public static Option<bool> Json { get; } =
        new("--json") { Description = "Print the result as JSON.", Recursive = true };

    /// <summary>One of an enum's names, in any case.</summary>
    public static T? Choice<T>(ArgumentResult result)
        where T : struct, Enum =>
        Parse(result, EnumNames.Parse<T>, EnumNames.Rule<T>()) is [var chosen] ? chosen : null;

    public static T One<T>(ArgumentResult result)
        where T : struct, ITextValue<T> => Many<T>(result).FirstOrDefault();

    public static T[] Many<T>(ArgumentResult result)
        where T : struct, ITextValue<T> => Parse(result, T.Parse, T.Rule);

    /// <summary>Reads values that are given one by one, or together with commas between them.</summary>
    public static T[] Parse<T>(ArgumentResult result, Func<string, T?> parse, string rule)
        where T : struct
    {
        List<T> values = [];
        var isList = result.Argument.ValueType.IsArray;
        foreach (var text in result.Tokens.SelectMany(token => isList ? token.Value.Split(',') : [token.Value]))
        {
            if (parse(text.Trim()) is { } value)
            {
                values.Add(value);
            }
            else
            {
                result.AddError($"'{text}' {rule}.");
            }
        }

        return [.. values];
    }
}
