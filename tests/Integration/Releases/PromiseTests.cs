using System.Text.Json.Nodes;

namespace LoyaltyPoints.Integration.Tests.Releases;

public sealed class PromiseTests
{
    private const string Earn = "paths./v1/members/{member}/earn.post";
    private const string BothBreaks = "DELETE /v1/keys/{id}, Balance.held";

    [Fact]
    public void The_OpenAPI_document_keeps_what_every_release_promised()
    {
        var releases = Directory.GetFiles(Checkout.File("tests/Integration/Releases"), "*.openapi.txt");
        var changelog = File.ReadAllText(Checkout.File("CHANGELOG.md"));

        var breaks = releases.SelectMany(path => OpenApiPromises.Unannounced(
            OpenApiPromises.BrokenBy(OpenApiPromises.Document(), File.ReadAllLines(path)),
            changelog,
            Path.GetFileName(path).Replace(".openapi.txt", "")));

        Assert.NotEmpty(releases);
        var found = string.Join('\n', breaks.Select(line => $"`{OpenApiPromises.Subject(line)}` for {line}"));
        Assert.True(found == "", $"These break a release. Undo each, or name it in CHANGELOG.md:\n{found}");
    }

    [Theory]
    [InlineData("paths", "/v1/reports/tiers", "{}", "get /v1/reports/tiers: is getTiers")]
    [InlineData($"{Earn}.responses.422", "description", "\"`limit_exceeded`\"", "422 currency_mismatch")]
    [InlineData($"{Earn}.parameters.1", "required", "true", "header Idempotency-Key is required")]
    [InlineData("components.schemas.Balance", "properties", "{}", "Balance: held is integer int64")]
    [InlineData("components.schemas.Receipt", "required", "[]", "Receipt: entry is always there")]
    [InlineData("components.schemas.Balance.properties.held", "nullable", "true", "Balance: held is never null")]
    [InlineData("components.schemas.EarnPoints", "required", """["source"]""", "EarnPoints: source is required")]
    [InlineData("components.schemas.EarnPoints.properties.amount.oneOf.0", "type", "\"number\"", "amount is string")]
    [InlineData("components.schemas.EarnPoints.allOf.0.anyOf.1", "required", """["tags"]""", "or tags is required")]
    [InlineData("components.schemas.RewardInput", "required", """["name"]""", "RewardInput: name is required")]
    [InlineData("components.schemas.ProgramRules.properties.shortfall", "enum", """["debt"]""", "may be forgive")]
    [InlineData("components.schemas.EarnPoints.properties", "colour", """{"type":"string"}""", null)]
    [InlineData("paths", "/v1/new", """{"post":{"requestBody":{"required":true}}}""", null)]
    public void A_change_to_the_document_is_a_break_unless_it_only_adds(
        string path, string name, string json, string? broken)
    {
        var document = OpenApiPromises.Document();
        string[] released = [.. OpenApiPromises.Of(document)];

        document.At(path)![name] = JsonNode.Parse(json);

        var found = string.Join('\n', OpenApiPromises.BrokenBy(document, released));
        Assert.True(broken is null ? found == "" : found.Contains(broken), $"Found: {found}");
    }

    [Fact]
    public void A_request_is_held_to_a_release_that_had_one_schema_for_it_and_its_reply()
    {
        var document = OpenApiPromises.Document();
        document.At("components.schemas.RewardInput.properties.stock")!["nullable"] = false;

        var released = File.ReadAllLines(Checkout.File("tests/Integration/Releases/0.2.0.openapi.txt"));
        Assert.Contains("Reward: stock takes null", OpenApiPromises.BrokenBy(document, released));
    }

    [Theory]
    [InlineData("Gone: `DELETE /v1/keys/{id}` and `Balance.held`.", "", "")]
    [InlineData("Gone: `DELETE /v1/keys/{id}`.", "", "Balance.held")]
    [InlineData("Gone: `Balance.held`.", "", "DELETE /v1/keys/{id}")]
    [InlineData("`PUT /v1/keys/{id}`, `DELETE /v1/keys`, `Balance`, `held`, Balance.held", "", BothBreaks)]
    [InlineData("", "New: `DELETE /v1/keys/{id}` and `Balance.held`.", BothBreaks)]
    public void A_break_is_let_through_only_if_a_later_section_of_the_changelog_names_it(
        string later, string ofTheRelease, string unannounced)
    {
        var document = OpenApiPromises.Document();
        string[] released = [.. OpenApiPromises.Of(document)];
        document["paths"]!.AsObject().Remove("/v1/keys/{id}");
        document.At("components.schemas.Balance.properties.held")!["nullable"] = true;
        var changelog = $"## Unreleased\n{later}\n## 1.0.0\n{ofTheRelease}\n";

        var found = OpenApiPromises.Unannounced(OpenApiPromises.BrokenBy(document, released), changelog, "1.0.0");

        Assert.Equal(unannounced, string.Join(", ", found.Select(OpenApiPromises.Subject).Distinct()));
    }
}
