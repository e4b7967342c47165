using System.Text.Json;
using LoyaltyPoints.Application.Messaging;
using Microsoft.Net.Http.Headers;

namespace LoyaltyPoints.Api.Endpoints;

/// <summary>CloudEvents' binary mode over HTTP: the attributes are ce-* headers, and the body is the data.</summary>
internal static class BinaryEvents
{
    private const string Prefix = "ce-";

    /// <summary>Some senders put the headers on a structured event too, and then the body wins.</summary>
    public static Result<Message> OpenStructuredOrBinary(this MessageIntake intake, HttpRequest request, byte[] body)
    {
        var structured = intake.Open(body);
        if (!structured.IsRefused || !request.Headers.ContainsKey($"{Prefix}specversion")
            || request.ContentType?.StartsWith("application/cloudevents", StringComparison.OrdinalIgnoreCase) == true)
        {
            return structured;
        }

        Dictionary<string, string> attributes = [];
        foreach (var (name, values) in request.Headers
            .Where(header => header.Key.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase)))
        {
            var text = values is [['"', .., '"'] quoted] ? HeaderUtilities.UnescapeAsQuotedString(quoted) : values[0];
            if (values.Count > 1 || RouteSegments.Unescape($"{text}") is not { } value)
            {
                return Refusal.Invalid(name, "must be given once, in percent-encoded UTF-8");
            }

            attributes[name[Prefix.Length..].ToLowerInvariant()] = value;
        }

        var opened = intake.Open(JsonSerializer.SerializeToUtf8Bytes(attributes));
        return opened.IsRefused ? opened : new Message(opened.Value.Id, opened.Value.Source, opened.Value.Type)
        {
            Subject = opened.Value.Subject,
            Time = opened.Value.Time,
            Extensions = opened.Value.Extensions,
            Data = body,
        };
    }
}
