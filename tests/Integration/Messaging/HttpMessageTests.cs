using System.Text;
using LoyaltyPoints.Application.Messaging;

namespace LoyaltyPoints.Integration.Tests.Messaging;

public sealed class HttpMessageTests(ServiceFixture fixture)
{
    [Fact]
    public async Task A_message_is_applied_once_by_its_id_and_once_by_its_reference()
    {
        var shop = await fixture.NewShopAsync();

        await shop.PostAsync("/messages", EventSteps.Earn("a", 5))
            .Expect(200, "results.0.status=201", "results.0.balance.available=5");
        await shop.PostAsync("/messages", EventSteps.Earn("b", 9).With("id", "a"))
            .Expect(200, "results.0.status=200", "results.0.entry=absent");
        await shop.PostAsync("/messages", EventSteps.Earn("a", 5).With("id", "z"))
            .Expect(200, "results.0.status=200", "results.0.entry.points=5");
        await shop.DoAsync("earn", "ann", new { points = 5, reference = "a" }).Expect(200);
        await shop.PostAsync("/messages", EventSteps.Earn("c", 1).With("id", "a").With("source", "/tills/2"))
            .Expect(200, "results.0.status=201");

        await shop.GetAsync("/members/ann").Expect(200, "balance.available=6");
    }

    [Fact]
    public async Task What_the_CloudEvents_SDK_sends_in_binary_mode_is_the_same_message()
    {
        var shop = await fixture.NewShopAsync();
        var sent = await NpmPackages.AskAsync("binary", EventSteps.Earn("a", 5));
        (string, string)[] headers = [.. sent["headers"]!.AsObject().Select(pair => (pair.Key, $"{pair.Value}"))];

        await shop.SendAsync(HttpMethod.Post, "/v1/messages", sent.Text("body"), headers)
            .Expect(200, "results.0.status=201");
        await shop.GetAsync("/members/ann").Expect(200, "balance.available=5");

        await shop.PostAsync("/messages", EventSteps.Earn("a", 5)).Expect(200, "results.0.entry=absent");
        await shop.SendAsync(HttpMethod.Post, "/v1/messages", EventSteps.Earn("b", 2), headers)
            .Expect(200, "results.0.balance.available=7");
    }

    [Theory]
    [InlineData("zo%C3%AB+1", "1.0", 200, "zoë+1")]
    [InlineData("\"ann lee\"", "1.0", 200, "ann lee")]
    [InlineData("%FF", "1.0", 400, "ce-subject")]
    [InlineData("ann", "9", 400, "specversion")]
    public async Task Binary_attributes_are_decoded_and_checked(string subject, string version, int status, string said)
    {
        var shop = await fixture.NewShopAsync();

        var reply = await shop.SendAsync(
            HttpMethod.Post,
            "/v1/messages",
            new { points = 1, reference = "a" },
            [
                ("CE-SpecVersion", version), ("ce-id", "1"), ("ce-source", "/till"), ("ce-type", "loyalty.earn"),
                ("ce-subject", subject),
            ]).Expect(status);

        Assert.Contains(
            said, status == 200 ? (await shop.GetAsync("/members")).Text("items.0.id") : reply.Text("detail"));
    }

    [Fact]
    public async Task Copies_of_a_message_that_arrive_together_are_applied_once()
    {
        var shop = await fixture.NewShopAsync();

        var replies = await Task.WhenAll(
            Enumerable.Range(0, 24).Select(_ => shop.PostAsync("/messages", EventSteps.Earn("a", 5)).Expect(200)));

        Assert.Single(replies, reply => reply.Number("results.0.status") == 201);
    }

    [Fact]
    public async Task A_refused_message_or_a_failed_commit_leaves_no_inbox_row_and_may_come_again()
    {
        var shop = await fixture.NewShopAsync();
        var redeem = EventSteps.Of("r", "redeem", "ann", new { points = 2, reference = "r" });
        await shop.PostAsync("/messages", redeem).Expect(404, "code=member_not_found");
        await shop.FailWritesAsync("ledger", atCommit: true);
        await shop.PostAsync("/messages", EventSteps.Earn("a", 5)).Expect(500);

        Assert.Equal(0, await shop.CountAsync("inbox"));
        await shop.GetAsync("/events").Expect(200, "items.count=0");
        await shop.SqlAsync("drop function fail cascade");
        await shop.PostAsync("/messages", new[] { EventSteps.Earn("a", 5), redeem })
            .Expect(200, "results.1.balance.available=3");
    }

    [Fact]
    public async Task A_batch_that_is_sent_again_after_a_partial_failure_applies_only_what_is_missing()
    {
        var shop = await fixture.NewShopAsync();
        var batch = new[]
        {
            EventSteps.Earn("a", 5),
            EventSteps.Of("r", "redeem", "ann", new { points = 9, reference = "r" }),
            EventSteps.Earn("b", 4),
        };

        await shop.PostAsync("/messages", batch).Expect(422, "code=insufficient_points", "index=1");

        await shop.PostAsync("/messages", batch)
            .Expect(
                200,
                "results.0.status=200",
                "results.1.status=201",
                "results.1.balance.available=0",
                "results.2.status=200");
        await shop.PostAsync("/messages", "[]").Expect(200, "results.count=0");
    }

    [Fact]
    public async Task A_malformed_message_is_refused_with_its_cause()
    {
        var shop = await fixture.NewShopAsync();
        var good = EventSteps.Earn("a", 5);
        (object Body, string Field)[] cases =
        [
            ("{", "body"), ("[1", "body"), ("7", "body"), (good.With(
                "specversion", "0.1"), "body"), (good.With("id", ""), "body"),
            (good.With(
                "time", "noon"), "body"), (good.With("Bad Name", 1), "body"), (good.With("extra", new { }), "body"),
            (good.With("data", "text"), "body"), (new object[] { good, new { id = "b" } }, "body"),
            (good.With("type", "loyalty.steal"), "type"), (good.With("type", "loyalty.entry.earn"), "type"),
            (good.With("subject", "a/b"), "subject"), (good.With("tenant", "default"), "tenant"),
            (good.With("data", new { points = 1 }), "reference"),
        ];

        foreach (var (body, field) in cases)
        {
            await shop.PostAsync("/messages", body).Expect(400, $"errors.{field}.count=1");
        }

        Assert.Equal(0, await shop.CountAsync("ledger"));
    }

    [Fact]
    public void No_in_process_value_is_serialized()
    {
        var format = fixture.Service.Get<IEventFormat>();
        var message = new Message("1", "/tests", "loyalty.earn") { Subject = "ann", Data = "{}"u8.ToArray() };
        var before = Encoding.UTF8.GetString(format.Encode(message).Span);

        message.Set(new MessageKey<string>(), "a secret");

        Assert.Equal(before, Encoding.UTF8.GetString(format.Encode(message).Span));
    }
}
