namespace LoyaltyPoints.Integration.Tests.Till;

public sealed class SaleTests(ServiceFixture fixture)
{
    private const string Earn = "handler=Earn", Session = "loyalty-session";

    [Fact]
    public async Task An_amount_far_above_the_usual_earns_only_when_it_is_confirmed()
    {
        var (shop, till) = await fixture.OpenTillAsync();
        (await till.SellAsync("ann", "1000")).Shows("Ann earned 1,000 points");

        (await till.SellAsync("ann", "4200")).Shows("$4,200.00 is far more than usual");
        (await till.SendAsync(till.FormWith(Earn), ("amount", "4200"))).Shows("far more than usual");
        await shop.HasAsync("ann", 1000);
        var yes = till.FormWith("name=\"confirmed\"");
        await till.SendAsync(yes, ("confirmed", "true"));
        (await till.SendAsync(yes, ("confirmed", "true"))).Shows("Already recorded");

        await shop.HasAsync("ann", 5200);
    }

    [Fact]
    public async Task Another_members_card_never_earns_and_a_short_id_is_an_amount()
    {
        var (shop, till) = await fixture.OpenTillAsync("""{"currency":"HUF"}""");
        await shop.GiveAsync("1500", 1, "short");
        await shop.GiveAsync("654321", 1, "long");

        foreach (var card in (string[])["123456", "77", "654321"])
        {
            await till.FindAsync("ann");
            await till.SendAsync(till.FormWith(Earn), ("amount", card), ("confirmed", "true"));
            till.Shows("Ann", "That looks like a card’s number.").Hides("Bob");
        }

        await till.SellAsync("ann", "77.00");
        await till.SellAsync("ann", "1500");
        await shop.HasAsync("ann", 1577);
    }

    [Fact]
    public async Task A_screen_that_is_sent_again_after_its_undo_says_so()
    {
        var (shop, till) = await fixture.OpenTillAsync();
        var sale = (await till.FindAsync("ann")).FormWith(Earn);
        await till.SendAsync(sale, ("amount", "20"));
        await till.SendAsync(till.Undo(0));

        (await till.SendAsync(sale, ("amount", "20"))).Shows("recorded and then undone").Hides("Already recorded");

        await shop.HasAsync("ann", 0);
    }

    [Fact]
    public async Task A_sale_that_is_sent_after_the_session_ended_is_offered_again_and_earns_once()
    {
        var (shop, till) = await fixture.OpenTillAsync();
        var screen = (await till.FindAsync("ann")).Address;

        // The second time, the clerk has gone back to a screen whose sale was recorded.
        foreach (var (before, notice) in ((int, string)[])[(0, "Ann earned 12 points"), (12, "Already recorded")])
        {
            var sale = (await till.OpenAsync(screen)).FormWith(Earn);
            till.Cookies.Remove(Session);
            (await till.SendAsync(sale, ("amount", "12.50"))).Hides("Ann", "12.50");
            (await till.SignInAsync(shop)).Shows("The session had ended when this amount was sent", "Ann");
            Assert.Contains("value=\"12.50\"", till.Html);
            await shop.HasAsync("ann", before);

            (await till.SendAsync(till.FormWith(Earn), ("amount", "12.50"))).Shows(notice);
            (await till.OpenAsync()).Hides("The session had ended");
            await shop.HasAsync("ann", 12);
        }
    }

    [Fact]
    public async Task Any_other_lost_step_is_mentioned_and_another_sites_form_is_not()
    {
        var (shop, till) = await fixture.OpenTillAsync();
        var clerk = await shop.NewKeyAsync("till");
        var redeem = (await till.FindAsync("ann")).FormWith("handler=Redeem");
        till.Cookies.Remove(Session);
        await till.SendAsync(redeem, ("reward", "five"));
        (await till.SignInAsync(clerk)).Shows("the last step at this till was not done", "Ann");

        // A browser sends none of the console's cookies with another site's form.
        var sale = till.FormWith(Earn);
        till.Cookies.Clear();
        await till.SendAsync(sale, ("amount", "900"));
        (await till.SignInAsync(clerk)).Shows("Find").Hides("The session had ended", "Ann");
    }

    [Fact]
    public async Task A_mistyped_voucher_code_is_not_offered_for_enrolment_unless_it_is_called_a_card()
    {
        var (_, till) = await fixture.OpenTillAsync();
        string[] typos = ["LP-7K2M-9QXD-4HT", "lp7k2m9qxd4htO", "LP-7K2M", "PL-7K2M-9QXD-4HTB", "7K2M-9QXD-4HTB"];

        foreach (var typo in typos)
        {
            (await till.FindAsync(typo)).Shows("a voucher’s code with a mistake").Hides("Enrol");
        }

        foreach (var other in (string[])["lp-fan@example.com", "1234-5678-9012", "LP123456"])
        {
            (await till.FindAsync(other)).Shows("Enrol them?");
        }

        (await till.FindAsync("LP-7K2M-9QXD-4HTB")).Shows("No voucher has that code.").Hides("Enrol");
        (await till.OpenAsync("/console/till?find=LP-0042&as=card")).Shows("Enrol them?");
    }

    [Fact]
    public async Task The_bonuses_and_the_tier_that_a_sale_brings_are_named_and_so_is_their_loss()
    {
        var (shop, till) = await fixture.OpenTillAsync("""
            {"bonuses":{"signup":5,"referral":{"referrer":50,"friend":20}},
             "tiers":{"levels":[{"name":"Gold","threshold":100}]}}
            """);
        await shop.PutAsync("/promotions/big", new { bonus = 7, minimumAmount = 100 }).Expect(200);
        var enrol = (await till.FindAsync("cy@example.com")).FormWith("handler=Enrol");
        await till.SendAsync(enrol, ("name", "Cy"), ("email", "cy@example.com"), ("referredBy", "bob"));
        till.Shows("Enrolled Cy. Welcome bonus: 5 points.");

        (await till.SellAsync("cy@example.com", "120")).Shows(
            "Cy earned 127 points on $120.00. That includes a bonus of 7 points. Referral bonus for Cy: 20 points. "
            + "Referral bonus for Bob: 50 points. Cy is now in the tier Gold.");
        (await till.SellAsync("cy@example.com", "3")).Hides("bonus", "tier");
        (await till.SendAsync(till.Undo(1))).Shows(
            "Undone: −127 for Cy. Referral bonus taken back from Cy: 20 points. "
            + "Referral bonus taken back from Bob: 50 points. Cy is no longer in the tier Gold.");

        await shop.HasAsync("bob", 5);
    }
}
