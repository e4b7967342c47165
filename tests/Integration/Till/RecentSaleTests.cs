namespace LoyaltyPoints.Integration.Tests.Till;

public sealed class RecentSaleTests(ServiceFixture fixture)
{
    [Fact]
    public async Task The_next_clerk_undoes_a_sale_from_before_a_redemption_once()
    {
        var (shop, till) = await fixture.OpenTillAsync();
        await till.SellAsync("ann", "30");
        await till.SellAsync("ann", "150");
        await till.RedeemAsync("ann", "five");
        await till.SignOutAsync();
        (await till.OpenAsync()).Hides("Ann");
        await till.SignInAsync(await shop.NewKeyAsync("till"));

        var undo = till.Undo(2);
        (await till.SendAsync(undo)).Shows("Undone: −30 for Ann.");
        (await till.SendAsync(undo)).Shows("That was already undone.");

        AssertLines(
            till, "Five off · −100 points Undo", "$150.00 · +150 points Undo", "$30.00 · +30 points Undone");
        await shop.HasAsync("ann", 50);
    }

    [Fact]
    public async Task Each_line_shows_what_has_happened_to_it_elsewhere()
    {
        var (shop, till) = await fixture.OpenTillAsync();
        await shop.GiveAsync("cy", 1, "cy");
        await till.SellAsync("cy", "5");
        await till.SellAsync("bob", "400");
        await till.SellAsync("ann", "20");
        await till.RedeemAsync("bob", "five");
        var (redeem, small, large, erased) = (till.Undo(0), till.Undo(1), till.Undo(2), till.Undo(3));

        await shop.ApplyAsync("refund", "ann", new { purchase = small.Fields["mistake"], reference = "a" });
        await shop.ApplyAsync("refund", "bob", new { purchase = large.Fields["mistake"], amount = 5, reference = "b" });
        var code = (await shop.GetAsync("/members/bob/vouchers")).Text("items.0.code");
        await shop.PostAsync($"/vouchers/{code}/use", new { reference = "web" }).Expect(200);
        await shop.ApplyAsync("merge", "ann", new { from = "bob", reference = "m" });
        await shop.DeleteAsync("/members/cy").Expect(204);

        (await till.OpenAsync()).Hides("Bob", "cy");
        AssertLines(
            till, "points Voucher used", "points Undone elsewhere", "points Partly undone Undo", "$5.00 · +5 points");
        Assert.StartsWith("An erased member", till.Recent[3]);
        (await till.SendAsync(redeem)).Shows("The voucher has been used.");
        (await till.SendAsync(small)).Shows("That was already undone.");
        (await till.SendAsync(erased)).Shows("There is no such member.");
        (await till.SendAsync(large)).Shows("Undone: −395 for Ann.");
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task A_clerk_undoes_only_what_this_till_lists_and_a_till_may()
    {
        var (shop, till) = await fixture.OpenTillAsync();
        await shop.BuyAsync("ann", 200, "web");
        await (await till.SignOutAsync()).SignInAsync(shop);
        await till.RedeemAsync("ann", "five");
        await (await till.SignOutAsync()).SignInAsync(await shop.NewKeyAsync("till"));
        var undo = till.Undo(0);

        (await till.SendAsync(undo)).Shows("That is not allowed from here.");
        (await till.SendAsync(undo, ("operation", "earn"), ("mistake", "web"))).Shows("no longer in this till’s list");

        await shop.HasAsync("ann", 100);
    }

    [Fact]
    public async Task The_list_has_ten_lines_for_a_day_and_only_in_its_own_browser_and_tenant()
    {
        var (shop, till) = await fixture.OpenTillAsync();
        var (other, theirs) = await fixture.OpenTillAsync();
        for (var amount = 1; amount <= 11; amount++)
        {
            await till.SellAsync("ann", $"{amount}");
        }

        Assert.Equal(10, till.Recent.Count);
        Assert.Contains("$11.00", till.Recent[0]);
        Assert.Empty((await new ConsoleClient(shop).SignInAsync(shop)).Shows("Find").Recent);
        await other.BuyAsync("ann", 11, till.Undo(0).Fields["mistake"]);
        foreach (var cookie in (string[])[till.Cookies["loyalty-sales"], "not*a*cookie"])
        {
            theirs.Cookies["loyalty-sales"] = cookie;
            Assert.Empty((await theirs.OpenAsync()).Shows("Find").Recent);
        }

        shop.Now = shop.Now.AddHours(24);
        await (await till.OpenAsync("/console/sign-in")).SignInAsync(await shop.NewKeyAsync("till"));
        Assert.Empty(till.Shows("Find").Recent);
    }

    private static void AssertLines(ConsoleClient till, params string[] endings)
    {
        Assert.Equal(endings.Length, till.Recent.Count);
        Assert.All(endings.Zip(till.Recent), line => Assert.EndsWith(line.First, line.Second));
    }
}
