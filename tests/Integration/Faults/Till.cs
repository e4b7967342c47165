using System.Diagnostics;
using System.Text.Json.Nodes;

namespace LoyaltyPoints.Integration.Tests.Faults;

/// <summary>
/// A client that sends mixed operations to either instance, each again and again until it has an answer.
/// </summary>
internal sealed class Till(string name, Random random, ApiClient[] instances)
{
    private const int Members = 40;

    private readonly List<(string Operation, string Member, string Reference)> done = [];
    private int sent;

    /// <summary>Each as "TYPE REFERENCE ID POINTS".</summary>
    public List<string> Acknowledged { get; } = [];

    public int Refused { get; private set; }

    /// <summary>Operations whose first answer was lost after they had been stored.</summary>
    public int FoundOnRetry { get; private set; }

    public async Task SendOneAsync()
    {
        var (operation, member, body) = Pick();
        var reference = $"{name}-{++sent}";
        body["reference"] = reference;
        var isBatch = random.Next(10) == 0;
        if (isBatch)
        {
            (body["operation"], body["member"]) = (operation, member);
        }

        for (var (target, waited) = (random.Next(2), Stopwatch.StartNew()); ; target = 1 - target)
        {
            var reply = await TryAsync(() => isBatch
                ? instances[target].PostAsync("/batch", new { atomic = true, operations = new[] { body } })
                : instances[target].DoAsync(operation, member, body));
            if (reply is { Status: not 503 })
            {
                Record(reply, isBatch ? reply.Json.At("results.0") : reply.Json, (operation, member, reference));
                return;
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

    private (string Operation, string Member, JsonObject Body) Pick()
    {
        var (member, points) = ($"m{random.Next(Members)}", random.Next(1, 60));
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
                    ["to"] = $"m{(int.Parse(member[1..], null) + 1) % Members}",
                    ["points"] = points,
                }),
            (8, _) =>
                ("adjust", member, new() { ["points"] = random.Next(2) == 0 ? points : -points, ["reason"] = "Count" }),
            _ => ("earn", member, new() { ["amount"] = points + 0.5m }),
        };
    }
}
