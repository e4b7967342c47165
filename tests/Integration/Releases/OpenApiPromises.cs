using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace LoyaltyPoints.Integration.Tests.Releases;

/// <summary>What an OpenAPI document lets a caller rely on, as lines that a later document must keep.</summary>
internal static partial class OpenApiPromises
{
    private const string Demand = " is required";

    [GeneratedRegex(@"(?<=`)\w+(?=`)")]
    private static partial Regex ErrorCode { get; }

    [GeneratedRegex(@"(?<=#/components/schemas/)\w+")]
    private static partial Regex SchemaName { get; }

    [GeneratedRegex(@"\BInput\b")]
    private static partial Regex InputSuffix { get; }

    public static JsonNode Document() => JsonNode.Parse(File.ReadAllText(Checkout.File("docs/openapi.json")))!;

    /// <summary>What is gone, and what is newly demanded of a route or a body that was released.</summary>
    public static IEnumerable<string> BrokenBy(JsonNode document, string[] released)
    {
        var (now, owners) = (Of(document), released.Select(Owner).ToHashSet());
        if (!released.Any(InputSuffix.IsMatch))
        {
            // Up to 0.2.0, one schema such as Reward stood for both RewardInput and Reward.
            now = [.. now.Select(line => InputSuffix.Replace(line, ""))];
        }

        return released.Except(now).Where(line => !IsDemand(line))
            .Concat(now.Except(released).Where(line => IsDemand(line) && owners.Contains(Owner(line))));

        static bool IsDemand(string line) => line.EndsWith(Demand, StringComparison.Ordinal);
        static string Owner(string line) => line.Split(':')[0];
    }

    /// <summary>The breaks of a release that no later section of the changelog names.</summary>
    public static IEnumerable<string> Unannounced(IEnumerable<string> breaks, string changelog, string version)
    {
        var heading = changelog.IndexOf($"\n## {version}\n", StringComparison.Ordinal);
        Assert.True(heading >= 0, $"The changelog has no heading for {version}.");
        var later = changelog[..heading];
        return breaks.Where(line => !later.Contains($"`{Subject(line)}`", StringComparison.Ordinal));
    }

    /// <summary>What a promise is about: a route, as "GET /v1/program", or a field, as "Balance.held".</summary>
    public static string Subject(string line)
    {
        var words = line.Split(' ');
        if (words[0].EndsWith(':'))
        {
            return $"{words[0].TrimEnd(':')}.{words[1]}";
        }

        return $"{words[0].ToUpperInvariant()} {words[1].TrimEnd(':')}";
    }

    public static List<string> Of(JsonNode document)
    {
        var schemas = document.At("components.schemas")!;
        var routes = Members(document["paths"])
            .SelectMany(path => Members(path.Node), (path, verb) => (Name: $"{verb.Name} {path.Name}", verb.Node))
            .ToList();
        var (sent, received) = (Reached("requestBody"), Reached("responses"));
        return
        [
            .. routes.SelectMany(route => OfRoute(route.Node).Select(line => $"{route.Name}: {line}")),
            .. Members(schemas).SelectMany(schema =>
                OfSchema(schema.Node, sent.Contains(schema.Name), received.Contains(schema.Name))
                    .Select(line => $"{schema.Name}: {line}")),
        ];

        HashSet<string> Reached(string part)
        {
            HashSet<string> names = [];
            routes.ForEach(route => Visit(route.Node[part]));
            return names;

            void Visit(JsonNode? node)
            {
                foreach (var name in SchemaName.Matches($"{node}").Select(match => match.Value).Where(names.Add))
                {
                    Visit(schemas[name]);
                }
            }
        }
    }

    private static IEnumerable<string> OfRoute(JsonNode route) =>
    [
        $"is {route["operationId"]}",
        .. Items(route["parameters"]).SelectMany(input =>
            OfInput($"{input["in"]} {input["name"]}", input, Shape(input["schema"]))),
        .. OfInput("body", route["requestBody"], Content(route["requestBody"])),
        .. Members(route["responses"]).SelectMany(reply => (reply.Name is ['2', ..]
                ? Content(reply.Node).DefaultIfEmpty("is empty")
                : ErrorCode.Matches(reply.Node.Text("description")).Select(code => code.Value))
            .Select(line => $"{reply.Name} {line}")),
    ];

    private static IEnumerable<string> OfInput(string name, JsonNode? input, IEnumerable<string> shape) =>
        shape.Select(line => $"{name} {line}").Concat(input.FindText("required") == "true" ? [name + Demand] : []);

    private static IEnumerable<string> OfSchema(JsonNode schema, bool isSent, bool isReceived)
    {
        var required = Items(schema["required"]).Select(name => $"{name}").ToList();
        foreach (var either in Items(schema["allOf"]).Where(_ => isSent))
        {
            yield return string.Join(" or ", Items(either["anyOf"]).Select(one => one.Text("required.0"))) + Demand;
        }

        foreach (var (name, field) in Members(schema["properties"]))
        {
            var mayBeNull = Items(field["oneOf"]).Append(field).Any(choice => (bool?)choice["nullable"] == true);
            string?[] lines =
            [
                .. Shape(field).Select(line => $"{name} {line}"),
                isSent && mayBeNull ? $"{name} takes null" : null,
                isSent && required.Contains(name) ? name + Demand : null,
                isReceived && !mayBeNull ? $"{name} is never null" : null,
                isReceived && required.Contains(name) ? $"{name} is always there" : null,
            ];
            foreach (var line in lines.OfType<string>())
            {
                yield return line;
            }
        }
    }

    private static IEnumerable<string> Content(JsonNode? message) => Members(message?["content"])
        .SelectMany(media => Shape(media.Node["schema"]), (media, line) => $"{media.Name} {line}");

    private static IEnumerable<string> Shape(JsonNode? schema) => schema switch
    {
        _ when schema?["oneOf"] is { } choices => Items(choices).SelectMany(Shape),
        _ when schema?["$ref"] is { } target => [$"is {SchemaName.Match($"{target}")}"],
        _ when schema?["enum"] is { } values => Items(values).Select(value => $"may be {value}"),
        _ when (schema?["items"] ?? schema?["additionalProperties"]) is JsonObject { Count: > 0 } item =>
            Shape(item).Select(line => $"{schema!["type"]} item {line}"),
        _ => [$"is {schema?["type"] ?? "anything"} {schema?["format"]}".TrimEnd()],
    };

    private static IEnumerable<JsonNode> Items(JsonNode? list) => (list?.AsArray() ?? []).OfType<JsonNode>();

    private static IEnumerable<(string Name, JsonNode Node)> Members(JsonNode? map) =>
        (map?.AsObject() ?? []).Select(member => (member.Key, member.Value!));
}
