using LoyaltyPoints.Integration.Tests.Till;

namespace LoyaltyPoints.Integration.Tests.Accounts;

public sealed class ActionTests(ServiceFixture fixture)
{
    private const string Reached = "code=action_limit_reached";

    [Fact]
    public async Task An_action_expires_by_the_program_but_is_no_purchase_and_gives_no_tier_credit()
    {
        var shop = await OpenAsync(null, """
            {"expiry":{"kind":"rolling","days":10},"earn":{"cap":{"points":5,"per":"year"}},
             "tiers":{"levels":[{"name":"Gold","threshold":20}]}}
            """);
        await shop.PutAsync("/promotions/first", """{"multiplier":2,"firstPurchase":true}""").Expect(200);

        await VisitAsync(shop, "a").Expect(201, "entry.type=earn", "entry.points=50", "entry.reference=a");
        await shop.BuyAsync("ann", 2, "sale", "entry.points=4");
        await VisitAsync(shop, "b").Expect(201);
        await shop.ApplyAsync("refund", "ann", new { action = "b", reference = "undo" }, "entry.points=-50");

        await shop.GetAsync("/members/ann").Expect(200, "balance.available=54", "tierCredit=4", "tier=null");
        await shop.PostAsync("/program/what-if", """{"earn":{"points":3}}""")
            .Expect(200, "draft.bonuses.4.kind=action", "draft.bonuses.4.points=100", "draft.totals.clawedBack=50");
        shop.Now = shop.Now.AddDays(11);
        await shop.HasAsync("ann", 0);
        await shop.AssertLedgerAgreesAsync();
    }

    [Theory]
    [InlineData("day", "2025-01-10T15:00:00Z")]
    [InlineData("week", "2025-01-12T15:00:00Z")]
    [InlineData("month", "2025-01-31T15:00:00Z")]
    [InlineData("year", "2025-12-31T15:00:00Z")]
    public async Task A_period_ends_at_midnight_in_the_programs_zone(string per, string next)
    {
        var shop = await OpenAsync(new { count = 1, per }, """{"timeZone":"Asia/Tokyo"}""");
        await VisitAsync(shop, "a").Expect(201);

        shop.Now = Times.At(next).AddSeconds(-1);
        await VisitAsync(shop, "b").Expect(422, Reached);
        shop.Now = Times.At(next);
        await VisitAsync(shop, "b").Expect(201, "balance.available=100");
    }

    [Fact]
    public async Task Requests_at_once_stop_at_the_limit_even_for_variants_of_one_address()
    {
        var shop = await OpenAsync(new { count = 3, per = "ever" });
        string[] members = ["ann", "cy+1@a.bc", "cy+2@a.bc", "cy+3@a.bc"];
        await Task.WhenAll(members.Select(member => shop.EnrolAsync(member, new { })));

        var replies = await Task.WhenAll(Enumerable.Range(0, 24).Select(n => VisitAsync(shop, $"{n}", members[n % 4])));

        Assert.Equal(18, replies.Count(reply => reply.Status == 422));
        await shop.HasAsync("ann", 150);
        await shop.GetAsync("/reports/summary").Expect(200, "earned=300");
    }

    [Fact]
    public async Task One_reference_for_several_members_at_once_pays_one()
    {
        var shop = await OpenAsync(null);
        string[] members = ["ann", "bob", "cy"];
        await Task.WhenAll(members.Select(member => shop.EnrolAsync(member, new { })));

        var replies = await Task.WhenAll(members.Select(member => VisitAsync(shop, "same", member)));

        Assert.Equal([201, 409, 409], replies.Select(reply => reply.Status).Order());
    }

    [Fact]
    public async Task A_batch_counts_its_own_earlier_actions()
    {
        var shop = await OpenAsync(new { count = 2, per = "day" });
        var operations = "aabc"
            .Select(reference => new { operation = "action", member = "ann", action = "visit", reference });

        await shop.PostAsync("/batch", new { operations }).Expect(
            200, "results.0.status=201", "results.1.status=200", "results.2.status=201", $"results.3.{Reached}");
    }

    [Fact]
    public async Task Uses_count_through_a_merge_and_a_new_definition_and_a_retry_outlives_both()
    {
        var shop = await OpenAsync(new { count = 1, per = "day" });
        await shop.EnrolAsync("bob", new { });
        await VisitAsync(shop, "a").Expect(201);
        await VisitAsync(shop, "b", "bob").Expect(201);
        await shop.ApplyAsync("merge", "ann", new { from = "bob", reference = "m" });

        await shop.DeleteAsync("/actions/visit").Expect(204);
        await VisitAsync(shop, "b").Expect(200, "entry.points=50", "balance.available=100");
        await VisitAsync(shop, "c").Expect(404, "code=action_not_found");
        shop.Now = shop.Now.AddYears(2);
        await shop.PutAsync("/actions/visit", """{"points":1,"limit":{"count":3,"per":"ever"}}""").Expect(200);

        await VisitAsync(shop, "c").Expect(201, "balance.available=101");
        await VisitAsync(shop, "d", "bob").Expect(422, Reached);
        await VisitAsync(shop, "c").Expect(200);
    }

    [Fact]
    public async Task Only_an_action_that_is_taken_back_in_full_stops_counting()
    {
        var shop = await OpenAsync(new { count = 1, per = "ever" });
        await shop.EnrolAsync("ann", new { email = "ann@a.bc" });
        await VisitAsync(shop, "a").Expect(201);

        await shop.ApplyAsync("refund", "ann", new { purchase = "a", points = 10, reference = "part" });
        await VisitAsync(shop, "b").Expect(422, Reached);
        await shop.ApplyAsync("refund", "ann", new { action = "a", reference = "rest" }, "entry.points=-40");
        await shop.DoAsync("refund", "ann", new { action = "a", reference = "again" }).Expect(422);

        await VisitAsync(shop, "a").Expect(200, "balance.available=0");
        await VisitAsync(shop, "b").Expect(201, "balance.available=50");
        await VisitAsync(shop, "c").Expect(422, Reached);
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task An_action_whose_points_were_spent_and_forgiven_still_counts()
    {
        var shop = await OpenAsync(new { count = 1, per = "ever" }, """{"shortfall":"forgive"}""");
        await VisitAsync(shop, "a").Expect(201);
        await shop.SpendAsync("ann", 50, "spend");

        await shop.ApplyAsync("refund", "ann", new { action = "a", reference = "undo" }, "entry.points=0");

        await VisitAsync(shop, "b").Expect(422, Reached);
    }

    [Fact]
    public async Task An_earn_or_an_order_may_have_an_actions_reference_in_either_order()
    {
        var shop = await OpenAsync(null);
        await shop.BuyAsync("ann", 1, "a");
        await shop.OrderAsync("b", new { member = "ann", amount = 2 });
        foreach (var reference in "abcd")
        {
            await VisitAsync(shop, $"{reference}").Expect(201);
        }

        await shop.BuyAsync("ann", 3, "c");
        await shop.OrderAsync("d", new { member = "ann", amount = 4 }, "balance.available=210");

        await shop.ApplyAsync("refund", "ann", new { purchase = "a", reference = "1" }, "entry.points=-1");
        await shop.ApplyAsync("refund", "ann", new { action = "b", reference = "2" }, "entry.points=-50");
        await shop.OrderAsync("d", new { member = "ann", status = "cancelled" }, "balance.available=155");
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task An_unknown_or_blocked_member_gets_nothing_and_uses_nothing_up()
    {
        var shop = await OpenAsync(new { count = 1, per = "ever" });
        await shop.EnrolAsync("ann", new { email = "ann@a.bc", blocked = true });

        await VisitAsync(shop, "a", "nobody").Expect(404, "code=member_not_found");
        await VisitAsync(shop, "a").Expect(422, "code=member_blocked");

        await shop.EnrolAsync("ann", new { blocked = false });
        await VisitAsync(shop, "a").Expect(201);
    }

    [Fact]
    public async Task A_limit_for_ever_outlives_an_erasure_under_each_address_that_the_member_had()
    {
        var shop = await OpenAsync(new { count = 2, per = "ever" });
        await VisitAsync(shop, "a").Expect(201);
        await shop.EnrolAsync("ann", new { email = "old@a.bc" });
        await shop.EnrolAsync("ann", new { email = "new@a.bc" });
        await shop.DeleteAsync("/members/ann").Expect(204);

        foreach (var name in (string[])["old", "new"])
        {
            await shop.EnrolAsync(name, new { email = $"{name}+2@a.bc" });
            await VisitAsync(shop, $"{name}-1", name).Expect(201);
            await VisitAsync(shop, $"{name}-2", name).Expect(422, Reached);
        }
    }

    [Fact]
    public async Task A_member_reads_it_in_their_language_and_keeps_its_name_once_it_is_removed()
    {
        var shop = await OpenAsync(new { count = 2, per = "week" });
        await shop.EnrolAsync("ann", new { language = "de" });
        await VisitAsync(shop, "a").Expect(201);
        var ann = await shop.AsMemberAsync("ann");

        await shop.GetAsync("/storefront")
            .Expect(200, "waysToEarn.1.kind=action", "waysToEarn.1.text=A visit: 50 points, up to 2 times a week");
        await ann.GetAsync("/me").Expect(
            200, "waysToEarn.1.text=Ein Besuch: 50 Punkte, bis zu 2-mal pro Woche",
            "waysToEarn.1.action.limit.per=week");
        await ann.GetAsync("/me/history").Expect(200, "items.0.text=Ein Besuch");

        await shop.DeleteAsync("/actions/visit").Expect(204);
        await ann.GetAsync("/me/history").Expect(200, "items.0.text=A visit");
        await shop.GetAsync("/members/ann/ledger")
            .Expect(200, "items.0.summary=Got 50 points as a bonus for “A visit”.");
    }

    [Fact]
    public async Task A_members_own_consent_pays_once_and_withdrawing_it_costs_nothing()
    {
        var shop = await fixture.OpenAsync();
        await shop.PutAsync("/actions/news", """{"points":20,"trigger":"marketing"}""").Expect(200, "limit.per=ever");
        await shop.EnrolAsync("ann", new { email = "ann@a.bc", marketing = true }, "balance.available=0");
        var (ann, till) = (await shop.AsMemberAsync("ann"), await shop.NewKeyAsync("till"));

        foreach (var (marketing, points) in new[] { (false, 0), (true, 20), (false, 20), (true, 20) })
        {
            await ann.PutAsync("/me", new { marketing }).Expect(200);
            await shop.HasAsync("ann", points);
        }

        await till.EnrolAsync("twin", new { email = "ann+2@a.bc", marketing = true }, "balance.available=0");
        await till.EnrolAsync("cy", new { name = "Cy", marketing = true }, "balance.available=0");
        await till.EnrolAsync("bob", new { email = "bob@a.bc", marketing = true }, "balance.available=20");
        await till.DoAsync("action", "cy", new { action = "news", reference = "a" }).Expect(403);
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task A_clerk_gives_an_action_undoes_it_and_can_then_give_it_again()
    {
        var (shop, till) = await fixture.OpenTillAsync();
        await DefineAsync(shop, new { count = 1, per = "day" });
        await shop.PutAsync("/actions/web", """{"name":"Survey","points":5,"atTill":false}""").Expect(200);
        (await till.FindAsync("ann")).Shows("A visit 50 points, once a day").Hides("Survey");

        (await GiveAsync("visit")).Shows("Ann got 50 points: A visit.", "A visit · +50 points");
        (await GiveAsync("visit")).Shows("as often as it can be given");
        await GiveAsync("web");
        (await till.SendAsync(till.Undo(0))).Shows("Undone: −50 for Ann.");
        await GiveAsync("visit");

        await shop.HasAsync("ann", 50);

        Task<ConsoleClient> GiveAsync(string action) =>
            till.SendAsync(till.FormWith("handler=Give"), ("action", action));
    }

    [Fact]
    public async Task The_tills_question_pays_for_consent_even_if_the_owner_asks_it()
    {
        var shop = await fixture.OpenAsync();
        await shop.PutAsync("/actions/news", """{"name":"News","points":20,"trigger":"marketing"}""").Expect(200);
        await shop.EnrolAsync("ann", new { name = "Ann", email = "ann@a.bc" });
        var till = await new ConsoleClient(shop).SignInAsync(await shop.NewKeyAsync("admin"));
        await till.FindAsync("ann");

        await till.SendAsync(till.FormWith("handler=Consent"), ("marketing", "true"));

        till.Shows("Ann got 20 points: News.");
    }

    [Theory]
    [InlineData("""{"points":0}""")]
    [InlineData("""{"points":1,"limit":{"count":1}}""")]
    [InlineData("""{"points":1,"limit":{"count":0,"per":"day"}}""")]
    [InlineData("""{"points":1,"trigger":"marketing","limit":{"count":1,"per":"day"}}""")]
    [InlineData("""{"points":1,"trigger":"review"}""")]
    public async Task A_definition_that_cannot_work_is_refused(string body)
    {
        var shop = await fixture.OpenAsync();
        await shop.PutAsync("/actions/review", """{"points":1,"trigger":"review"}""").Expect(200);

        await shop.PutAsync("/actions/other", body).Expect(400);
    }

    private static Task<Reply> VisitAsync(Shop shop, string reference, string member = "ann") =>
        shop.DoAsync("action", member, new { action = "visit", reference });

    private static Task<Reply> DefineAsync(Shop shop, object? limit) =>
        shop.PutAsync("/actions/visit", new { name = "A visit", names = new { de = "Ein Besuch" }, points = 50, limit })
            .Expect(200);

    private async Task<Shop> OpenAsync(object? limit, string? program = null)
    {
        var shop = await fixture.OpenAsync(program);
        await DefineAsync(shop, limit);
        await shop.EnrolAsync("ann", new { });
        return shop;
    }
}
