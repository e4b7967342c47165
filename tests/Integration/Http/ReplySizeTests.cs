namespace LoyaltyPoints.Integration.Tests.Http;

public sealed class ReplySizeTests(ServiceFixture fixture)
{
    [Theory]
    [InlineData("PUT /members/x", """{"cards":[LIST]}""", "\"\"", 200_000)]
    [InlineData("PUT /members/x", """{"cards":[LIST]}""", "1", 200_000)]
    [InlineData("PUT /program", """{"earn":{"items":[LIST]}}""", "{}", 200_000)]
    [InlineData("PUT /program", """{"tiers":{"levels":[LIST]}}""", """{"name":"","threshold":-1}""", 30_000)]
    [InlineData("PUT /webhooks/x", """{"url":"https://crm.example","types":[LIST]}""", "\"\"", 200_000)]
    [InlineData("PUT /orders/x", """{"lines":[LIST]}""", "{}", 1000)]
    [InlineData("PUT /orders/x", """{"lines":[LIST]}""", "{}", 200_000)]
    [InlineData("POST /keys", """{"scopes":[LIST]}""", "\"\"", 200_000)]
    public async Task A_long_list_of_bad_entries_gets_a_short_refusal(
        string route, string body, string entry, int count)
    {
        var shop = await fixture.NewShopAsync();
        var json = body.Replace("LIST", string.Join(',', Enumerable.Repeat(entry, count)));

        var reply = await shop.SendAsync(new(route.Split(' ')[0]), $"/v1{route.Split(' ')[1]}", json).Expect(400);

        Assert.InRange(reply.Body.Length, 100, 4000);
    }

    [Fact]
    public async Task A_batch_of_operations_with_many_faults_each_gets_a_reply_no_longer_than_the_limit_of_a_request()
    {
        var shop = await fixture.NewShopAsync();
        var unknown = string.Join(',', Enumerable.Range(0, 60).Select(number => $"\"f{number}\":0"));
        var operations = Enumerable.Repeat($$"""{"operation":"order","id":"1",{{unknown}}}""", 1000);

        var reply = await shop.PostAsync("/batch", $$"""{"operations":[{{string.Join(',', operations)}}]}""");

        reply.Expect(200, "results.999.status=400");
        Assert.InRange(reply.Body.Length, 1000, 1024 * 1024);
    }
}
