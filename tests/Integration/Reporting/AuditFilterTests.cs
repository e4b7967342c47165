using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Infrastructure.Persistence.Auditing;
using LoyaltyPoints.Infrastructure.Persistence.Transactions;
using Microsoft.Extensions.DependencyInjection;

namespace LoyaltyPoints.Integration.Tests.Reporting;

public sealed class AuditFilterTests(ServiceFixture fixture)
{
    /// <summary>Three full blocks and a tail. The clock jumps back now and then.</summary>
    private const string Records = """
        insert into audit (at, actor, action, location)
        select timestamptz '2024-01-01Z' + (case when n % 5000 = 0 then 0 else n end) * interval '1 minute',
            case when n % 3001 = 0 then 'rare' when n < 300 then 'old' else 'till-' || n % 40 end,
            case when n % 700 = 0 then 'reward.update' else 'note' end,
            case when n % 40 = 1 then 'graz' end
        from generate_series(1, 26000) as n
        """;

    [Fact]
    public async Task A_name_finds_all_who_have_it_now_in_any_case_and_an_actor_only_itself()
    {
        var shop = await fixture.OpenAsync();
        var id = (await shop.PostAsync("/keys", """{"name":"Özlem","scopes":["till"]}""").Expect(201)).Text("id");
        await shop.SqlAsync($"""
            insert into audit (at, actor, action) select now(), actor, 'note'
            from unnest(array['key:{id}', 'console:key:{id}', 'key:other', 'connector:gone', 'system']) as actor
            """);
        var second = await shop.PostAsync("/keys", """{"name":"ÖZLEM","scopes":["till"]}""").Expect(201);
        await shop.WithKey(second.Text("apiKey")).BuyAsync("ann", 1, "a");

        await shop.GetAsync("/audit?actor=%C3%B6zlem")
            .Expect(200, "items.count=3", "items.1.actorName=Özlem", "items.2.actorName=ÖZLEM");
        await shop.GetAsync("/audit?actor=%C3%B6zlem&member=ann").Expect(200, "items.count=1");
        await shop.GetAsync($"/audit?actor=key:{id}").Expect(200, "items.count=1");
        await shop.GetAsync("/audit?actor=gone").Expect(200, "items.count=1", "items.0.actorName=gone");
        await shop.GetAsync("/audit?actor=system").Expect(200, "items.0.actorName=The service");
        await shop.GetAsync("/audit?actor=nobody").Expect(200, "items.count=0");
    }

    [Fact]
    public async Task Spans_give_the_same_records_as_a_scan_in_both_directions()
    {
        var shop = await fixture.OpenAsync();
        await shop.SqlAsync(Records);
        await AddSpansAsync(shop);
        Assert.Equal(["0", "1", "2"], await shop.SqlAsync("select distinct block::text from audit_spans order by 1"));

        var day = new DateTimeOffset(2024, 1, 1, 0, 0, 0, TimeSpan.Zero);
        (AuditFilter Filter, string Sql)[] cases =
        [
            (new(Actor: "rare"), "actor = 'rare'"),
            (new(Actor: "old"), "actor = 'old'"),
            (new(Actor: "absent"), "false"),
            (new("reward"), "action = 'reward.update'"),
            (new("reward", "till-20"), "action = 'reward.update' and actor = 'till-20'"),
            (new() { Location = "graz" }, "location = 'graz'"),
            (new(Until: day.AddHours(1)), "at < '2024-01-01 01:00Z'"),
            (new(From: day.AddHours(134), Until: day.AddHours(139)),
                "at >= '2024-01-06 14:00Z' and at < '2024-01-06 19:00Z'"),
        ];
        foreach (var (filter, sql) in cases)
        {
            var expected = await shop.SqlAsync($"select position::text as id from audit where {sql} order by position");
            Assert.Equal(expected, await ListAsync(shop, filter, newestFirst: false));
            Assert.Equal(expected.AsEnumerable().Reverse(), await ListAsync(shop, filter, newestFirst: true));
        }
    }

    [Fact]
    public async Task A_block_waits_for_a_record_that_is_committed_late()
    {
        var shop = await fixture.OpenAsync();
        await using var slow = await shop.ConnectAsync();
        await TestPostgres.SqlAsync(
            slow, "begin; insert into audit (at, actor, action) values (now(), 'late', 'note')");
        await shop.SqlAsync(Records);

        await AddSpansAsync(shop);
        await TestPostgres.SqlAsync(slow, "commit");
        await AddSpansAsync(shop);

        Assert.Equal(1, await shop.CountAsync("audit_spans where actor = 'late'"));
        await shop.GetAsync("/audit?actor=late").Expect(200, "items.count=1");
    }

    private static async Task<List<string>> ListAsync(Shop shop, AuditFilter filter, bool newestFirst)
    {
        List<string> ids = [];
        for (var cursor = ""; cursor is not null;)
        {
            var request = PageRequest.Parse(cursor, "150").Value with { NewestFirst = newestFirst };
            var page = (await shop.HandleAsync(new ListAudit(null, filter, request))).Value;
            ids.AddRange(page.Items.Select(record => $"{record.Id}"));
            cursor = page.Next;
        }

        return ids;
    }

    private async Task AddSpansAsync(Shop shop)
    {
        using var inTenant = CurrentTenant.Enter(shop.Id);
        var job = new AuditSpanJob(fixture.Service.Services.GetRequiredService<EfTransactionManager>());
        while (await job.RunAsync(TestContext.Current.CancellationToken))
        {
        }
    }
}
