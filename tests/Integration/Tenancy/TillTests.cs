using System.Text.Json.Nodes;

namespace LoyaltyPoints.Integration.Tests.Tenancy;

public sealed class TillTests(ServiceFixture fixture)
{
    private static readonly (string Operation, string Body, int Available)[] Allowed =
    [
        ("earn", """{"amount":100,"occurredAt":"2025-01-09T00:00:00Z","tags":["tea"],"reference":"sale"}""", 100),
        ("redeem", """{"points":30,"reference":"spend"}""", 70),
        ("reverse", """{"redemption":"spend","points":10,"reference":"undo"}""", 80),
        ("hold", """{"points":20,"reference":"cart"}""", 60),
        ("capture", """{"hold":"cart","points":5,"reference":"paid"}""", 75),
        ("hold", """{"points":20,"reference":"left"}""", 55),
        ("release", """{"hold":"left","reference":"left"}""", 75),
        ("refund", """{"purchase":"sale","amount":40,"reference":"return"}""", 35),
    ];

    private static readonly (string Operation, string Body)[] Forbidden =
    [
        ("earn", """{"points":5,"reference":"plain"}"""),
        ("earn", """{"amount":5,"expiresAt":"2999-01-01T00:00:00Z","reference":"for ever"}"""),
        ("refund", """{"amount":5,"reference":"unnamed"}"""),
        ("adjust", """{"points":5,"reason":"Because","reference":"a"}"""),
        ("transfer", """{"to":"bob","points":5,"reference":"t"}"""),
        ("merge", """{"from":"bob","reference":"m"}"""),
    ];

    public static TheoryData<string> EntryPoints => ["route", "batch", "atomic batch", "message", "list of messages"];

    [Theory]
    [MemberData(nameof(EntryPoints))]
    public async Task A_till_sends_what_a_checkout_needs_and_only_a_writer_sends_the_rest(string entryPoint)
    {
        var shop = await fixture.OpenAsync();
        var (till, writer) = (await shop.NewKeyAsync("till", "read"), await shop.NewKeyAsync("till", "write"));
        await shop.GiveAsync("bob", 7, "bob");

        foreach (var (operation, body, available) in Allowed)
        {
            (await SendAsync(till, entryPoint, operation, body)).Has($"balance.available={available}");
        }

        foreach (var (operation, body) in Forbidden)
        {
            (await SendAsync(till, entryPoint, operation, body)).Has("status=403", "code=forbidden");
        }

        Assert.Equal(1 + Allowed.Length, await shop.CountAsync("ledger"));
        foreach (var (operation, body) in Forbidden)
        {
            (await SendAsync(writer, entryPoint, operation, body)).Has($"entry.type={operation}");
        }
    }

    [Fact]
    public async Task What_a_till_may_not_send_undoes_an_atomic_batch_and_is_left_out_of_any_other()
    {
        var till = await (await fixture.OpenAsync()).NewKeyAsync("till");
        object[] operations =
        [
            new { operation = "earn", member = "ann", amount = 10, reference = "a" },
            new { operation = "earn", member = "ann", points = 999, reference = "b" },
        ];

        await till.PostAsync("/batch", new { atomic = true, operations }).Expect(403, "index=1");
        await till.GetAsync("/members/ann").Expect(404);
        await till.PostAsync("/batch", new { operations }).Expect(200, "results.0.status=201", "results.1.status=403");
        await till.GetAsync("/members/ann").Expect(200, "balance.available=10");
    }

    /// <returns>The one operation's receipt or problem.</returns>
    private static async Task<JsonNode?> SendAsync(ApiClient client, string entryPoint, string operation, string body)
    {
        var message = EventSteps.Of($"{operation} {body}", operation, "ann", JsonNode.Parse(body)!);
        var item = JsonNode.Parse(body)!;
        (item["operation"], item["member"]) = (operation, "ann");
        var reply = await (entryPoint switch
        {
            "route" => client.DoAsync(operation, "ann", body),
            "message" => client.PostAsync("/messages", message),
            "list of messages" => client.PostAsync("/messages", new[] { message }),
            _ => client.PostAsync("/batch", new { atomic = entryPoint != "batch", operations = new[] { item } }),
        });
        return reply.Json.Find("results.0") ?? reply.Json;
    }
}
