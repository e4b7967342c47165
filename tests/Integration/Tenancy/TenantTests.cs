namespace LoyaltyPoints.Integration.Tests.Tenancy;

public sealed class TenantTests(ServiceFixture fixture)
{
    private ApiClient Operator => fixture.Service.Operator;

    [Theory]
    [InlineData("localhost:8080")]
    [InlineData("LOCALHOST.")]
    [InlineData("127.0.0.1:1")]
    [InlineData("127.8.9.10")]
    [InlineData("[::1]:8080")]
    public async Task The_default_tenant_answers_on_localhost_and_loopback(string host)
    {
        await Operator.OnHost(host).DoAsync("earn", $"m {host}", new { points = 4, reference = host }).Expect(201);

        Assert.Single(await TestPostgres.SqlAsync(
            fixture.Service.DatabaseAddress, $"select 1 from tenant_default.ledger where reference = '{host}'"));
    }

    [Fact]
    public async Task The_host_picks_the_tenant_whatever_its_case_and_port()
    {
        var shop = await fixture.NewShopAsync();

        await shop.OnHost($"{shop.Host.ToUpperInvariant()}:8443").GetAsync("/members").Expect(200);
        await shop.OnHost("nobody.test").GetAsync("/members").Expect(404, "code=tenant_not_found");
        await shop.OnHost("xn--a.test").GetAsync("/members").Expect(404, "code=tenant_not_found");
    }

    [Fact]
    public async Task A_new_tenant_works_at_once_on_an_instance_that_just_failed_to_find_it()
    {
        await using var second = await TestService.StartAsync(fixture.Service.DatabaseAddress);
        await second.Operator.OnHost("fresh-shop.test").GetAsync("/members").Expect(404);

        var created = await Operator.PostAsync("/tenants", """{"id":"fresh-shop","hosts":["Fresh-Shop.test"]}""")
            .Expect(201, "hosts.0=fresh-shop.test");

        await new ApiClient(second.Address, "fresh-shop.test", created.Text("apiKey"))
            .DoAsync("earn", "ann", new { points = 1, reference = "a" }).Expect(201);
    }

    [Fact]
    public async Task Of_many_who_create_one_tenant_at_once_one_succeeds()
    {
        var replies = await Task.WhenAll(Enumerable.Range(0, 8).Select(n =>
            Operator.PostAsync("/tenants", new { id = "contested", hosts = new[] { $"contested-{n}.test" } })));

        Assert.Single(replies, reply => reply.Status == 201);
        Assert.All(replies.Where(reply => reply.Status != 201), reply => reply.Expect(409, "code=tenant_exists"));
    }

    [Fact]
    public async Task A_host_leads_to_one_tenant_and_can_be_moved()
    {
        var (first, second) = (await fixture.NewShopAsync(), await fixture.NewShopAsync());
        var both = new { hosts = new[] { first.Host, second.Host } };
        await first.GetAsync("/members").Expect(200);

        await Operator.PostAsync("/tenants", """{"id":"thief","hosts":["127.0.0.1"]}""").Expect(409, "code=host_taken");
        await Operator.PutAsync($"/tenants/{second.Id}/hosts", both).Expect(409, "code=host_taken");
        await Operator.PutAsync($"/tenants/{first.Id}/hosts", new { hosts = new[] { $"new.{first.Host}" } })
            .Expect(200);
        await Operator.PutAsync($"/tenants/{second.Id}/hosts", both).Expect(200, "hosts.count=2");
        await Operator.PutAsync("/tenants/nobody/hosts", both).Expect(404, "code=tenant_not_found");

        await second.OnHost(first.Host).GetAsync("/members").Expect(200);
        await first.GetAsync("/members").Expect(401);
    }

    [Theory]
    [InlineData("""{"id":"a\"; drop schema loyalty; --","hosts":["a.test"]}""", "id")]
    [InlineData("""{"id":"Acme","hosts":["a.test"]}""", "id")]
    [InlineData("""{"id":"a123456789b123456789c123456789d123456789e123456789","hosts":["a.test"]}""", "id")]
    [InlineData("""{"hosts":["a.test"]}""", "id")]
    [InlineData("""{"id":"acme","hosts":[]}""", "hosts")]
    [InlineData("""{"id":"acme","hosts":["https://a.test/"]}""", "hosts[0]")]
    public async Task A_bad_tenant_is_refused_with_its_field_named(string body, string field) =>
        await Operator.PostAsync("/tenants", body).Expect(400, $"errors.{field}.count=1");

    [Fact]
    public async Task Tenants_on_a_pool_of_one_connection_never_see_each_others_rows()
    {
        await using var narrow = await TestService.StartAsync(
            $"{fixture.Service.DatabaseAddress};Maximum Pool Size=1;Timeout=60");
        Shop[] shops = [await narrow.NewShopAsync(), await narrow.NewShopAsync("""{"earn":{"points":2}}""")];
        await Task.WhenAll(shops.Select(shop => shop.FailWritesAsync("ledger", condition: "new.reference = 'bad'")));

        await Task.WhenAll(shops.Select(async (shop, index) =>
        {
            for (var round = 1; round <= 30; round++)
            {
                var expected = $"balance.available={round * (index + 1)}";
                await shop.DoAsync("earn", "ann", new { amount = 1, reference = $"r{round}" }).Expect(201, expected);
                await shop.DoAsync("earn", "ann", new { amount = 1, reference = "bad" }).Expect(500);
                using var cancel = new CancellationTokenSource(TimeSpan.FromMilliseconds(round % 4));
                await Record.ExceptionAsync(
                    () => shop.HandleAsync(new Application.Reporting.GetSummary(), cancel.Token));
                await shop.GetAsync("/members/ann").Expect(200, expected);
                await shop.GetAsync("/members").Expect(200, "items.count=1", $"items.0.{expected}");
            }
        }));

        await using var pooled = narrow.Get<Infrastructure.Persistence.Connections.Database>().Source.CreateCommand(
            "show search_path");
        Assert.Equal("\"$user\", public", await pooled.ExecuteScalarAsync());
        Assert.Empty(await shops[0].SqlAsync("select 1 from pg_tables where schemaname = 'public'"));
    }
}
