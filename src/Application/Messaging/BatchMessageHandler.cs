using System.Runtime.InteropServices;
using System.Text.Json;

namespace LoyaltyPoints.Application.Messaging;

/// <summary>Splits a JSON array of CloudEvents into one message each. If any is malformed, none goes on.</summary>
internal sealed class BatchMessageHandler(IEventFormat format) : IMessageHandler
{
    // In-process values cannot come from outside, so no event can pose as a batch.
    public static MessageKey<string> Marker { get; } = new();

    public static bool Matches(Message message) => message.Type.Length == 0 && message.Get(Marker) is not null;

    public Task<IReadOnlyList<Message>> HandleAsync(Message message, CancellationToken cancellationToken)
    {
        IReadOnlyList<Message> parts = [.. Items(message.Data).Select(Decode)];
        message.Set(MessageSource.Parts, parts);
        return Task.FromResult(parts);
    }

    private static List<JsonElement> Items(ReadOnlyMemory<byte> json)
    {
        try
        {
            var list = JsonElement.Parse(json.Span);
            return list.GetArrayLength() <= RunOperations.MaxOperations
                ? [.. list.EnumerateArray()]
                : throw new MessageRefusedException(
                    Refusal.Invalid("body", $"must list at most {RunOperations.MaxOperations} events"));
        }
        catch (JsonException)
        {
            throw new MessageRefusedException(Refusal.Invalid("body", "is not valid JSON"));
        }
    }

    private Message Decode(JsonElement item, int index)
    {
        var part = format.Decode(JsonMarshal.GetRawUtf8Value(item).ToArray());
        return part.Refusal is { } refusal
            ? throw new MessageRefusedException(refusal with
            {
                Detail = $"Event {index} is malformed, so none was applied. {refusal.Detail}",
                OperationIndex = index,
            })
            : part.Value;
    }
}
