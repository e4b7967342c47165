using LoyaltyPoints.Integration.Tests.Reporting;
using LoyaltyPoints.Integration.Tests.Till;

namespace LoyaltyPoints.Integration.Tests.Stamps;

public sealed class StampPageTests(ServiceFixture fixture)
{
    [Fact]
    public async Task The_till_gives_stamps_once_shows_a_full_cards_code_and_undoes_the_sale()
    {
        var (shop, till) = await fixture.OpenTillAsync("""{"earn":{"per":100}}""");
        await shop.AddCardAsync();
        (await SellAsync(till, 3)).Shows("Coffee card: 3 of 5 stamps.");
        var form = (await till.FindAsync("ann")).FormWith("handler=Earn");

        await till.SendAsync(form, ("amount", "6"), ("stamps", "2 card"));
        till.Shows("A card is full: A coffee.", await shop.CodeAsync());
        (await till.SendAsync(form, ("amount", "6"), ("stamps", "2 card"))).Shows("Already recorded");
        var other = await new ConsoleClient(shop).SignInAsync(await shop.NewKeyAsync("till"));
        var replay = (await other.FindAsync("ann")).FormWith("handler=Earn") with { Action = form.Action };
        (await other.SendAsync(replay, ("amount", "6"), ("stamps", "2 card"))).Shows("Already recorded")
            .Hides(await shop.CodeAsync());
        await till.SendAsync(form, ("amount", "6"), ("stamps", "4 card"));
        await SellAsync(till, 99);
        await shop.StandsAsync("ann", 0, 1, "issued");

        (await till.SendAsync(till.Undo(0))).Shows("Coffee card: 3 of 5 stamps.");
        Assert.EndsWith("Undone", till.Recent[0]);
        await shop.StandsAsync("ann", 3, 0, "cancelled");
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task A_clerks_many_stamps_are_unusual_even_if_they_earn_no_points()
    {
        var (shop, till) = await fixture.OpenTillAsync("""{"earn":{"per":100}}""");
        await shop.AddCardAsync();
        for (var sale = 0; sale < Domain.Monitoring.Thresholds.SalesInADay; sale++)
        {
            await SellAsync(till, 1);
        }

        Assert.Contains(await shop.FindingsAsync(), finding => finding.Text("kind") == "frequent");
    }

    [Fact]
    public async Task Shoppers_and_staff_see_the_card_and_why_it_changed()
    {
        var shop = await fixture.OpenCafeAsync();
        await shop.DrinkAsync("ann", "a", 4);
        await shop.DrinkAsync("ann", "a", 3);
        const string rules = "A stamp for each item. Only certain products count. For 5 stamps you get: A coffee.";

        var ann = await shop.AsMemberAsync("ann");
        await ann.GetAsync("/me?language=de").Expect(200, "stampCards.0.progress=3 von 5 Stempeln.");
        await ann.GetAsync("/me/stamps").Expect(200, "items.0.change=-1", "items.1.text=Coffee card: purchase");
        await shop.GetAsync("/storefront").Expect(200, $"stampCards.0.description={rules}");
        (await (await PortalClient.SignInAsync(shop, "ann")).OpenAsync()).Shows("3 of 5 stamps.", rules);

        var staff = await new ConsoleClient(shop).SignInAsync(shop);
        (await staff.OpenAsync("/console/member?id=ann")).Shows("3 of 5 stamps, and 0 full cards.");
        (await staff.OpenAsync("/console/audit?member=ann&action=stamps"))
            .Shows("Coffee card: −1 for a. That makes 0 full cards and 3 stamps.");
        (await staff.OpenAsync("/console/reports")).Shows("Coffee card 1 3 0 0 0 0");
        await staff.OpenAsync("/console/stamp-cards");
        await staff.SendAsync(
            staff.FormWith("name=\"stamps\""), ("name", "Tea card"), ("stamps", "8"), ("reward", "free"));
        await shop.GetAsync("/stamp-cards/tea-card").Expect(200, "stamps=8");
    }

    private static async Task<ConsoleClient> SellAsync(ConsoleClient till, int stamps) => await till.SendAsync(
        (await till.FindAsync("ann")).FormWith("handler=Earn"), ("amount", "9"), ("stamps", $"{stamps} card"));
}
