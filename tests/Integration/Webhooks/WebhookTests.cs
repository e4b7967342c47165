using StandardWebhooks;

namespace LoyaltyPoints.Integration.Tests.Webhooks;

public sealed class WebhookTests(ServiceFixture fixture) : IAsyncLifetime
{
    private static readonly Dictionary<string, string> Loopback =
        new() { ["LOYALTY_WEBHOOK_NETWORKS"] = "127.0.0.0/8" };

    private TestService service = null!;
    private WebhookReceiver receiver = null!;
    private Shop shop = null!;
    private int earns;

    public async ValueTask InitializeAsync()
    {
        service = await TestService.StartAsync(
            await fixture.Postgres.CreateDatabaseAsync(), background: true, Loopback);
        receiver = await WebhookReceiver.StartAsync();
        shop = await service.NewShopAsync();
        shop.Now = DateTimeOffset.UtcNow;
    }

    public async ValueTask DisposeAsync()
    {
        await service.DisposeAsync();
        await receiver.DisposeAsync();
    }

    [Fact]
    public async Task Later_events_of_the_chosen_types_arrive_signed_and_during_a_rotation_under_both_secrets()
    {
        await EarnAsync();
        var secret = (await PutAsync("loyalty.entry.e*", "loyalty.tier.changed")).Text("secret");
        await shop.DoAsync("redeem", "zoë", new { points = 1, reference = "r" }).Expect(201);
        await EarnAsync();

        var call = Assert.Single(await receiver.WaitForAsync(1));
        new StandardWebhook(secret).Verify(call.Body, call.Headers);
        call.Event.Has("type=loyalty.entry.earn", "subject=zoë", "data.sequence=3", $"id={call.Headers["webhook-id"]}");
        Assert.ThrowsAny<Exception>(() => new StandardWebhook(secret).Verify(call.Body + " ", call.Headers));

        var newer = (await shop.PostAsync("/webhooks/hook/rotate-secret").Expect(200)).Text("secret");
        await EarnAsync();
        call = (await receiver.WaitForAsync(2))[1];
        new StandardWebhook(secret).Verify(call.Body, call.Headers);

        // This version of the package looks at the first signature alone.
        call.Headers["webhook-signature"] = call.Headers["webhook-signature"].ToString().Split(' ')[1];
        new StandardWebhook(newer).Verify(call.Body, call.Headers);

        shop.Now += TimeSpan.FromHours(24);
        await EarnAsync();
        Assert.DoesNotContain(" ", (await receiver.WaitForAsync(3))[2].Headers["webhook-signature"].ToString());
    }

    [Fact]
    public async Task A_webhook_is_failing_while_an_event_waits_to_be_tried_again_and_a_replay_of_all_sends_that()
    {
        receiver.AnswerWith(500);
        await PutAsync();
        await EarnAsync();
        await Eventually.Passes(() => shop.GetAsync("/webhooks/hook").Expect(200, "failing=true"));

        receiver.AnswerWith(200);
        await shop.PostAsync("/webhooks/hook/replay").Expect(200, "deliveries=1");

        await Eventually.Passes(() =>
            shop.GetAsync("/webhooks/hook/deliveries").Expect(200, "items.0.status=succeeded"));
        await shop.GetAsync("/webhooks").Expect(200, "items.0.failing=false");
    }

    [Fact]
    public async Task An_endpoint_gets_plain_JSON_unless_it_asks_for_what_the_CloudEvents_SDK_reads()
    {
        await PutAsync();
        await EarnAsync();
        Assert.Equal("application/json; charset=utf-8", (await receiver.WaitForAsync(1))[0].Headers.ContentType);

        var choice = new { url = receiver.Url, contentType = "application/cloudevents+json" };
        await shop.PutAsync("/webhooks/hook", choice with { contentType = "text/xml" }).Expect(400);
        await shop.PutAsync("/webhooks/hook", choice).Expect(200, $"contentType={choice.contentType}");
        await EarnAsync();

        var call = (await receiver.WaitForAsync(2))[1];
        var headers = call.Headers.ToDictionary(header => header.Key, header => $"{header.Value}");
        (await NpmPackages.AskAsync("receive", new { headers, body = call.Body }))
            .Has("type=loyalty.entry.earn", "subject=zoë", "data.sequence=2");
    }

    [Fact]
    public async Task The_secret_is_shown_only_when_it_is_made_and_changes_are_audited_without_it()
    {
        Assert.StartsWith("whsec_", (await PutAsync()).Text("secret"));

        await shop.PutAsync("/webhooks/hook", new { url = "https://shop.example/t/token?key=1" })
            .Expect(200, "secret=absent");
        await shop.GetAsync("/webhooks")
            .Expect(200, "items.0.url=https://shop.example/t/token?key=1", "items.0.secret=absent");
        await shop.DeleteAsync("/webhooks/hook").Expect(204);

        await shop.GetAsync("/webhooks/hook").Expect(404, "code=webhook_not_found");
        var audit = await shop.GetAsync("/audit")
            .Expect(200, "items.3.action=webhook.update", "items.4.action=webhook.delete");
        Assert.DoesNotMatch("whsec_|token", audit.Body);
        await shop.PutAsync("/webhooks/hook", """{"url":"file:///etc/passwd","types":["earn"]}""")
            .Expect(400, "errors.url.count=1", "errors.types[0].count=1");
    }

    [Fact]
    public async Task A_failure_is_retried_under_the_same_id_first_within_5_seconds_then_given_up_and_can_be_replayed()
    {
        receiver.AnswerWith(500);
        await PutAsync();
        await EarnAsync();
        List<TimeSpan> waits = [];

        for (var attempts = 1; attempts < 10; attempts++)
        {
            var next = Times.At((await DeliveryAsync($"attempts.count={attempts}")).Text("items.0.nextAttemptAt"));
            waits.Add(next - shop.Now);
            shop.Now = next;
            await shop.PutAsync("/rewards/wake", new { points = attempts }).Expect(200);
        }

        var failed = await DeliveryAsync("status=failed", "attempts.count=10", "attempts.9.statusCode=500");
        Assert.InRange(waits[0].TotalSeconds, 1, 3);
        Assert.InRange(waits.Sum(wait => wait.TotalHours), 18, 31);
        Assert.Equal(
            [failed.Text("items.0.eventId")],
            receiver.Calls.Select(call => call.Headers["webhook-id"].ToString()).Distinct());

        receiver.AnswerWith(204);
        await shop.PostAsync("/webhooks/hook/replay").Expect(200, "deliveries=1");
        await DeliveryAsync("status=succeeded");
        await shop.PostAsync($"/webhooks/hook/deliveries/{failed.Text("items.0.id")}/replay")
            .Expect(200, "deliveries=1");
        await DeliveryAsync("attempts.count=12");
        await shop.PostAsync("/webhooks/hook/deliveries/99/replay").Expect(404, "code=delivery_not_found");
        await shop.GetAsync("/webhooks/hook/deliveries?status=failed").Expect(200, "items.count=0");
    }

    [Fact]
    public async Task A_receiver_that_asks_for_a_pause_gets_it()
    {
        receiver.AnswerWith(429, "Retry-After", "120");
        await PutAsync();
        await EarnAsync();

        var next = Times.At((await DeliveryAsync("attempts.count=1")).Text("items.0.nextAttemptAt"));

        Assert.Equal(120, Math.Round((next - shop.Now).TotalSeconds));
    }

    [Fact]
    public async Task A_redirect_is_a_failure_and_is_not_followed()
    {
        await using var elsewhere = await WebhookReceiver.StartAsync();
        receiver.AnswerWith(307, "Location", elsewhere.Url);
        await PutAsync();
        await EarnAsync();

        await DeliveryAsync("attempts.0.statusCode=307", "status=pending");

        Assert.Empty(elsewhere.Calls);
    }

    [Fact]
    public async Task Gone_disables_a_webhook_until_it_is_put_again_and_nothing_is_lost_meanwhile()
    {
        receiver.AnswerWith(410);
        await PutAsync();
        await EarnAsync();
        await Eventually.Passes(() => shop.GetAsync("/webhooks/hook").Expect(200, "enabled=false"));
        await EarnAsync();

        receiver.AnswerWith(200);
        await PutAsync();

        Assert.Equal([1, 2], (await receiver.WaitForAsync(2)).Select(call => call.Event.Number("data.sequence")));
    }

    [Fact]
    public async Task A_receiver_that_hangs_holds_up_no_other_and_two_instances_deliver_each_event_once()
    {
        await using var second = await TestService.StartAsync(service.DatabaseAddress, background: true, Loopback);
        second.Clocks[shop.Id] = shop.Now;
        await using var slow = await WebhookReceiver.StartAsync();
        var hang = new TaskCompletionSource();
        slow.Answer = _ => hang.Task;
        await shop.PutAsync("/webhooks/a-slow-one", new { url = slow.Url }).Expect(200);
        await PutAsync();

        await Task.WhenAll(Enumerable.Range(0, 300).Select(n => (n % 2 == 0 ? shop : shop.At(second.Address))
            .DoAsync("earn", $"m{n % 20}", new { points = 1, reference = $"r{n}" }).Expect(201)));

        await Eventually.Passes(
            async () => Assert.Equal(300, await shop.CountAsync("deliveries where status = 'succeeded'")));
        Assert.Equal(
            (300, 300), (receiver.Calls.Count, receiver.Calls.DistinctBy(call => call.Event.Text("id")).Count()));
        hang.SetResult();
    }

    [Fact]
    public async Task Loopback_is_refused_at_connect_time_unless_the_operator_allows_it()
    {
        await using var strict = await TestService.StartAsync(
            await fixture.Postgres.CreateDatabaseAsync(), background: true);
        shop = await strict.NewShopAsync();
        await shop.PutAsync("/webhooks/hook", new { url = receiver.Url.Replace("127.0.0.1", "localhost") }).Expect(200);
        await EarnAsync();

        var delivery = await DeliveryAsync("attempts.count=1");

        Assert.Contains("LOYALTY_WEBHOOK_NETWORKS", delivery.Text("items.0.attempts.0.error"));
        Assert.Empty(receiver.Calls);
    }

    private Task<Reply> PutAsync(params string[] types) =>
        shop.PutAsync("/webhooks/hook", new { url = receiver.Url, types }).Expect(200);

    private Task<Reply> EarnAsync() =>
        shop.DoAsync("earn", "zoë", new { points = 5, reference = $"e{++earns}" }).Expect(201);

    private async Task<Reply> DeliveryAsync(params string[] expectations)
    {
        Reply? log = null;
        await Eventually.Passes(async () =>
            log = await shop.GetAsync("/webhooks/hook/deliveries")
                .Expect(200, [.. expectations.Select(expectation => $"items.0.{expectation}")]));
        return log!;
    }
}
