using System.Collections.Immutable;

namespace LoyaltyPoints.Application.Messaging;

/// <summary>The router's unit of work: data, CloudEvents attributes, and in-process values.</summary>
public sealed class Message(string id, string source, string type)
{
    private readonly TaskCompletionSource<MessageOutcome> settled = new(
        TaskCreationOptions.RunContinuationsAsynchronously);

    private ImmutableDictionary<MessageKey, object> values = ImmutableDictionary<MessageKey, object>.Empty;

    public string Id => id;

    public string Source => source;

    public string Type => type;

    public string? Subject { get; init; }

    public DateTimeOffset? Time { get; init; }

    public IReadOnlyDictionary<string, string> Extensions { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>JSON.</summary>
    public ReadOnlyMemory<byte> Data { get; init; }

    /// <summary>Completes on the first ack or nack. Later ones are ignored.</summary>
    public Task<MessageOutcome> Settled => settled.Task;

    public void Ack() => settled.TrySetResult(new MessageOutcome(null));

    public void Nack(Exception error) => settled.TrySetResult(new MessageOutcome(error));

    public T? Get<T>(MessageKey<T> key)
        where T : class => (T?)values.GetValueOrDefault(key);

    public Message Set<T>(MessageKey<T> key, T value)
        where T : class
    {
        values = values.SetItem(key, value);
        return this;
    }

    /// <summary>The same content and values, not yet settled.</summary>
    public Message Copy() =>
        new(id, source, type) { Subject = Subject, Time = Time, Extensions = Extensions, Data = Data, values = values };

    internal void Remove(MessageKey key) => values = values.Remove(key);

    /// <summary>Takes the other's values, where it has none of its own.</summary>
    internal void InheritFrom(Message input) => values = input.values.SetItems(values);
}

/// <summary>How a message ended: acked, or nacked with an error.</summary>
public sealed record MessageOutcome(Exception? Error);

/// <summary>The key of an in-process value. Keys are compared by reference, so they cannot collide.</summary>
public abstract class MessageKey;

/// <inheritdoc/>
public sealed class MessageKey<T> : MessageKey
    where T : class;
