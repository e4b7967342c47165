using System.Diagnostics;
using System.Text.Json.Nodes;

namespace LoyaltyPoints.Integration.Tests.Faults;

/// <summary>
/// A client that sends mixed operations to either instance, each again and again until it has an answer.
/// </summary>
internal sealed class RetryingClient(string name, Random random, FaultEnvironment rig)
{
    private readonly List<object> unsent = [];
    private readonly List<(string Operation, string Member, string Reference)> done = [];
    private readonly DateTimeOffset opened = TimeProvider.System.GetUtcNow().AddHours(-1);
    private int sent;

    /// <summary>Each as "TYPE REFERENCE ID POINTS".</summary>
    public List<string> Acknowledged { get; } = [];

    /// <summary>The newest version of each order, as "ID MEMBER POINTS".</summary>
    public Dictionary<string, string> Orders { get; } = [];

    /// <summary>Each voucher, as "CODE REDEMPTION USES".</summary>
    public Dictionary<string, string> Vouchers { get; } = [];

    /// <summary>The earns that it left to the broker, as "REFERENCE POINTS".</summary>
    public List<string> Queued { get; } = [];

    public int Late { get; private set; }

    public int Refused { get; private set; }

    /// <summary>Operations whose first answer was lost after they had been stored.</summary>
    public int FoundOnRetry { get; private set; }

    public Task SendOneAsync() => random.Next(20) switch
    {
        < 5 when rig.IsUpgraded => SendOrderAsync(),
        5 when rig.IsUpgraded => SendVoucherAsync(),
        6 => QueueAsync(),
        _ => SendOperationAsync(),
    };

    /// <summary>Publishes what it has kept, or keeps it longer if the broker confirms none or only some.</summary>
    public async Task<bool> FlushAsync()
    {
        var fault = await Xunit.Record.ExceptionAsync(() => rig.Broker.SendAsync(unsent));
        unsent.RemoveRange(0, fault is null ? unsent.Count : 0);
        return fault is null;
    }

    private Task QueueAsync()
    {
        var (reference, points) = ($"queued-{name}-{++sent}", random.Next(1, 60));
        Queued.Add($"{reference} {points}");
        unsent.Add(EventSteps.Earn(reference, points, Member()).With("tenant", "default"));
        return Queued.Count % 20 == 0 ? FlushAsync() : Task.CompletedTask;
    }

    private async Task SendVoucherAsync()
    {
        var (member, reference) = (Member(), $"{name}-{++sent}");
        var reply = await InsistAsync(
            reference, instance => instance.DoAsync("redeem", member, new { reward = "five", reference }));
        Record(reply, reply.Json, ("redeem", member, reference));
        if (reply.Status < 400)
        {
            // It is never reversed, so it stays as it is left here.
            done.RemoveAt(done.Count - 1);
            var (code, isUsed) = (reply.Text("voucher.code"), random.Next(2) == 0);
            Vouchers[code] = $"{code} {reference} {(isUsed ? 1 : 0)}";
            await (isUsed
                ? InsistAsync(code, instance => instance.PostAsync($"/vouchers/{code}/use", new { reference }))
                    .Expect(200)
                : Task.CompletedTask);
        }
    }

    /// <summary>All tills work on about forty members, who slowly give way to new ones.</summary>
    private string Member() => $"m{(sent / 20) + random.Next(40)}";

    private async Task SendOperationAsync()
    {
        var (operation, member, body) = Pick();
        var reference = $"{name}-{++sent}";
        body["reference"] = reference;
        var isBatch = random.Next(10) == 0;
        if (isBatch)
        {
            (body["operation"], body["member"]) = (operation, member);
        }

        var reply = await InsistAsync(reference, instance => isBatch
            ? instance.PostAsync("/batch", new { atomic = true, operations = new[] { body } })
            : instance.DoAsync(operation, member, body));
        Record(reply, isBatch ? reply.Json.Find("results.0") : reply.Json, (operation, member, reference));
    }

    /// <summary>A new order, or a new version of a recent one, which may name another member.</summary>
    private async Task SendOrderAsync()
    {
        var id = $"order-{name}-{Math.Max(0, Orders.Count - random.Next(3))}";
        var (member, amount, isPaid) = (Member(), random.Next(1, 60), random.Next(5) > 0);
        var version = new
        {
            member = Orders.TryGetValue(id, out var earlier) && random.Next(4) > 0 ? earlier.Split(' ')[1] : member,
            status = isPaid ? "paid" : "cancelled",
            updatedAt = opened.AddMilliseconds(++sent),
            lines = new[] { new { kind = "item", amount }, new { kind = "giftCard", amount = 20 } },
        };

        var reply = await InsistAsync(id, instance => instance.PutAsync($"/orders/{id}", version));

        reply.Expect(200, "stale=false", $"order.points={(isPaid ? amount : 0)}");
        Orders[id] = $"{id} {version.member} {reply.Text("order.points")}";
    }

    private async Task<Reply> InsistAsync(string reference, Func<ApiClient, Task<Reply>> send)
    {
        for (var (target, waited) = (random.Next(2), Stopwatch.StartNew()); ; target = 1 - target)
        {
            if (await TryAsync(() => send(rig.Clients[target])) is { Status: not 503 } reply)
            {
                return reply;
            }

            Assert.True(waited.Elapsed.TotalMinutes < 3, $"{reference} got no answer.");
            await Task.Delay(50);
        }
    }

    private static async Task<Reply?> TryAsync(Func<Task<Reply>> send)
    {
        try
        {
            return await send();
        }
        catch (Exception fault)
            when (fault is HttpRequestException or IOException or System.Net.Sockets.SocketException)
        {
            return null;
        }
    }

    private void Record(Reply reply, JsonNode? receipt, (string Operation, string Member, string Reference) sentNow)
    {
        Assert.True(reply.Status is 200 or 201 or 404 or 422, $"{sentNow} gave {reply.Body}");
        if (reply.Status >= 400)
        {
            Refused++;
            return;
        }

        FoundOnRetry += (receipt!["status"]?.GetValue<int>() ?? reply.Status) == 200 ? 1 : 0;
        Acknowledged.Add(
            $"{sentNow.Operation} {sentNow.Reference} {receipt.Text("entry.id")} {receipt.Text("entry.points")}");
        done.Add(sentNow);
    }

    /// <summary>Points last 30 days, so some of these arrive expired.</summary>
    private DateTimeOffset LongAgo()
    {
        Late++;
        return opened.AddHours(-random.Next(45 * 24));
    }

    private (string Operation, string Member, JsonObject Body) Pick()
    {
        var (member, points) = (Member(), random.Next(1, 60));
        var (earlier, owner, reference) = done.Count == 0
            ? default
            : done[^random.Next(1, Math.Min(done.Count, 5) + 1)];
        return (random.Next(10), earlier) switch
        {
            (0, "earn") => ("refund", owner, new() { ["purchase"] = reference, ["amount"] = points }),
            (0 or 1, "redeem") => ("reverse", owner, new() { ["redemption"] = reference }),
            (0 or 1 or 2 or 3, "hold") =>
                (random.Next(2) == 0 ? "capture" : "release", owner, new() { ["hold"] = reference }),
            (4 or 5, _) => ("redeem", member, new() { ["points"] = 2 * points }),
            (6, _) => ("hold", member, new() { ["points"] = points }),
            (7, _) =>
                ("transfer", member, new()
                {
                    ["to"] = $"m{int.Parse(member[1..], null) + (random.Next(2) == 0 ? 1 : -1)}",
                    ["points"] = points,
                }),
            (8, _) =>
                ("adjust", member, new() { ["points"] = random.Next(2) == 0 ? points : -points, ["reason"] = "Count" }),
            _ when random.Next(4) == 0 =>
                ("earn", member, new() { ["amount"] = points, ["occurredAt"] = LongAgo() }),
            _ => ("earn", member, new() { ["amount"] = points + 0.5m }),
        };
    }
}
