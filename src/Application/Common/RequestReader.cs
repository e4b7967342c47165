using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace LoyaltyPoints.Application.Common;

/// <summary>Turns JSON into a command, or into one refusal that names every bad or unknown field.</summary>
public sealed class RequestReader(IServiceProvider services)
{
    /// <summary>The largest JSON body that any entry point accepts.</summary>
    public const int MaxBytes = 1024 * 1024;

    public static Refusal TooLarge { get; } = new(
        RefusalCode.TooLarge, $"A JSON body may have at most {MaxBytes} bytes.");

    /// <param name="complete">Makes the command from the body and, say, the route's values.</param>
    public Result<TCommand> Read<TBody, TCommand>(ReadOnlySpan<byte> json, Func<TBody, TCommand> complete)
        where TCommand : notnull => Read(json, ApiJson.Options.GetTypeInfo(typeof(TBody)), complete);

    /// <summary>The fields that a valid body sets to null, which a partial update clears.</summary>
    internal static List<string> NullFieldsOf(ReadOnlySpan<byte> json) =>
    [
        .. from field in JsonElement.Parse(json[json.IndexOf((byte)'{')..]).EnumerateObject()
           where field.Value.ValueKind == JsonValueKind.Null
           select field.Name,
    ];

    internal Result<TCommand> Read<TBody, TCommand>(
        ReadOnlySpan<byte> json, JsonTypeInfo shape, Func<TBody, TCommand> complete)
        where TCommand : notnull
    {
        var byteOrderMark = "\uFEFF"u8;
        json = json.StartsWith(byteOrderMark) ? json[byteOrderMark.Length..] : json;
        try
        {
            return JsonSerializer.Deserialize(json, shape) is TBody body
                ? complete(body)
                : Refusal.Invalid("body", JsonShapeChecker.MustBeObject);
        }
        catch (JsonException)
        {
            // The serializer stops at the first fault. Look again, slowly, for all of them.
            var checker = JsonShapeChecker.Of(json, shape);
            if (checker.ValidPart?.Deserialize(shape) is TBody rest)
            {
                checker.AddValidatorProblems(Validate(complete(rest)));
            }

            return Refusal.Invalid(checker.Problems);
        }
    }

    private List<FieldProblem> Validate(object command) =>
        services.GetService(typeof(IValidator<>).MakeGenericType(command.GetType())) is IValidator validator
            ? validator.Validate(new ValidationContext<object>(command)).ToFieldProblems()
            : [];
}
