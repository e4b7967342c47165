namespace LoyaltyPoints.Integration.Tests.Tenancy;

public sealed class KeyTests(ServiceFixture fixture)
{
    [Fact]
    public async Task A_request_with_no_key_or_a_wrong_one_is_unauthenticated()
    {
        var (shop, other) = (await fixture.NewShopAsync(), await fixture.NewShopAsync());
        await other.GetAsync("/members").Expect(200);

        foreach (var key in (string?[])[null, "", "lp_wrong", other.Key])
        {
            var reply = await shop.WithKey(key).GetAsync("/members").Expect(401, "code=unauthenticated");
            Assert.Equal("Bearer", reply.Headers["WWW-Authenticate"]);
        }

        await shop.WithKey(TestService.OperatorKey).GetAsync("/members").Expect(200);
    }

    [Theory]
    [InlineData("read", 200, 403, 403)]
    [InlineData("write", 403, 201, 403)]
    [InlineData("admin", 200, 201, 200)]
    public async Task A_scope_allows_its_own_routes(string scope, int reading, int writing, int administering)
    {
        var client = await (await fixture.NewShopAsync()).NewKeyAsync(scope);

        await client.GetAsync("/members").Expect(reading);
        await client.DoAsync("earn", "ann", new { points = 1, reference = "a" }).Expect(writing);
        await client.PostAsync("/quote", new { amount = 1 }).Expect(200);
        await client.PutAsync("/program", "{}").Expect(administering);
        await client.GetAsync("/keys").Expect(administering);
        await client.DeleteAsync("/members/ann").Expect(administering == 200 ? 204 : 403);
        await client.PostAsync("/tenants", """{"id":"mine","hosts":["mine.test"]}""").Expect(403, "code=forbidden");
    }

    [Fact]
    public async Task A_secret_is_shown_once_and_stored_nowhere()
    {
        var shop = await fixture.NewShopAsync();

        var secret = (await shop.NewKeyAsync("read")).Key!;

        Assert.DoesNotContain(secret, (await shop.GetAsync("/keys").Expect(200, "items.count=2")).Body);
        Assert.DoesNotContain(await shop.DumpAsync(), row => row.Contains(secret[3..]));
    }

    [Fact]
    public async Task A_revoked_key_stops_at_once_here_and_soon_on_another_instance()
    {
        await using var second = await TestService.StartAsync(fixture.Service.DatabaseAddress);
        var shop = await fixture.NewShopAsync();
        var issued = await shop.PostAsync("/keys", """{"name":"till","scopes":["read"]}""").Expect(201);
        var till = shop.WithKey(issued.Text("apiKey"));
        await till.GetAsync("/members").Expect(200);
        await till.At(second.Address).GetAsync("/members").Expect(200);

        await shop.DeleteAsync($"/keys/{issued.Text("id")}").Expect(204);

        await till.GetAsync("/members").Expect(401);
        second.Clocks.Skip(TimeSpan.FromSeconds(4));
        await till.At(second.Address).GetAsync("/members").Expect(401);
        await shop.DeleteAsync("/keys/none").Expect(404, "code=key_not_found");
        Assert.Equal(
            ["tenant.create", "key.create", "key.create", "key.revoke"],
            (await shop.ListAsync("/audit")).Select(record => record.Text("action")));
    }
}
