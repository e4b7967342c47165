using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace LoyaltyPoints.Integration.Tests.Releases;

public sealed class PromiseTests
{
    private const string Earn = "paths./v1/members/{member}/earn.post";

    [Fact]
    public void The_OpenAPI_document_keeps_what_every_release_promised()
    {
        var releases = Directory.GetFiles(Checkout.File("tests/Integration/Releases"), "*.openapi.txt");

        Assert.NotEmpty(releases);
        AssertNone(releases.SelectMany(path => Promises.BrokenBy(Promises.Document(), File.ReadAllLines(path))));
    }

    [Theory]
    [InlineData("paths", "/v1/reports/tiers", "{}", "get /v1/reports/tiers: is getTiers")]
    [InlineData($"{Earn}.responses.422", "description", "\"`limit_exceeded`\"", "422 currency_mismatch")]
    [InlineData($"{Earn}.parameters.1", "required", "true", "header Idempotency-Key is required")]
    [InlineData("components.schemas.Balance", "properties", "{}", "Balance: held is integer int64")]
    [InlineData("components.schemas.Receipt", "required", "[]", "Receipt: entry is always there")]
    [InlineData("components.schemas.Balance.properties.held", "nullable", "true", "Balance: held is never null")]
    [InlineData("components.schemas.EarnPoints", "required", """["source"]""", "EarnPoints: source is required")]
    [InlineData("components.schemas.EarnPoints.properties.amount", "type", "\"number\"", "amount is string")]
    [InlineData("components.schemas.ProgramRules.properties.shortfall", "enum", """["debt"]""", "may be forgive")]
    [InlineData("components.schemas.EarnPoints.properties", "colour", """{"type":"string"}""", null)]
    [InlineData("paths", "/v1/new", """{"post":{"requestBody":{"required":true}}}""", null)]
    public void A_change_to_the_document_is_a_break_unless_it_only_adds(
        string path, string name, string json, string? broken)
    {
        var document = Promises.Document();
        string[] released = [.. Promises.Of(document)];

        document.At(path)![name] = JsonNode.Parse(json);

        var found = string.Join('\n', Promises.BrokenBy(document, released));
        Assert.True(broken is null ? found == "" : found.Contains(broken), $"Found: {found}");
    }

    /// <summary>The build guards the released members. It takes any new one for harmless, and these are not.</summary>
    [Theory]
    [InlineData("Domain", "LoyaltyPoints.Domain")]
    [InlineData("Application", "LoyaltyPoints.Application")]
    [InlineData("Infrastructure", "LoyaltyPoints.Infrastructure")]
    [InlineData("Api", "loyalty")]
    public void A_released_type_gains_no_member_that_its_users_must_implement_or_set(string project, string assembly)
    {
        var released = File.ReadLines(Checkout.File($"src/{project}/PublicAPI.Shipped.txt"))
            .Select(line => Regex.Replace(line, "<[^<>]*>", ""))
            .CountBy(line => Regex.Match(line, @"LoyaltyPoints[\w.]+").Value)
            .ToDictionary();

        AssertNone(
            from type in Assembly.Load(assembly).GetExportedTypes()
            let owner = Regex.Replace(type.FullName!, @"`\d", "").Replace('+', '.')
            where released.ContainsKey(owner)
            from member in type.GetMembers(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
            let name = member switch
            {
                MethodInfo { IsAbstract: true, IsSpecialName: false, Name: not "<Clone>$" } => member.Name,
                PropertyInfo { GetMethod.IsAbstract: true } => $"{member.Name}.get",
                PropertyInfo when member.IsDefined(typeof(RequiredMemberAttribute)) => $"{member.Name}.get",
                _ => null,
            }
            where name is not null
            group member by $"{owner}.{name}" into overloads
            where overloads.Count() > released.GetValueOrDefault(overloads.Key)
            select overloads.Key);
    }

    private static void AssertNone(IEnumerable<string> breaks)
    {
        var found = string.Join('\n', breaks);
        Assert.True(found == "", $"These break a release:\n{found}");
    }
}
