using System.Net;
using System.Text.Json.Nodes;
using LoyaltyPoints.Infrastructure.Messaging;
using RabbitMQ.Client;

namespace LoyaltyPoints.Integration.Tests.Messaging;

/// <summary>Each test has a database of its own. They take turns on the broker's queues.</summary>
public sealed class BrokerTests(ServiceFixture fixture, BrokerFixture broker)
    : IClassFixture<BrokerFixture>, IAsyncLifetime
{
    private TestService observer = null!;
    private Shop shop = null!;

    public async ValueTask InitializeAsync()
    {
        observer = await TestService.StartAsync(await fixture.Postgres.CreateDatabaseAsync());
        shop = await observer.NewShopAsync();
        await broker.ResetAsync($"{shop.Id}.loyalty.entry.*");
    }

    public ValueTask DisposeAsync() => observer.DisposeAsync();

    [Fact]
    public async Task An_operation_comes_in_and_its_event_goes_out_as_the_feed_has_it()
    {
        await using var service = await ConsumeAsync(observer.DatabaseAddress);

        await broker.SendAsync([EventSteps.Earn("a", 5, tenant: shop)]);

        var published = Assert.Single(await CollectAsync(BrokerFixture.Subscriber, 1));
        Assert.Equal($"{shop.Id}.loyalty.entry.earn", published.RoutingKey);
        Assert.Equal(
            ("application/cloudevents+json", true),
            (published.BasicProperties.ContentType, published.BasicProperties.Persistent));
        var (sent, fed) =
            (JsonNode.Parse(published.Body.Span)!.AsObject(), (await shop.ListAsync("/events"))[0].AsObject());
        Assert.Equal(Times.At(fed.Text("time")), Times.At(sent.Text("time")));
        Assert.True(sent.Remove("time") && fed.Remove("time") && JsonNode.DeepEquals(fed, sent), $"{sent}");
        await shop.GetAsync("/audit?member=ann").Expect(200, "items.0.actor=broker");
    }

    [Fact]
    public async Task An_order_comes_in_and_its_older_version_after_it_changes_nothing()
    {
        await using var service = await ConsumeAsync(observer.DatabaseAddress);
        var newest = new { id = "o1", amount = 30, updatedAt = "2025-01-02T00:00:00Z" };
        var older = newest with { amount = 80, updatedAt = "2025-01-01T00:00:00Z" };

        await broker.SendAsync([EventSteps.Of("a", "order", "ann", newest, shop)]);
        var published = Assert.Single(await CollectAsync(BrokerFixture.Subscriber, 1));
        await broker.SendAsync([EventSteps.Of("b", "order", "ann", older, shop)]);

        Assert.Equal($"{shop.Id}.loyalty.entry.earn", published.RoutingKey);
        await Eventually.Passes(async () => Assert.Equal(2, await shop.CountAsync("inbox")));
        await shop.GetAsync("/members/ann").Expect(200, "balance.available=30");
    }

    [Fact]
    public async Task What_is_malformed_refused_or_out_of_tries_is_dead_lettered_with_its_reason()
    {
        await using var service = await ConsumeAsync(observer.DatabaseAddress);
        await shop.DoAsync("earn", "ann", new { points = 1, reference = "opening" }).Expect(201);

        await broker.SendAsync(
        [
            "not json", EventSteps.Earn("no tenant", 1), EventSteps.Earn("a", 1).With("tenant", "nobody"),
            EventSteps.Of("b", "redeem", "ann", new { points = 2, reference = "b" }, shop),
        ]);
        await broker.SendAsync(
            [EventSteps.Of("c", "refund", "ann", new { purchase = "never", reference = "c" }, shop)],
            Broker.RetrySeconds.Length);

        var dead = await CollectAsync(Broker.DeadLetters, 5);
        Assert.Equal(
            ["insufficient_points", "invalid_request", "invalid_request", "purchase_not_found", "tenant_not_found"],
            dead.Select(message => BrokerFixture.Header(message, "loyalty-code")).Order());
        Assert.Contains(
            dead,
            message => BrokerFixture.Header(message, "loyalty-reason") == "This takes 2 points; 1 are available.");
        Assert.Contains(dead, message => message.Body.Span.SequenceEqual("not json"u8));
    }

    [Fact]
    public async Task A_refund_that_overtook_its_purchase_is_applied_later_and_the_rest_of_its_batch_only_once()
    {
        await using var service = await ConsumeAsync(observer.DatabaseAddress);
        var refund = EventSteps.Of("f", "refund", "ann", new { purchase = "sale", reference = "f" }, shop);

        await broker.SendAsync(
            [new[] { EventSteps.Earn("a", 5, tenant: shop), refund, EventSteps.Earn("b", 2, tenant: shop) }]);
        await Eventually.Passes(async () => Assert.Equal(1u, await broker.CountAsync(Broker.RetryQueue(5))));
        await broker.SendAsync([EventSteps.Earn("sale", 30, tenant: shop)]);

        await Eventually.Passes(
            () => shop.GetAsync("/members/ann/ledger").Expect(200, "items.count=4", "items.3.balance.available=7"));
        Assert.Empty(await broker.TakeAsync(Broker.DeadLetters));
    }

    [Fact]
    public async Task A_batch_whose_last_part_has_not_committed_is_still_the_brokers()
    {
        await shop.DoAsync("earn", "bob", new { points = 1, reference = "opening" }).Expect(201);
        await using var relay = new LoopbackRelay(new IPEndPoint(IPAddress.Loopback, broker.Server.Port));
        await using var service = await ConsumeAsync(observer.DatabaseAddress, relay.Port);
        var outside = await shop.HoldOpenAsync("select 1 from accounts for update");
        await broker.SendAsync([new[] { EventSteps.Earn("a", 5, "ann", shop), EventSteps.Earn("b", 2, "bob", shop) }]);
        await shop.BlocksSomeoneAsync(outside);

        relay.IsDown = true;

        await Eventually.Passes(async () => Assert.Equal(1u, await broker.CountAsync(Broker.Operations)));
        await outside.DisposeAsync();
        relay.IsDown = false;
        await Eventually.Passes(async () => Assert.Equal(0u, await broker.CountAsync(Broker.Operations)));
        await shop.GetAsync("/reports/summary").Expect(200, "outstanding=8");
    }

    [Fact]
    public async Task A_database_outage_pauses_consumption_and_dead_letters_nothing()
    {
        await using var proxy = new FaultyProxy(observer.DatabaseAddress);
        await using var service = await ConsumeAsync(proxy.Address);
        proxy.IsDown = true;

        await broker.SendAsync(
            Enumerable.Range(0, 100).Select(n => EventSteps.Earn($"r{n}", 1, $"m{n % 9}", shop)),
            Broker.RetrySeconds.Length);

        await Eventually.Passes(async () => Assert.Equal(36u, await broker.CountAsync(Broker.Operations)));
        await Eventually.IsTrue(() => service.Log.Any(line => line.Contains("waits for the database")));
        proxy.IsDown = false;
        await Eventually.Passes(() => shop.GetAsync("/reports/summary").Expect(200, "outstanding=100"));
        Assert.Empty(await broker.TakeAsync(Broker.DeadLetters));
    }

    [Fact]
    public async Task Under_a_memory_alarm_operations_and_webhooks_go_on_and_the_log_names_the_broker()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await shop.PutAsync("/webhooks/hook", new { url = receiver.Url }).Expect(200);
        await broker.SendAsync(
            ["not json", .. Enumerable.Range(0, 200).Select(n => EventSteps.Earn($"r{n}", 1, $"m{n % 9}", shop))]);
        await broker.Server.SetAlarmAsync(true);
        await using var service = await ConsumeAsync(observer.DatabaseAddress);
        try
        {
            await receiver.WaitForAsync(200);
            await Eventually.IsTrue(() => service.Log.Any(line => line.Contains("RabbitMQ: It takes no messages")));
            Assert.DoesNotContain(service.Log, line => line.Contains("waits for the database"));
        }
        finally
        {
            await broker.Server.SetAlarmAsync(false);
        }

        Assert.Single(await CollectAsync(Broker.DeadLetters, 1));
        HashSet<string?> published = [];
        await Eventually.Passes(async () =>
        {
            published.UnionWith(
                (await broker.TakeAsync(BrokerFixture.Subscriber)).Select(sent => sent.BasicProperties.MessageId));
            Assert.Equal(200, published.Count);
        });
    }

    [Fact]
    public async Task Through_kills_and_a_restart_5000_messages_with_duplicates_give_exact_balances_and_every_event()
    {
        const int Distinct = 4000;
        var random = new Random(5);
        var earns = Enumerable.Range(0, Distinct)
            .Select(n => (Id: $"r{n}", Member: $"m{random.Next(50)}", Points: random.Next(1, 20)))
            .ToList();
        var messages = earns.SelectMany((earn, n) => Enumerable.Repeat(
            EventSteps.Earn(earn.Id, earn.Points, earn.Member, shop), n % 4 == 0 ? 2 : 1)
            .Select((message, copy) => n % 8 == 0 ? message.With("id", $"{earn.Id} {copy}") : message));
        await broker.SendAsync(messages);
        await using var relay = new LoopbackRelay(new IPEndPoint(IPAddress.Loopback, broker.Server.Port));
        Dictionary<string, string> settings = new()
        {
            ["LOYALTY_DATABASE"] = observer.DatabaseAddress,
            ["LOYALTY_RABBITMQ"] = TestBroker.UrlOn(relay.Port),
        };

        // Its acks are lost while it goes on committing what it has been handed, so it dies between commit and ack.
        await using var first = await LoyaltyProcess.ServeAsync(settings);
        await EntriesReachAsync(300);
        await using (var pause = await shop.HoldOpenAsync("lock table inbox"))
        {
            await shop.BlocksSomeoneAsync(pause);
            relay.LosesRequests = true;
            var committed = await TestPostgres.SqlAsync(pause, "select 1 from ledger");
            await pause.CloseAsync();
            await EntriesReachAsync(committed.Count + 1);
        }

        await first.KillAsync();
        relay.LosesRequests = false;

        await using var second = await LoyaltyProcess.ServeAsync(settings);
        await EntriesReachAsync(1200);
        await broker.Server.CrashAsync();
        await broker.Server.StartAsync();
        await using var third = await LoyaltyProcess.ServeAsync(settings);
        await EntriesReachAsync(2500);
        await second.KillAsync();

        await EntriesReachAsync(Distinct);
        var expected = earns.GroupBy(earn => earn.Member)
            .ToDictionary(member => member.Key, member => member.Sum(earn => (long)earn.Points));
        Assert.Equal(expected, (await shop.ListAsync("/members"))
            .ToDictionary(member => member.Text("id"), member => member.Number("balance.available")));
        var missing = (await shop.SqlAsync("select id from ledger")).ToHashSet();
        await Eventually.Passes(async () =>
        {
            missing.ExceptWith((await broker.TakeAsync(BrokerFixture.Subscriber))
                .Select(message => message.BasicProperties.MessageId!));
            Assert.Empty(missing);
        }, seconds: 90);
        Assert.Equal(
            (Distinct, 0), (await shop.CountAsync("ledger"), (await broker.TakeAsync(Broker.DeadLetters)).Count));
    }

    private Task EntriesReachAsync(int count) => Eventually.Passes(
        async () => Assert.NotEmpty(await shop.SqlAsync($"select 1 from ledger having count(*) >= {count}")),
        seconds: 180);

    private Task<TestService> ConsumeAsync(string database, int? port = null) => TestService.StartAsync(
        database, background: true, new()
        {
            ["LOYALTY_RABBITMQ"] = TestBroker.UrlOn(port ?? broker.Server.Port),
            ["LOYALTY_LOCK_TIMEOUT_MS"] = "60000",
            ["LOYALTY_WEBHOOK_NETWORKS"] = "127.0.0.0/8",
        });

    private async Task<List<BasicGetResult>> CollectAsync(string queue, int count)
    {
        await Eventually.Passes(async () => Assert.True(await broker.CountAsync(queue) >= count));
        return await broker.TakeAsync(queue);
    }
}
