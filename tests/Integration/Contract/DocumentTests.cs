using System.Text.Json.Nodes;
using LoyaltyPoints.Api.Hosting;
using LoyaltyPoints.Api.Http;
using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Domain.Common;

namespace LoyaltyPoints.Integration.Tests.Contract;

public sealed class DocumentTests(ServiceFixture fixture)
{
    [Fact]
    public async Task The_committed_OpenAPI_document_is_the_one_that_is_served()
    {
        var served = (await fixture.Service.Operator.SendAsync(HttpMethod.Get, "/openapi/v1.json").Expect(200)).Json;

        Assert.True(
            JsonNode.DeepEquals(
                served, JsonNode.Parse(await File.ReadAllTextAsync(Checkout.File("docs/openapi.json")))),
            "It is stale. With scripts/run serving: curl http://127.0.0.1:8080/openapi/v1.json > docs/openapi.json");
    }

    [Fact]
    public async Task A_generated_client_earns_redeems_and_reads_an_error()
    {
        var shop = await fixture.NewShopAsync();
        using var http =
            new HttpClient { DefaultRequestHeaders = { Host = shop.Host, Authorization = new("Bearer", shop.Key) } };
        var client = new Client.LoyaltyClient($"{shop.Address}", http);

        await client.EarnAsync("ann", new() { Amount = "42.50", Reference = "a" });
        var receipt = await client.RedeemAsync("ann", new() { Points = 30, Reference = "b" });
        var refused = await Assert.ThrowsAsync<Client.ApiException<Client.Problem>>(() =>
            client.RedeemAsync("ann", new() { Points = 30, Reference = "c" }));

        Assert.Equal((-30, 12), (receipt.Entry.Points, receipt.Balance.Available));
        Assert.Equal((422, "Insufficient_points"), (refused.StatusCode, $"{refused.Result.Code}"));
        Assert.Equal(2, (await client.GetLedgerAsync("ann")).Items.Count);
    }

    [Fact]
    public void The_page_of_errors_lists_every_code_with_its_status() =>
        Assert.All(Enum.GetValues<RefusalCode>(), code =>
            Assert.Contains(
                $"| {Problem.StatusOf(code)} | `{EnumNames.Of(code)}` |",
                File.ReadAllText(Checkout.File("docs/reference/errors.md"))));

    [Fact]
    public void The_page_on_operating_lists_every_setting()
    {
        var read = typeof(EnvironmentOptions).GetProperties().Select(variable => variable.Name);

        var page = File.ReadAllText(Checkout.File("docs/operations/operating.md"));
        Assert.All(read, name => Assert.Contains($"`{name}`", page));
    }
}
