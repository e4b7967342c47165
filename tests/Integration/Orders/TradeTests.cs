using System.Text.Json.Nodes;
using LoyaltyPoints.Integration.Tests.Rules.Support;
using LoyaltyPoints.Model;
using LoyaltyPoints.Model.Orders;
using LoyaltyPoints.Model.Scripts;

namespace LoyaltyPoints.Integration.Tests.Orders;

public sealed class TradeTests(World world)
{
    private const int Stock = 2;

    [Theory]
    [InlineData("never", true)]
    [InlineData("inactivity", true)]
    [InlineData("rolling", true)]
    [InlineData("rolling", false)]
    [InlineData("calendar", true)]
    [InlineData("calendar", false)]
    public Task Versions_in_any_order_by_any_door_end_as_the_newest_alone_say(string expiry, bool spends) =>
        Trade.AtOnce(expiry, spends).CheckAsync(2, async trade =>
        {
            var shop = await OpenAsync(trade);

            var doors = new Random(trade.Deliveries.Length + trade.Start.DayOfYear);
            foreach (var some in trade.Deliveries.Chunk(4))
            {
                await DeliverAsync(shop, [.. some.Select(one => one.AsOperation())], doors.Next(4));
            }

            await AssertOrdersAsync(shop, trade);
            await AssertBalancesAsync(shop, trade);
            await shop.AssertBooksAgreeAsync();
            shop.Now = shop.Now.AddYears(3);
            await shop.SweepAsync();
            await shop.AssertBooksAgreeAsync();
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
    public Task Versions_over_weeks_with_a_merge_between_keep_the_books_sound(string expiry, string shortfall) =>
        Trade.AtOnce(expiry, spends: true).CheckAsync(2, async trade =>
        {
            var plan = trade.Tariff.Plan with { Shortfall = shortfall };
            var shop = await OpenAsync(trade with { Tariff = trade.Tariff with { Plan = plan } });

            var random = new Random(trade.Deliveries.Length + trade.Start.DayOfYear);
            var (mergeAt, isLive) = (random.Next(8), random.Next(2) == 0);
            var deliveries = trade.Deliveries.OrderBy(one => isLive ? (one as Sent)?.Version.UpdatedAt : null);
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

            await AssertOrdersAsync(shop, trade);
            await AssertSpendsAsync(shop, trade);
            await shop.AssertBooksAgreeAsync();
        });

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public Task At_every_step_members_have_what_the_cap_allows_less_what_stays_spent(bool capped, bool spends) =>
        Trade.OverTwoHours(capped, spends).CheckAsync(spends ? 8 : 4, async trade =>
        {
            var shop = await OpenAsync(trade);

            var doors = new Random(trade.Deliveries.Length + trade.Start.DayOfYear);
            foreach (var step in trade.Deliveries.GroupBy(one => one.ArrivesAt))
            {
                shop.Now = step.Key;
                await DeliverAsync(shop, [.. step.Select(one => one.AsOperation())], doors.Next(4));
                await AssertBalancesAsync(shop, trade.Until(step.Key));
            }

            await AssertOrdersAsync(shop, trade);
            await AssertSpendsAsync(shop, trade);
            await shop.AssertBooksAgreeAsync();
        });

    private static async Task AssertBalancesAsync(Shop shop, Trade trade)
    {
        foreach (var member in Trade.Members)
        {
            var found = await shop.GetAsync($"/members/{member}");
            var (available, pending) = found.Status == 404
                ? (0, 0)
                : (found.Number("balance.available"), found.Number("balance.pending"));
            Assert.Equal(
                (shop.Now, member, trade.TotalOf(member), trade.PendingOf(member)),
                (shop.Now, member, available + pending, pending));
        }
    }

    private static async Task AssertOrdersAsync(Shop shop, Trade trade)
    {
        foreach (var (id, version, _) in trade.Orders)
        {
            var order = await shop.GetAsync($"/orders/{id}")
                .Expect(200, $"status={version.Status}", $"member={version.Member ?? "null"}");

            // Under a cap, any of a period's purchases may hold its points.
            var points = version.Member is null ? 0 : trade.Tariff.PointsFor(version);
            Assert.InRange(order.Number("points"), trade.Tariff.Cap is null ? points : 0, points);
            if (trade.Tariff.Cap is null)
            {
                await shop.PostAsync("/quote", Wire.Json(new { version.Lines })).Expect(
                    200, $"points={trade.Tariff.PointsFor(version with { Status = "paid", Refunded = 0 })}");
            }
        }
    }

    private static async Task AssertSpendsAsync(Shop shop, Trade trade)
    {
        await shop.GetAsync("/reports/summary").Expect(200, $"redeemed={trade.Spends.Sum(trade.StaysSpent)}");
        foreach (var spent in trade.Spends.Where(spent => spent.IsReward))
        {
            var stock = trade.StaysSpent(spent) == 0 ? Stock : Stock - 1;
            await shop.GetAsync($"/rewards/{spent.Reference}").Expect(200, $"stock={stock}");
        }
    }

    private static async Task DeliverAsync(Shop shop, JsonObject[] operations, int door)
    {
        if (door < 2)
        {
            var batch = await shop.PostAsync("/batch", new { atomic = door == 0, operations }).Expect(200);
            Assert.All(batch.Items("results"), result => Assert.InRange(result.Number("status"), 200, 201));
            return;
        }

        foreach (var data in operations)
        {
            var name = Take(data, "operation");
            var subject = Take(data, name == "order" ? "id" : "member");
            if (door == 2)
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

            await shop.PostAsync("/messages", Messaging.Events.Of($"{Guid.NewGuid()}", name, subject, data))
                .Expect(200);
        }

        static string Take(JsonObject data, string field) =>
            data.Remove(field, out var value) ? value!.ToString() : "";
    }

    private async Task<Shop> OpenAsync(Trade trade)
    {
        var shop = await world.NewShopAsync(trade.Tariff.ProgramJson(), $"{trade.Start:O}");
        foreach (var (index, promotion) in trade.Tariff.Promotions.Index())
        {
            var fromLongAgo = Wire.Json(promotion).Insert(1, "\"from\":\"2000-01-01T00:00:00Z\",");
            await shop.PutAsync($"/promotions/p{index}", fromLongAgo).Expect(200);
        }

        foreach (var spent in trade.Spends.Where(spent => spent.IsReward))
        {
            await shop.PutAsync($"/rewards/{spent.Reference}", new { points = spent.Points, stock = Stock })
                .Expect(200);
        }

        foreach (var member in Trade.Members.Where(_ => trade.Gift > 0))
        {
            await shop.GiveAsync(member, trade.Gift, member);
        }

        return shop;
    }
}
