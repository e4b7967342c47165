using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>Turns an operation's name and JSON body into its command, for every entry point.</summary>
public sealed class OperationReader(RequestReader reader)
{
    internal static readonly JsonSerializerOptions BatchItemJson = new(ApiJson.Options)
    {
        TypeInfoResolver = ApiJson.Options.TypeInfoResolver!.WithAddedModifier(AllowBatchFields),
    };

    /// <summary>Every public command, by its name in routes, batches and messages.</summary>
    public static IReadOnlyDictionary<string, Type> Operations { get; } = typeof(OperationCommand).Assembly
        .GetExportedTypes()
        .Where(type => !type.IsAbstract && type.IsSubclassOf(typeof(OperationCommand)))
        .Select(type => (OperationCommand)Activator.CreateInstance(type)!)
        .OrderBy(command => (command.Name != command.Type.Name(), command.Type))
        .ToDictionary(command => command.Name, command => command.GetType());

    internal RequestReader Requests => reader;

    private static FieldProblem UnknownOperation =>
        new("operation", $"must be one of: {string.Join(", ", Operations.Keys)}, order");

    private static Refusal NotForTills => TillLimits.Forbid(
        "A till earns by 'amount' with no 'expiresAt', refunds a named 'purchase', and does not adjust, transfer or "
        + "merge.");

    /// <param name="reference">Used if the body has none.</param>
    public Result<OperationCommand> Read(
        string operation, MemberId member, ReadOnlySpan<byte> body, Actor actor, Reference? reference = null) =>
        Operations.TryGetValue(operation, out var type)
            ? Read(ApiJson.Options.GetTypeInfo(type), member, body, actor, reference)
            : Refusal.Invalid([UnknownOperation]);

    /// <summary>Reads a body that also has the fields <c>operation</c> and <c>member</c>.</summary>
    public Result<OperationCommand> ReadBatchItem(JsonElement item, Actor actor)
    {
        if (item.ValueKind != JsonValueKind.Object)
        {
            return Refusal.Invalid("operations", "must be a list of JSON objects");
        }

        var type = Operations.GetValueOrDefault(TextOf(item, "operation"));
        var member = MemberId.Parse(TextOf(item, "member"));
        if (type is not null && member is not null)
        {
            return Read(BatchItemJson.GetTypeInfo(type), member.Value, JsonMarshal.GetRawUtf8Value(item), actor, null);
        }

        FieldProblem?[] problems =
            [type is null ? UnknownOperation : null, member is null ? new("member", MemberId.Rule) : null];
        return Refusal.Invalid([.. problems.OfType<FieldProblem>()]);
    }

    internal static string TextOf(JsonElement item, string field)
    {
        try
        {
            return item.TryGetProperty(field, out var value) ? value.GetString() ?? "" : "";
        }
        catch (InvalidOperationException)
        {
            return "";
        }
    }

    private static void AllowBatchFields(JsonTypeInfo shape)
    {
        if (!shape.Type.IsAssignableTo(typeof(IOperation)))
        {
            return;
        }

        foreach (var name in (string[])["operation", "member"])
        {
            if (shape.Properties.All(property => property.Name != name))
            {
                shape.Properties.Add(shape.CreateJsonPropertyInfo(typeof(string), name));
            }
        }
    }

    private Result<OperationCommand> Read(
        JsonTypeInfo shape, MemberId member, ReadOnlySpan<byte> body, Actor actor, Reference? reference)
    {
        var read = reader.Read(body, shape, (OperationCommand command) =>
            command with { Member = member, Actor = actor, Reference = command.Reference ?? reference });
        return actor.IsTill && read is { IsRefused: false, Value.IsForTills: false } ? NotForTills : read;
    }
}
