using LoyaltyPoints.Integration.Tests.Till;

namespace LoyaltyPoints.Integration.Tests.Rewards;

public sealed class QuantityTests(ServiceFixture fixture)
{
    private const string Unavailable = "code=reward_unavailable";

    [Fact]
    public async Task Several_make_one_voucher_and_count_toward_stock_and_limit_until_all_come_back()
    {
        var shop = await OpenAsync("""
            {"points":100,"stock":5,"perMemberLimit":4,"voucher":{"amountOff":"1.50","minimumAmount":10}}
            """);
        await RedeemAsync(shop, 6, "a").Expect(422, Unavailable);
        await RedeemAsync(shop, 5, "a").Expect(422, Unavailable);

        await RedeemAsync(shop, 3, "a").Expect(
            201, "entry.points=-300", "voucher.points=300", "voucher.amountOff=4.50", "voucher.minimumAmount=10",
            "voucher.quantity=3");
        await RedeemAsync(shop, 3, "a").Expect(200, "balance.available=700");
        await RedeemAsync(shop, 2, "a").Expect(409);
        await RedeemAsync(shop, 2, "b").Expect(422, Unavailable);
        await shop.GetAsync("/rewards/one").Expect(200, "stock=2");

        await shop.DoAsync("reverse", "ann", new { redemption = "a", points = 100, reference = "v" }).Expect(422);
        await shop.ApplyAsync("reverse", "ann", new { redemption = "a", reference = "v" }, "balance.available=1000");
        await shop.GetAsync("/rewards/one").Expect(200, "stock=5");
        await RedeemAsync(shop, 4, "b").Expect(201);
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task An_order_that_uses_a_cancelled_voucher_takes_all_of_its_stock_again()
    {
        var shop = await OpenAsync("""{"points":100,"stock":4,"voucher":{"amountOff":1}}""");
        string[] codes = [(await RedeemAsync(shop, 3, "a")).Text("voucher.code")];
        await shop.ApplyAsync("reverse", "ann", new { redemption = "a", reference = "a" });
        await RedeemAsync(shop, 2, "b").Expect(201);

        await shop.PutAsync("/orders/o", new { member = "ann", amount = 0, codes })
            .Expect(200, "balance.available=500");
        await shop.ApplyAsync("reverse", "ann", new { redemption = "b", reference = "b" });

        await shop.GetAsync("/rewards/one").Expect(200, "stock=1");
    }

    [Theory]
    [InlineData("""{"points":1,"voucher":{"amountOff":1}}""", 0)]
    [InlineData("""{"points":1,"voucher":{"percentOff":5}}""", 2)]
    [InlineData("""{"points":1,"voucher":{"amountOff":"1000000000000"}}""", 2)]
    [InlineData("""{"points":1000000000000,"voucher":{"amountOff":1}}""", 1_000_000)]
    public async Task A_quantity_that_the_reward_cannot_have_is_refused(string reward, int quantity)
    {
        var shop = await OpenAsync(reward);

        await RedeemAsync(shop, quantity, "a").Expect(400, "code=invalid_request");
        await shop.DoAsync("redeem", "ann", new { points = 1, quantity, reference = "a" }).Expect(400);
    }

    [Fact]
    public async Task A_member_and_a_clerk_can_choose_how_many()
    {
        var (shop, till) = await fixture.OpenTillAsync();
        await shop.GiveAsync("ann", 790, "a");
        var portal = (await PortalClient.SignInAsync(shop, "ann")).Shows("up to 7, for 100 points each");

        await portal.PostAsync("/me?handler=Redeem", new(portal.Form("quantity")) { ["quantity"] = "3" });
        await till.FindAsync("ann");
        await till.SendAsync(till.FormWith("name=\"quantity\""), ("reward", "five"), ("quantity", "2"));

        portal.Shows("$15.00 off", "Reward: 3 × Five off");
        till.Shows("Ann spent 200 points on 2 × Five off.");
    }

    [Fact]
    public async Task An_orders_page_names_the_reward()
    {
        var shop = await OpenAsync("""{"name":"A dollar off","points":100,"voucher":{"amountOff":1}}""");
        await RedeemAsync(shop, 2, "r1").Expect(201);
        await shop.PutAsync("/orders/o1", """{"member":"ann","amount":9,"redemptions":["r1"]}""").Expect(200);

        var console = await new ConsoleClient(shop).SignInAsync(shop);

        (await console.OpenAsync("/console/order?id=o1")).Shows("A dollar off (r1)");
        (await console.OpenAsync("/console/member?id=ann")).Shows("Redeemed 200 points for 2 × A dollar off.");
    }

    private static Task<Reply> RedeemAsync(Shop shop, int quantity, string reference) =>
        shop.DoAsync("redeem", "ann", new { reward = "one", quantity, reference });

    private async Task<Shop> OpenAsync(string reward)
    {
        var shop = await fixture.OpenAsync();
        await shop.PutAsync("/rewards/one", reward).Expect(200);
        await shop.GiveAsync("ann", 1000, "ann");
        return shop;
    }
}
