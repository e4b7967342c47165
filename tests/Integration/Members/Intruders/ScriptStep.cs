using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LoyaltyPoints.Integration.Tests.Members.Intruders;

internal enum Participant
{
    /// <summary>The shop's own systems, on behalf of honest members.</summary>
    Office,

    /// <summary>An honest till.</summary>
    Till,

    Stranger,

    Clerk,
}

/// <summary>One thing that someone does. It depends on no earlier reply, so a script can do without any step.</summary>
/// <param name="Action">An operation's name, or another that <see cref="ScriptRunner"/> knows.</param>
/// <param name="Subject">The member, order, path, address or time that it is about.</param>
internal sealed record ScriptStep(
    Participant Who, string Action, string Subject, object? Body = null, string EntryPoint = "route")
{
    private static readonly JsonSerializerOptions Plain =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public string Json => JsonSerializer.Serialize(Body ?? new { }, Plain);

    /// <summary>Its reference, or its order's id.</summary>
    public string Reference =>
        JsonNode.Parse(Json) is { } body && (body["reference"] ?? body["id"]) is { } own ? $"{own}" : Subject;

    public bool IsHonest => Who is Participant.Office or Participant.Till;

    public override string ToString() =>
        $"{Who,-8} {Action} {Subject} {(Body is null ? "" : Json)} by {EntryPoint}";
}
