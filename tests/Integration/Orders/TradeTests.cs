using System.Text.Json.Nodes;
using LoyaltyPoints.Integration.Tests.Rules.Support;
using LoyaltyPoints.Model;
using LoyaltyPoints.Model.Orders;
using LoyaltyPoints.Model.Scripts;

namespace LoyaltyPoints.Integration.Tests.Orders;

public sealed class TradeTests(World world)
{
    [Theory]
    [InlineData("never", true)]
    [InlineData("inactivity", true)]
    [InlineData("rolling", true)]
    [InlineData("rolling", false)]
    [InlineData("calendar", true)]
    [InlineData("calendar", false)]
    public Task Versions_in_any_order_by_any_door_end_as_the_newest_alone_say(string expiry, bool spends) =>
        Trade.Of(expiry, spends).CheckAsync(2, async trade =>
        {
            var shop = await OpenAsync(trade);

            var doors = new Random(trade.Deliveries.Length + trade.Now.DayOfYear);
            foreach (var some in trade.Deliveries.Chunk(4))
            {
                await DeliverAsync(shop, [.. some.Select(AsOperation)], doors.Next(4));
            }

            await AssertOrdersAsync(shop, trade);
            foreach (var member in Trade.Members)
            {
                var found = await shop.GetAsync($"/members/{member}");
                var (available, pending) = found.Status == 404
                    ? (0, 0)
                    : (found.Number("balance.available"), found.Number("balance.pending"));
                Assert.Equal((trade.TotalOf(member), trade.PendingOf(member)), (available + pending, pending));
            }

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
        Trade.Of(expiry, spends: true).CheckAsync(2, async trade =>
        {
            var plan = trade.Tariff.Plan with { Shortfall = shortfall };
            var shop = await OpenAsync(trade with { Tariff = trade.Tariff with { Plan = plan } });

            var random = new Random(trade.Deliveries.Length + trade.Now.DayOfYear);
            var (mergeAt, isLive) = (random.Next(8), random.Next(2) == 0);
            var deliveries = trade.Deliveries.OrderBy(one => isLive ? (one as Sent)?.Version.UpdatedAt : null);
            foreach (var (index, some) in deliveries.Chunk(3).Index())
            {
                shop.Now = shop.Now.AddHours(random.Next(1, 150));
                var operations = Array.ConvertAll(some, AsOperation);
                Array.ForEach(isLive ? operations : [], operation => operation.Remove("updatedAt"));
                await DeliverAsync(shop, operations, random.Next(4));
                if (index == mergeAt)
                {
                    await shop.ApplyAsync("merge", "ann", new { from = "bob", reference = "same" });
                }
            }

            await AssertOrdersAsync(shop, trade);
            await shop.GetAsync("/reports/summary").Expect(200, $"redeemed={Trade.Members.Sum(trade.SpentBy)}");
            await shop.AssertBooksAgreeAsync();
        });

    private static async Task AssertOrdersAsync(Shop shop, Trade trade)
    {
        foreach (var (id, version) in trade.Newest)
        {
            var points = version.Member is null ? 0 : trade.Tariff.PointsFor(version);
            await shop.GetAsync($"/orders/{id}").Expect(
                200, $"points={points}", $"status={version.Status}", $"member={version.Member ?? "null"}");
            await shop.PostAsync("/quote", Wire.Json(new { version.Lines })).Expect(
                200, $"points={trade.Tariff.PointsFor(version with { Status = "paid", Refunded = 0 })}");
        }
    }

    private static JsonObject AsOperation(object delivery)
    {
        var sent = delivery as Sent;
        var operation = JsonNode.Parse(Wire.Json(sent?.Version ?? delivery))!.AsObject();
        operation["operation"] = sent is null ? "redeem" : "order";
        operation[sent is null ? "overdraw" : "id"] = sent is null ? true : sent.Id;
        return operation;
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
                await (name == "order"
                    ? shop.PutAsync($"/orders/{subject}", data).Expect(200)
                    : shop.ApplyAsync(name, subject, data));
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
        var shop = await world.NewShopAsync(trade.Tariff.ProgramJson(), $"{trade.Now:O}");
        foreach (var (index, promotion) in trade.Tariff.Promotions.Index())
        {
            await shop.PutAsync($"/promotions/p{index}", Wire.Json(promotion)).Expect(200);
        }

        foreach (var member in Trade.Members.Where(_ => trade.Gift > 0))
        {
            await shop.GiveAsync(member, trade.Gift, member);
        }

        return shop;
    }
}
