using System.Text;
using System.Text.Json.Nodes;
using CloudNative.CloudEvents.SystemTextJson;
using LoyaltyPoints.Application.Notifications.Events;
using LoyaltyPoints.Application.Programs;

namespace LoyaltyPoints.Integration.Tests.Messaging;

public sealed class FeedTests(ServiceFixture fixture)
{
    [Fact]
    public async Task Each_entry_is_one_CloudEvent_and_what_was_not_committed_is_none()
    {
        var shop = await fixture.NewShopAsync();
        var start = (await shop.GetAsync("/events").Expect(200, "items.count=0")).Text("next");
        var earned = await shop.DoAsync("earn", "ann", new { points = 5, reference = "a" }).Expect(201);
        await shop.DoAsync("earn", "ann", new { points = 5, reference = "a" }).Expect(200);
        await shop.PostAsync("/batch", """
            {"atomic":true,"operations":[{"operation":"earn","member":"ann","points":1,"reference":"b"},
                                         {"operation":"redeem","member":"ann","points":99,"reference":"b"}]}
            """).Expect(422);

        var page = await shop.GetAsync($"/events?after={start}").Expect(
            200,
            "items.count=1",
            "items.0.data.sequence=1",
            "items.0.data.balance.available=5",
            $"items.0.data.entry={earned.Text("entry")}");

        var read = new JsonEventFormatter().DecodeStructuredModeMessage(
            Encoding.UTF8.GetBytes(page.Text("items.0")), null, null);
        Assert.Equal(
            (earned.Text("entry.id"), "loyalty.entry.earn", "ann", shop.Id.Value),
            (read.Id, read.Type, read.Subject, read["tenant"]));
        await shop.GetAsync($"/events?after={page.Text("next")}")
            .Expect(200, "items.count=0", $"next={page.Text("next")}");
        await shop.GetAsync("/events?after=2").Expect(400, "errors.after.count=1");
    }

    [Fact]
    public async Task An_event_that_commits_late_is_not_skipped()
    {
        var shop = await fixture.NewShopAsync();
        await shop.SqlAsync("""
            create function linger() returns trigger language plpgsql
            as $$ begin lock table rewards in share mode; return null; end $$;
            create constraint trigger linger after insert on ledger initially deferred
            for each row when (new.reference = 'slow') execute function linger();
            """);
        var gate = await shop.HoldOpenAsync("lock table rewards");
        var slow = shop.PostAsync("/messages", EventSteps.Earn("slow", 1, "ann"));
        await shop.BlocksSomeoneAsync(gate);
        await shop.DoAsync("earn", "bob", new { points = 1, reference = "quick" }).Expect(201);
        var first = await shop.GetAsync("/events").Expect(200, "items.count=1", "items.0.subject=bob");

        await gate.DisposeAsync();
        await slow.Expect(200);

        await shop.GetAsync($"/events?after={first.Text("next")}").Expect(200, "items.count=1", "items.0.subject=ann");
    }

    [Fact]
    public async Task A_reader_beside_writers_and_sequencers_on_two_instances_sees_every_members_events_once_in_order()
    {
        var database = await fixture.Postgres.CreateDatabaseAsync();
        await using var one = await TestService.StartAsync(database, background: true);
        await using var two = await TestService.StartAsync(database, background: true);
        var shop = await one.NewShopAsync();
        ApiClient[] instances = [shop, shop.At(two.Address)];

        var writing = Parallel.ForAsync(0, 1200, new ParallelOptions { MaxDegreeOfParallelism = 16 }, async (n, _) =>
            await instances[n % 2].DoAsync("earn", $"m{n % 7}", new { points = 1, reference = $"r{n}" }).Expect(201));
        List<JsonNode> seen = [];
        var after = "0";
        for (var (polls, wasLast) = (0, false); !wasLast; polls++)
        {
            var isWritten = writing.IsCompleted;
            var page = await instances[polls % 2].GetAsync($"/events?limit=50&after={after}").Expect(200);
            seen.AddRange(page.Items());
            (after, wasLast) = (page.Text("next"), isWritten && page.Items().Count == 0);
        }

        await writing;
        Assert.Equal(1200, seen.Count);
        Assert.All(seen.GroupBy(sent => sent.Text("subject")), member =>
            Assert.Equal(
                Enumerable.Range(1, member.Count()), member.Select(sent => (int)sent.Number("data.sequence"))));
    }

    [Fact]
    public async Task A_tier_changes_by_an_earn_a_refund_a_new_version_and_a_new_month_with_one_event_each()
    {
        const string Tiers =
            """{"timeZone":"Asia/Tokyo","tiers":{"windowMonths":1,"levels":[{"name":"Gold","threshold":100}]}}""";
        var shop = await fixture.NewShopAsync(Tiers, now: "2025-03-10");
        await shop.DoAsync("earn", "ann", new { amount = 100, reference = "a" }).Expect(201);
        await shop.DoAsync("refund", "ann", new { amount = 1, purchase = "a", reference = "a" }).Expect(201);
        await shop.PutAsync("/program", Tiers.Replace("100", "50")).Expect(200);

        foreach (var (now, count) in new[]
        {
            ("2025-03-10", 3),
            ("2025-03-31T14:59:59Z", 3),
            ("2025-03-31T15:00:00Z", 4),
            ("2025-06-01", 4),
        })
        {
            shop.Now = Times.At(now);
            await RunToEndAsync(shop, new ReviewProgram());
            Assert.Equal(count, (await OfTypeAsync(shop, EventTypes.TierChanged)).Count);
        }

        Assert.Equal(
            ["null Gold", "Gold null", "null Gold", "Gold null"],
            (await OfTypeAsync(shop, EventTypes.TierChanged))
                .Select(sent => $"{sent.Text("data.from")} {sent.Text("data.to")}"));
    }

    [Theory]
    [InlineData("rolling")]
    [InlineData("inactivity")]
    public async Task What_is_left_of_points_is_warned_of_once_the_set_days_before_they_expire(string kind)
    {
        var shop = await fixture.NewShopAsync(
            $$$"""{"expiryWarningDays":3,"expiry":{"kind":"{{{kind}}}","days":9}}""", now: "2025-03-01");
        await shop.DoAsync("earn", "ann", new { points = 10, reference = "a" }).Expect(201);
        await shop.DoAsync("earn", "ann", new { points = 5, reference = "b" }).Expect(201);
        await shop.DoAsync("redeem", "ann", new { points = 2, reference = "c" }).Expect(201);

        foreach (var (now, count) in new[] { ("2025-03-07T23:59:59Z", 0), ("2025-03-08", 1), ("2025-03-09", 1) })
        {
            shop.Now = Times.At(now);
            await RunToEndAsync(shop, new WarnOfExpiry());
            Assert.Equal(count, (await OfTypeAsync(shop, EventTypes.PointsExpiring)).Count);
        }

        (await OfTypeAsync(shop, EventTypes.PointsExpiring))[0].Has(
            "subject=ann", "data.points=13", "data.expiresAt=2025-03-11T00:00:00Z");
    }

    [Fact]
    public async Task The_background_warns_expires_and_prunes_by_itself_and_an_old_cursor_is_told_so()
    {
        await using var service = await TestService.StartAsync(
            await fixture.Postgres.CreateDatabaseAsync(), background: true);
        var shop = await service.NewShopAsync("""{"expiry":{"kind":"rolling","days":20}}""", now: "2025-03-01");
        await shop.PutAsync("/webhooks/log", new { url = "http://127.0.0.1:1/" }).Expect(200);
        await shop.PostAsync("/messages", EventSteps.Earn("a", 5)).Expect(200);
        shop.Now = Times.At("2025-03-10");
        await Eventually.Passes(async () => Assert.Equal(2, await shop.CountAsync("deliveries")));

        shop.Now = Times.At("2025-04-20");

        await Eventually.Passes(
            () => shop.GetAsync("/events").Expect(200, "items.count=1", "items.0.type=loyalty.entry.expire"));
        await shop.GetAsync("/events?after=1").Expect(410, "code=cursor_expired");
        await shop.GetAsync("/events?after=2").Expect(200, "items.count=1");
        Assert.Equal(
            (0, 0), (await shop.CountAsync("inbox"), await shop.CountAsync("deliveries where event_position < 3")));
        await shop.PostAsync("/messages", EventSteps.Earn("a", 5)).Expect(200, "results.0.status=200");
    }

    [Fact]
    public async Task An_erased_members_events_lose_their_subject()
    {
        var shop = await fixture.NewShopAsync();
        await shop.DoAsync("earn", "ann@example.com", new { points = 5, reference = "a" }).Expect(201);
        var account = (await shop.GetAsync("/events")).Text("items.0.account");

        await shop.DeleteAsync("/members/ann@example.com").Expect(204);

        var page = await shop.GetAsync("/events")
            .Expect(200, "items.1.type=loyalty.entry.erase", $"items.1.account={account}");
        Assert.DoesNotContain("ann@", page.Body);
    }

    private static async Task RunToEndAsync(Shop shop, MediatR.IRequest<Domain.Common.Result<bool>> step)
    {
        while ((await shop.HandleAsync(step)).Value)
        {
        }
    }

    private static async Task<List<JsonNode>> OfTypeAsync(Shop shop, string type) =>
        (await shop.ListAsync("/events")).FindAll(sent => sent.Text("type") == type);
}
