using System.Text.Json.Nodes;
using LoyaltyPoints.Model;
using LoyaltyPoints.Model.Orders;
using LoyaltyPoints.Model.Scripts;

namespace LoyaltyPoints.Integration.Tests.Orders;

public sealed class OrderScenarioTests(ServiceFixture fixture)
{
    private const int Stock = 2;

    [Theory]
    [InlineData("never", true)]
    [InlineData("inactivity", true)]
    [InlineData("rolling", true)]
    [InlineData("rolling", false)]
    [InlineData("calendar", true)]
    [InlineData("calendar", false)]
    public Task Versions_in_any_order_by_any_entry_point_end_as_the_newest_alone_say(string expiry, bool spends) =>
        OrderScenario.AtOnce(expiry, spends).CheckAsync(2, async scenario =>
        {
            var shop = await OpenAsync(scenario);

            var entryPoints = new Random(scenario.Deliveries.Length + scenario.Start.DayOfYear);
            foreach (var some in scenario.Deliveries.Chunk(4))
            {
                await DeliverAsync(shop, [.. some.Select(one => one.AsOperation())], entryPoints.Next(4));
            }

            await AssertOrdersAsync(shop, scenario);
            await AssertBalancesAsync(shop, scenario);
            await shop.AssertLedgerAgreesAsync();
            shop.Now = shop.Now.AddYears(3);
            await shop.SweepAsync();
            await shop.AssertLedgerAgreesAsync();
            if (expiry != "never")
            {
                Assert.Equal(0, await shop.CountAsync("accounts where available > 0 or pending > 0"));
            }
        });

    /// <summary>What expires or is forgiven depends on the timing, but what is earned and spent does not.</summary>
    [Theory]
    [InlineData("inactivity", "debt")]
    [InlineData("inactivity", "forgive")]
    [InlineData("rolling", "debt")]
    [InlineData("rolling", "forgive")]
    public Task Versions_over_weeks_with_a_merge_between_keep_the_ledger_sound(string expiry, string shortfall) =>
        OrderScenario.AtOnce(expiry, spends: true).CheckAsync(2, async scenario =>
        {
            var plan = scenario.Tariff.Plan with { Shortfall = shortfall };
            var shop = await OpenAsync(scenario with { Tariff = scenario.Tariff with { Plan = plan } });

            var random = new Random(scenario.Deliveries.Length + scenario.Start.DayOfYear);
            var (mergeAt, isLive) = (random.Next(8), random.Next(2) == 0);
            var deliveries = scenario.Deliveries.OrderBy(one => isLive ? (one as Sent)?.Version.UpdatedAt : null);
            foreach (var (index, some) in deliveries.Chunk(3).Index())
            {
                shop.Now = shop.Now.AddHours(random.Next(1, 150));
                var operations = Array.ConvertAll(some, one => one.AsOperation());
                Array.ForEach(isLive ? operations : [], operation => operation.Remove("updatedAt"));
                await DeliverAsync(shop, operations, random.Next(4));
                if (index == mergeAt)
                {
                    await shop.ApplyAsync("merge", "ann", new { from = "bob", reference = "same" });
                }
            }

            await AssertOrdersAsync(shop, scenario);
            await AssertSpendsAsync(shop, scenario);
            await shop.AssertLedgerAgreesAsync();
        });

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public Task At_every_step_members_have_what_the_cap_allows_less_what_stays_spent(bool capped, bool spends) =>
        OrderScenario.OverTwoHours(capped, spends).CheckAsync(spends ? 8 : 4, async scenario =>
        {
            var shop = await OpenAsync(scenario);

            var entryPoints = new Random(scenario.Deliveries.Length + scenario.Start.DayOfYear);
            foreach (var step in scenario.Deliveries.GroupBy(one => one.ArrivesAt))
            {
                shop.Now = step.Key;
                await DeliverAsync(shop, [.. step.Select(one => one.AsOperation())], entryPoints.Next(4));
                await AssertBalancesAsync(shop, scenario.Until(step.Key));
            }

            await AssertOrdersAsync(shop, scenario);
            await AssertSpendsAsync(shop, scenario);
            await shop.AssertLedgerAgreesAsync();
        });

    private static async Task AssertBalancesAsync(Shop shop, OrderScenario scenario)
    {
        foreach (var member in OrderScenario.Members)
        {
            var found = await shop.GetAsync($"/members/{member}");
            var (available, pending) = found.Status == 404
                ? (0, 0)
                : (found.Number("balance.available"), found.Number("balance.pending"));
            Assert.Equal(
                (shop.Now, member, scenario.TotalOf(member), scenario.PendingOf(member)),
                (shop.Now, member, available + pending, pending));
        }
    }

    private static async Task AssertOrdersAsync(Shop shop, OrderScenario scenario)
    {
        foreach (var (id, version, _) in scenario.Orders)
        {
            var order = await shop.GetAsync($"/orders/{id}")
                .Expect(200, $"status={version.Status}", $"member={version.Member ?? "null"}");

            // Under a cap, any of a period's purchases may hold its points.
            var points = version.Member is null ? 0 : scenario.Tariff.PointsFor(version);
            Assert.InRange(order.Number("points"), scenario.Tariff.Cap is null ? points : 0, points);
            if (scenario.Tariff.Cap is null)
            {
                await shop.PostAsync("/quote", ModelJson.Json(new { version.Lines })).Expect(
                    200, $"points={scenario.Tariff.PointsFor(version with { Status = "paid", Refunded = 0 })}");
            }
        }
    }

    private static async Task AssertSpendsAsync(Shop shop, OrderScenario scenario)
    {
        await shop.GetAsync("/reports/summary").Expect(200, $"redeemed={scenario.Spends.Sum(scenario.StaysSpent)}");
        foreach (var spent in scenario.Spends.Where(spent => spent.IsReward))
        {
            var stock = scenario.StaysSpent(spent) == 0 ? Stock : Stock - 1;
            await shop.GetAsync($"/rewards/{spent.Reference}").Expect(200, $"stock={stock}");
        }
    }

    private static async Task DeliverAsync(Shop shop, JsonObject[] operations, int entryPoint)
    {
        if (entryPoint < 2)
        {
            var batch = await shop.PostAsync("/batch", new { atomic = entryPoint == 0, operations }).Expect(200);
            Assert.All(batch.Items("results"), result => Assert.InRange(result.Number("status"), 200, 201));
            return;
        }

        foreach (var data in operations)
        {
            var name = Take(data, "operation");
            var subject = Take(data, name == "order" ? "id" : "member");
            if (entryPoint == 2)
            {
                var reply = await (name == "order"
                    ? shop.PutAsync($"/orders/{subject}", data).Expect(200)
                    : shop.DoAsync(name, subject, data));
                Assert.InRange(reply.Status, 200, 201);
                continue;
            }

            if (name == "order")
            {
                data["id"] = subject;
            }

            await shop.PostAsync("/messages", EventSteps.Of($"{Guid.NewGuid()}", name, subject, data))
                .Expect(200);
        }

        static string Take(JsonObject data, string field) =>
            data.Remove(field, out var value) ? value!.ToString() : "";
    }

    private async Task<Shop> OpenAsync(OrderScenario scenario)
    {
        var shop = await fixture.NewShopAsync(scenario.Tariff.ProgramJson(), $"{scenario.Start:O}");
        foreach (var (index, promotion) in scenario.Tariff.Promotions.Index())
        {
            var fromLongAgo = ModelJson.Json(promotion).Insert(1, "\"from\":\"2000-01-01T00:00:00Z\",");
            await shop.PutAsync($"/promotions/p{index}", fromLongAgo).Expect(200);
        }

        foreach (var spent in scenario.Spends.Where(spent => spent.IsReward))
        {
            await shop.PutAsync($"/rewards/{spent.Reference}", new { points = spent.Points, stock = Stock })
                .Expect(200);
        }

        foreach (var member in OrderScenario.Members.Where(_ => scenario.Gift > 0))
        {
            await shop.GiveAsync(member, scenario.Gift, member);
        }

        return shop;
    }
}
