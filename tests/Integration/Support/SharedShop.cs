namespace LoyaltyPoints.Integration.Tests.Support;

/// <summary>One tenant with an entry of every type, for tests that change nothing.</summary>
public sealed class SharedShop(ServiceFixture fixture) : IAsyncLifetime
{
    private const string Program = """
        {"timeZone":"Europe/Paris","currency":"EUR","earn":{"points":2,"minimumAmount":1},
         "expiry":{"kind":"rolling","days":30},"tiers":{"levels":[{"name":"Jade","threshold":20,"multiplier":"1.5"}]}}
        """;

    private const string LaterProgram = """
        {"timeZone":"Europe/Paris","currency":"EUR","pendingDays":1,"shortfall":"forgive","existingPoints":"keep",
         "tiers":{"levels":[{"name":"Jade","threshold":20}]}}
        """;

    public Shop Shop { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        Shop = await fixture.OpenAsync(Program);
        await Shop.PutAsync("/promotions/books", """{"multiplier":2,"bonus":5,"tags":["book"]}""").Expect(200);
        await Shop.PutAsync("/rewards/kite", new { points = 30, stock = 3 }).Expect(200);
        await EarnAndSpendAsync();
        await FallIntoDebtAsync();

        await Shop.ApplyAsync("hold", "kim", new { points = 4, reference = "forgotten" });
        Shop.Now = Times.At("2025-03-01");
        await Shop.ApplyAsync("refund", "kim", new { purchase = "atlas", reference = "late" });
        await Shop.ApplyAsync("merge", "kim", new { from = "lee", reference = "same" });
        await Shop.DeleteAsync("/members/gone").Expect(204);
        await Shop.SweepAsync();
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    private async Task EarnAndSpendAsync()
    {
        await Shop.GiveAsync("kim", 20, "welcome", "2025-01-20T08:30:00Z");
        await Shop.ApplyAsync("earn", "kim", """{"amount":"10.30","tags":["book"],"reference":"atlas"}""");
        await Shop.BuyAsync("kim", 0.5m, "gum");
        await Shop.ApplyAsync("redeem", "kim", new { reward = "kite", reference = "prize" });
        await Shop.ApplyAsync("reverse", "kim", new { redemption = "prize", points = 1, reference = "dent" });
        await Shop.ApplyAsync("adjust", "kim", new { points = 3, reason = "Queue", reference = "sorry" });
        await Shop.ApplyAsync("adjust", "kim", new { points = -2, reason = "Slip", reference = "oops" });
        await Shop.ApplyAsync("hold", "kim", new { points = 9, reference = "cart" });
        await Shop.ApplyAsync("capture", "kim", new { hold = "cart", points = 6, reference = "paid" });
        await Shop.ApplyAsync("hold", "kim", new { points = 5, reference = "basket" });
        await Shop.ApplyAsync("release", "kim", new { hold = "basket", reference = "left" });
        await Shop.BuyAsync("lee", 4, "pen");
        await Shop.ApplyAsync("transfer", "kim", new { to = "lee", points = 7, reference = "gift" });
    }

    private async Task FallIntoDebtAsync()
    {
        await Shop.BuyAsync("max", 3, "cap");
        await Shop.GiveAsync("gone", 2, "brief");
        await Shop.ApplyAsync("transfer", "gone", new { to = "max", points = 2, reference = "parting" });
        await Shop.SpendAsync("max", 8, "voucher");
        await Shop.ApplyAsync("refund", "max", new { amount = 2, reference = "unknown" });
        await Shop.PutAsync("/program", LaterProgram).Expect(200);
        await Shop.ApplyAsync("refund", "max", new { purchase = "cap", reference = "torn" });
        await Shop.GiveAsync("max", 10, "slow");
    }
}
