namespace LoyaltyPoints.Integration.Tests.Programs;

public sealed class SettingLimitTests(ServiceFixture fixture)
{
    [Theory]
    [InlineData("promotions", 10_000, """{"bonus":5}""")]
    [InlineData("webhooks", 1000, """{"url":"https://crm.example/hook"}""")]
    public async Task Racing_additions_stop_at_the_limit_and_a_tenant_past_it_can_change_what_it_has(
        string kind, int limit, string body)
    {
        var shop = await fixture.NewShopAsync();
        await shop.PutAsync($"/{kind}/first", body).Expect(200);
        await CopyAsync(1, limit - 3);

        var replies = await Task.WhenAll(Enumerable.Range(0, 6).Select(n => shop.PutAsync($"/{kind}/new-{n}", body)));

        Assert.Equal([200, 200, 422, 422, 422, 422], replies.Select(reply => reply.Status).Order());
        Assert.Equal(limit, await shop.CountAsync(kind));
        await CopyAsync(limit, limit + 5);
        await shop.PutAsync($"/{kind}/first", body).Expect(200);
        await shop.PutAsync($"/{kind}/another", body).Expect(422, "code=limit_exceeded");

        async Task CopyAsync(int from, int through)
        {
            var columns = string.Join(", ", await shop.SqlAsync($"""
                select attname from pg_attribute
                where attrelid = '{kind}'::regclass and attnum > 0 and attname not in ('id', 'position')
                """));
            await shop.SqlAsync($"""
                insert into {kind} (id, {columns})
                select 'copy-' || n, {columns} from {kind}, generate_series({from}, {through}) as n where id = 'first';
                update rulebook set stamp = md5(stamp::text)::uuid
                """);
        }
    }
}
