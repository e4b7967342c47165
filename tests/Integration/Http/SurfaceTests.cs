using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Integration.Tests.Http;

public sealed partial class SurfaceTests(ServiceFixture fixture)
{
    private ApiClient Stranger => fixture.Service.Operator.WithKey(null).OnHost("anywhere.test");

    [GeneratedRegex("(?:src|href)=\"([^\"]+)\"")]
    private static partial Regex Links { get; }

    [Fact]
    public async Task A_problem_has_the_standard_fields_and_a_code()
    {
        var reply = await fixture.Service.Operator.GetAsync("/members/nobody").Expect(
            404,
            "type=urn:loyaltypoints:problem:member_not_found",
            "title=Member not found",
            "status=404",
            "code=member_not_found");

        Assert.Equal("application/problem+json", reply.Headers["Content-Type"]);
        await fixture.Service.Operator.DoAsync("steal", "ann", "{}").Expect(404, "code=not_found");
        await fixture.Service.Operator.GetAsync("/members/ann/earn").Expect(405, "code=method_not_allowed");
    }

    [Fact]
    public async Task Lists_are_paged_oldest_first_and_end_with_a_null_cursor()
    {
        var shop = await fixture.NewShopAsync();
        string[] members = ["zoe", "ann", "max", "bob", "eve", "cy"];
        foreach (var member in members)
        {
            await shop.DoAsync("earn", member, new { points = 1, reference = member }).Expect(201);
            await shop.DoAsync("earn", "zoe", new { points = 1, reference = $"zoe {member}" }).Expect(201);
        }

        Assert.Equal(members, (await shop.ListAsync("/members", limit: 4)).Select(member => member.Text("id")));
        Assert.Equal(
            [1, 2, 3, 4, 5, 6, 7],
            (await shop.ListAsync("/members/zoe/ledger", limit: 2)).Select(entry => entry.Number("sequence")));
        Assert.Equal(7, (await shop.ListAsync("/audit?member=zoe", limit: 3)).Count);
        await shop.GetAsync("/members?limit=6").Expect(200, "items.count=6", "next=null");
    }

    [Fact]
    public async Task The_reference_page_needs_no_key_and_nothing_from_another_host()
    {
        var page = await Stranger.SendAsync(HttpMethod.Get, "/docs/index.html").Expect(200);

        var links = Links.Matches(page.Body).Select(link => link.Groups[1].Value).ToList();
        Assert.NotEmpty(links);
        foreach (var link in links)
        {
            Assert.DoesNotContain("//", link);
            await Stranger.SendAsync(HttpMethod.Get, new Uri(new Uri("http://here/docs/"), link).PathAndQuery)
                .Expect(200);
        }
    }

    [Fact]
    public async Task The_document_has_every_operation_with_typed_errors_and_an_example_that_is_accepted()
    {
        var shop = await fixture.NewShopAsync();
        await shop.PutAsync("/rewards/coffee", """{"points":9,"voucher":{"percentOff":100}}""").Expect(200);
        var paths =
            (await Stranger.SendAsync(HttpMethod.Get, "/openapi/v1.json").Expect(200)).Json!["paths"]!.AsObject();

        Assert.All(OperationReader.Operations.Keys, name => Assert.Contains($"/v1/members/{{member}}/{name}", paths));
        foreach (var (path, method, operation) in paths.SelectMany(
            path => path.Value!.AsObject(), (path, verb) => (path.Key, verb.Key, verb.Value!)))
        {
            Assert.Equal(
                "#/components/schemas/Problem",
                operation.Text("responses.503.content.application/problem+json.schema.$ref"));

            // No example can hold a connection code that works.
            if (path != "/v1/plugin-connections"
                && operation.Find("requestBody.content.application/json.example") is JsonObject example)
            {
                var member = path.Contains("/proof") ? "woocommerce:web:77" : "ann";
                var target = path.Replace("{member}", member).Replace("{id}", "example");
                var reply = await shop.SendAsync(
                    new HttpMethod(method.ToUpperInvariant()), target, example.ToJsonString());
                Assert.True(
                    reply.Status != 400 && operation.Find($"responses.{reply.Status}") is not null,
                    $"{path}: {reply.Body}");
            }
        }
    }

    [Fact]
    public async Task A_key_past_its_rate_is_told_when_to_retry_and_other_keys_go_on()
    {
        await using var limited = await TestService.StartAsync(
            fixture.Service.DatabaseAddress, settings: new() { ["LOYALTY_RATE_LIMIT"] = "3" });
        var shop = await fixture.NewShopAsync();
        var busy = (await shop.NewKeyAsync("read")).At(limited.Address);

        var replies = await Task.WhenAll(Enumerable.Range(0, 60).Select(_ => busy.GetAsync("/program")));

        Assert.Contains(replies, reply => reply.Status == 200);
        var refused = replies.First(reply => reply.Status != 200).Expect(429, "code=rate_limited");
        Assert.Equal("1", refused.Headers["Retry-After"]);
        await shop.At(limited.Address).GetAsync("/program").Expect(200);
    }
}
