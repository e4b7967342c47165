using System.Text.Json.Nodes;

namespace LoyaltyPoints.Integration.Tests.Contract;

public sealed class RequiredFieldTests(ServiceFixture fixture)
{
    /// <summary>A failure means that a field's [RequiredField] and its validator disagree.</summary>
    [Fact]
    public async Task An_empty_object_anywhere_in_a_body_lacks_just_the_fields_that_the_document_requires()
    {
        var shop = await fixture.NewShopAsync();
        await shop.GiveAsync("ann", 1, "welcome");
        List<string> documented = [], missed = [];

        // A shop's proxy and its plugin have credentials of their own, which are checked before the body.
        foreach (var route in DocumentedRoute.All.Where(one =>
            one.Body is not null && !one.Path.Contains("/proxy/") && !one.Path.Contains("/plugin/")))
        {
            foreach (var (path, body, schema) in EmptyObjects(route.Body!["schema"]!, ""))
            {
                var refused = (await route.SendAsync(shop, body)).Json?["errors"]?.AsObject() ?? [];
                var names = refused.Select(error => $".{error.Key}");
                documented.AddRange(Required(schema).Select(name => $"{route.Path} {path}.{name}"));
                missed.AddRange(names.Where(name => name[..name.LastIndexOf('.')] == path)
                    .Select(name => $"{route.Path} {name}"));
            }
        }

        Assert.Contains("/v1/program .earn.items[0].multiplier", documented);
        Assert.Empty(missed.Except(documented));
        Assert.Empty(documented.Except(missed));
    }

    /// <summary>Of fields that can stand in for each other, the service names the first.</summary>
    private static IEnumerable<string> Required(JsonNode schema) =>
    [
        .. (schema["required"]?.AsArray() ?? []).Select(name => $"{name}"),
        .. (schema["allOf"]?.AsArray() ?? []).Select(either => either.Text("anyOf.0.required.0")),
    ];

    /// <summary>For each object that a schema can hold, the least JSON that has it empty.</summary>
    private static IEnumerable<(string Path, JsonNode Body, JsonNode Schema)> EmptyObjects(
        JsonNode schema, string path) => schema switch
        {
            _ when schema["$ref"] is { } target =>
                EmptyObjects(DocumentedRoute.Document.At($"{target}"[2..].Replace('/', '.'))!, path),
            _ when schema["oneOf"] is JsonArray choices => choices.SelectMany(choice => EmptyObjects(choice!, path)),
            _ when schema["items"] is { } item => EmptyObjects(item, $"{path}[0]")
                .Select(inner => inner with { Body = new JsonArray(inner.Body) }),
            _ when schema["properties"] is JsonObject fields => fields
                .SelectMany(
                    field => EmptyObjects(field.Value!, $"{path}.{field.Key}"),
                    (field, inner) => inner with { Body = new JsonObject { [field.Key] = inner.Body } })
                .Prepend((path, new JsonObject(), schema)),
            _ => [],
        };
}
