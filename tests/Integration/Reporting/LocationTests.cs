using LoyaltyPoints.Application.Imports.Uploads;
using static LoyaltyPoints.Integration.Tests.Support.ConnectorSteps;

namespace LoyaltyPoints.Integration.Tests.Reporting;

public sealed class LocationTests(ServiceFixture fixture)
{
    [Fact]
    public async Task A_location_is_renamed_and_audited_and_an_unknown_one_is_refused()
    {
        var shop = await fixture.OpenAsync();
        await shop.PutAsync("/locations/graz", new { name = "Gratz" }).Expect(200, "id=graz", "name=Gratz");
        await shop.PutAsync("/locations/graz", new { name = "Graz" }).Expect(200);
        await shop.PutAsync("/locations/other", new { name = "GRAZ" }).Expect(400);
        await shop.PutAsync("/locations/other", new { }).Expect(400);

        await shop.GetAsync("/locations").Expect(200, "items.count=1", "items.0.name=Graz");
        await shop.GetAsync("/locations/other").Expect(404, "code=location_not_found");
        await shop.GetAsync("/audit?action=location").Expect(
            200, "items.count=2", "items.0.subjectName=Graz", "items.1.before.name=Gratz", "items.1.after.name=Graz");
        await shop.PostAsync("/keys", """{"scopes":["till"],"location":"other"}""").Expect(400);
        await shop.PutAsync("/connectors/shop", """{"platform":"shopify","secret":"s","location":"other"}""")
            .Expect(400);
        await shop.PostAsync("/keys", """{"scopes":["till"],"location":"graz"}""").Expect(201, "location=graz");
        await shop.GetAsync("/keys").Expect(200, "items.0.location=null", "items.1.location=graz");
    }

    [Fact]
    public async Task Entries_carry_the_location_of_their_key_or_connector_and_automatic_ones_carry_none()
    {
        var shop = await fixture.OpenAsync("""{"bonuses":{"referral":{"referrer":7}}}""");
        var (graz, linz) = (await KeyAtAsync(shop, "Graz"), await KeyAtAsync(shop, "Linz"));
        await graz.GiveAsync("ann", 5, "given", expiresAt: "2025-02-01T00:00:00Z");
        await shop.PutAsync("/members/bob", new { referredBy = "ann" }).Expect(200);
        await Task.WhenAll(graz.BuyAsync("bob", 10, "at-once-1"), linz.BuyAsync("cy", 10, "at-once-2"));
        await linz.PutAsync("/orders/order", """{"member":"cy","lines":[{"amount":5}]}""").Expect(200);
        await graz.PostAsync("/batch", """
            {"operations":[{"operation":"earn","member":"cy","points":1,"reference":"batch"}]}
            """).Expect(200, "results.0.status=201");
        await linz.PostAsync("/messages", EventSteps.Earn("message", 5)).Expect(200);
        await graz.PostAsync("/imports", "member,ref,date,amount\ndi,import,2025-01-02,10\n").Expect(202);
        await shop.HandleAsync(new RunDueUpload());
        shop.Now = DateTimeOffset.UtcNow;
        await using var store = await shop.ConnectAsync("woocommerce", """{"location":"linz"}""");
        await store.SendAsync(shop, new Sale(1001, 1, new SaleLine(60))).Expect(200, "outcome=applied");
        await graz.BuyAsync("ann", 1, "later");

        Assert.Equal(
            [
                "earn 1 graz", "earn 1 graz", "earn 5 graz", "earn 5 linz", "earn 5 linz", "earn 7 graz",
                "earn 10 graz", "earn 10 graz", "earn 10 linz", "earn 60 linz", "expire -5",
            ],
            await shop.SqlAsync("""
                select concat_ws(' ', type, points, location) from ledger join audit on entry_id = id
                order by type, points, location
                """));
        await shop.GetAsync($"/members/{Buyer}/ledger")
            .Expect(200, "items.0.location=linz", "items.0.locationName=Linz", "items.0.actorName=shop");
        foreach (var table in (string[])["ledger", "audit"])
        {
            var lines = (await shop.GetAsync($"/exports/{table}")).Body.Split("\r\n");
            Assert.EndsWith(",actorName,location,locationName", lines[0]);
            Assert.Contains(lines, line => line.EndsWith(",Counter Graz,graz,Graz", StringComparison.Ordinal));
            Assert.Contains(lines, line => line.EndsWith(",The service,,", StringComparison.Ordinal));
        }

        await shop.VerifyAsync();
    }

    [Fact]
    public async Task The_report_counts_each_entry_where_it_was_made_and_adds_up_to_the_roll_forward()
    {
        var shop = await fixture.OpenAsync();
        var (linz, graz) = (await KeyAtAsync(shop, "Linz"), await KeyAtAsync(shop, "Graz"));
        await graz.BuyAsync("ann", 100, "kept");
        await graz.BuyAsync("ann", 20, "returned");
        await graz.GiveAsync("ann", 3, "gift");
        await shop.BuyAsync("ann", 8, "nowhere");
        await linz.ApplyAsync("refund", "ann", new { purchase = "kept", amount = 10, reference = "part" });
        await linz.ApplyAsync("refund", "ann", new { purchase = "returned", reference = "whole" });
        await graz.SpendAsync("ann", 30, "spent");
        await graz.SpendAsync("ann", 4, "undone");
        await linz.ApplyAsync("reverse", "ann", new { redemption = "undone", reference = "undo" });
        await OrderAsync(linz, "grows", "paid", 40);
        await OrderAsync(linz, "cancelled", "paid", 7);
        await OrderAsync(linz, "refunded", "paid", 2);
        shop.Now = shop.Now.AddDays(1);
        await OrderAsync(graz, "grows", "paid", 45);
        await OrderAsync(linz, "cancelled", "cancelled", 7);
        await linz.ApplyAsync("refund", "bob", new { purchase = "refunded", reference = "back" });

        Assert.Equal(["graz,Graz,128,0,34,1", "linz,Linz,49,39,-4,1", ",,8,0,0,1"], await RowsAsync(""));
        await shop.GetAsync("/reports/roll-forward")
            .Expect(200, "items.0.earned=185", "items.0.clawedBack=39", "items.0.redeemed=30");
        Assert.Equal(["graz,Graz,5,0,0,0", "linz,Linz,0,9,0,0", ",,0,0,0,0"], await RowsAsync("&from=2025-01-11"));
        await shop.GetAsync("/reports/locations?through=2025-01-10")
            .Expect(200, "items.0.earned=123", "items.2.location=null");
        await shop.GetAsync("/reports/locations?from=2025-01-11&through=2025-01-10").Expect(400);

        static Task OrderAsync(ApiClient key, string id, string status, int amount) =>
            key.PutAsync($"/orders/{id}", new { member = "bob", status, lines = new[] { new { amount } } }).Expect(200);

        async Task<string[]> RowsAsync(string query) =>
            (await shop.GetAsync($"/reports/locations?format=csv{query}")).Body.Split("\r\n")[1..^1];
    }

    private static async Task<ApiClient> KeyAtAsync(Shop shop, string name)
    {
        var location = name.ToLowerInvariant();
        await shop.PutAsync($"/locations/{location}", new { name }).Expect(200);
        var key = new { name = $"Counter {name}", scopes = (string[])["admin"], location };
        return shop.WithKey((await shop.PostAsync("/keys", key).Expect(201)).Text("apiKey"));
    }
}
