using System.Runtime.InteropServices;
using System.Text.Json;
using CloudNative.CloudEvents;
using CloudNative.CloudEvents.SystemTextJson;
using LoyaltyPoints.Application.Messaging;

namespace LoyaltyPoints.Infrastructure.Messaging;

internal sealed class CloudEventFormat : IEventFormat
{
    public const string ContentType = "application/cloudevents+json";

    private const int MaxCauseLength = 300;

    private readonly JsonEventFormatter formatter = new();

    public Result<Message> Decode(ReadOnlyMemory<byte> body)
    {
        try
        {
            var read = formatter.DecodeStructuredModeMessage(body, contentType: null, extensionAttributes: null);
            return new Message(read.Id!, read.Source!.OriginalString, read.Type!)
            {
                Subject = read.Subject,
                Time = read.Time,
                Extensions = read.ExtensionAttributes.ToDictionary(
                    attribute => attribute.Name, attribute => attribute.Format(read[attribute]!)),
                Data = read.Data is JsonElement json
                    ? JsonMarshal.GetRawUtf8Value(json).ToArray()
                    : read.Data as byte[],
            };
        }
        catch (Exception fault) when (fault
            is JsonException or ArgumentException or FormatException or InvalidOperationException or OverflowException)
        {
            var cause = string.Concat(fault.Message.Split(" (Parameter")[0].EnumerateRunes().Take(MaxCauseLength))
                .TrimEnd('.');
            return Refusal.Invalid(
                "body", $"must be a CloudEvent, with specversion, id, source and type: {cause}");
        }
    }

    public ReadOnlyMemory<byte> Encode(Message message)
    {
        var written = new CloudEvent
        {
            Id = message.Id,
            Source = new Uri(message.Source, UriKind.RelativeOrAbsolute),
            Type = message.Type,
            Time = message.Time,
            DataContentType = "application/json",
            Data = JsonElement.Parse(message.Data.Span),
        };
        foreach (var (name, value) in message.Extensions)
        {
            written.SetAttributeFromString(name, value);
        }

        written.Subject = message.Subject;
        return formatter.EncodeStructuredModeMessage(written, out _);
    }
}
