using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Application.Reporting.Unusual;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Common;

namespace LoyaltyPoints.Integration.Tests.Reporting;

public sealed class UnusualActivityTests(ServiceFixture fixture)
{
    [Theory]
    [InlineData(20, "own_account me 9", "large me 1", "frequent me 9")]
    [InlineData(4200, "own_account me 9", "large me 9", "frequent me 9")]
    public async Task A_clerk_who_enrols_herself_and_books_sales_in_a_new_shop_is_reported(
        int later, params string[] expected)
    {
        var shop = await fixture.OpenAsync();
        var till = await shop.NewTillAsync("Till Mia Berger");
        await till.PutAsync("/members/me", new { name = "BERGER, Mía" }).Expect(200);
        await till.SellAsync("me", 4200);
        await till.SellAsync("me", later, times: 8);

        var found = await shop.HasFindingsAsync(expected);

        found[2].Has(
            "actorName=Till Mia Berger",
            $"summary=Till Mia Berger booked 9 sales for BERGER, Mía on 10 Jan 2025, earning {4200 + (8 * later):N0} "
            + "points.");
    }

    [Fact]
    public async Task Five_sales_count_by_the_programs_day_of_recording_whoever_at_a_till_books_them()
    {
        var shop = await fixture.NewShopAsync("""{"timeZone":"Asia/Tokyo"}""", "2025-01-10T14:00:00Z");
        var (first, second) = (await shop.NewTillAsync("First"), await shop.NewTillAsync("Second"));
        await first.SellAsync("bob", times: 4);
        shop.Now = Times.At("2025-01-10T15:00:00Z");
        await first.SellAsync("bob");
        await shop.SellAsync("web", 5000, times: 5);
        await first.SellAsync("ann", times: 2);
        await second.PutAsync("/orders/1", new { member = "ann", amount = 5 }).Expect(200);
        await second.PutAsync("/orders/1", new { member = "ann", amount = 6 }).Expect(200);
        await second.ApplyAsync("earn", "ann", new { amount = 5, reference = "x", occurredAt = ShopSteps.Start });
        await shop.HasFindingsAsync();

        await shop.ActAsync(Actor.Operator.InConsole(), "ann", new EarnPoints { Amount = new(5m) });

        var found = await shop.HasFindingsAsync("frequent ann 5");
        found[0].Has("summary=First and 2 others booked 5 sales for ann on 11 Jan 2025, earning 76 points.");
        shop.Now += TimeSpan.FromDays(30.1);
        await shop.HasFindingsAsync();
        Assert.Equal(0, await shop.CountAsync("findings"));
    }

    [Fact]
    public async Task Staying_under_five_a_day_is_reported_on_the_fifth_day()
    {
        var shop = await fixture.OpenAsync();
        var till = await shop.NewTillAsync();
        for (var day = 0; day < 5; day++)
        {
            await shop.HasFindingsAsync();
            shop.Now += TimeSpan.FromDays(1);
            await till.SellAsync("friend", times: 3);
            await till.SellAsync("regular", times: 2);
        }

        await shop.HasFindingsAsync("frequent friend 15");
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("""{"shortfall":"forgive"}""")]
    public async Task An_undo_clears_a_large_sale_unless_its_points_were_spent(string program)
    {
        var shop = await fixture.OpenAsync(program);
        var till = await shop.NewTillAsync();
        var (mistake, trick) = (await till.SellAsync("ann", 4200), await till.SellAsync("bob", 3000));
        await till.PutAsync("/orders/1", new { member = "cat", amount = 2000 }).Expect(200);
        await shop.HasFindingsAsync("large ann 1", "large bob 1", "large cat 1");

        await till.UndoAsync("ann", mistake);
        await till.PutAsync("/orders/1", new { member = "cat", amount = 20 }).Expect(200);
        await till.SpendAsync("bob", 2000, "reward");
        await till.UndoAsync("bob", trick);

        Assert.Equal(["large bob", "reversals bob"], (await shop.FindingsAsync())
            .Select(one => $"{one.Text("kind")} {one.Text("member")}").Order());
    }

    [Fact]
    public async Task Undos_count_for_a_member_and_for_a_clerks_day_but_returns_of_goods_do_not()
    {
        var shop = await fixture.OpenAsync();
        var till = await shop.NewTillAsync();
        string[] returned = [await till.SellAsync("bob"), await till.SellAsync("bob"), await till.SellAsync("bob")];
        await till.SellAsync("ann");
        shop.Now += TimeSpan.FromDays(2);
        foreach (var (index, sale) in returned.Index())
        {
            await till.UndoAsync("bob", sale);
            await till.SpendAsync("ann", 30, $"r{index}");
            await till.ApplyAsync("reverse", "ann", new { redemption = $"r{index}", reference = $"u{index}" });
        }

        foreach (var member in (string[])["cat", "dan", "eve", "fay"])
        {
            await shop.HasFindingsAsync("reversals ann 3");
            shop.Now += TimeSpan.FromMinutes(1);
            await till.UndoAsync(member, await till.SellAsync(member));
        }

        await shop.HasFindingsAsync("reversals null 5", "reversals ann 3");
    }

    [Fact]
    public async Task Points_by_hand_are_reported_by_size_by_number_and_by_spread_unless_put_right()
    {
        var shop = await fixture.OpenAsync();
        var manager = await fixture.Service.HireAsync(shop, "Max Roth", "max@shop.test");
        foreach (var member in Enumerable.Range(0, 10))
        {
            await shop.GiveAsync($"m{member}", 2000, $"g{member}");
        }

        await shop.AdjustAsync(manager, "m0", 5000);
        await shop.AdjustAsync(manager, "m0", -4950);
        await shop.HasFindingsAsync();

        await shop.ActAsync(manager, "m1", new EarnPoints { Points = new(4000) });
        await shop.ApplyAsync("adjust", "m2", new { points = -2000, reason = "None", reference = "a" });
        await shop.ActAsync(manager, "m3", new TransferPoints { To = MemberId.Restore("m4"), Points = new(1500) });
        foreach (var member in (int[])[5, 5, 5, 5, 6, 7, 8, 9, 2, 3])
        {
            await shop.AdjustAsync(manager, $"m{member}", 10);
        }

        var found = await shop.HasFindingsAsync(
            "adjustments m1 1", "adjustments m2 2", "adjustments m4 1", "adjustments m5 4", "adjustments null 10");
        found[4].Has("summary=Max Roth gave 10,600 points by hand to 10 members on 10 Jan 2025.");
    }

    [Fact]
    public async Task A_very_large_merge_is_reported_and_a_higher_earn_rate_clears_no_finding()
    {
        var shop = await fixture.OpenAsync();
        var manager = await fixture.Service.HireAsync(shop, "Max Roth", "max@shop.test");
        foreach (var (member, points) in ((string, int)[])[("a", 1), ("b", 1), ("twin", 3000), ("rich", 90_000)])
        {
            await shop.GiveAsync(member, points, member);
        }

        await shop.ActAsync(manager, "a", new MergeMembers { From = MemberId.Restore("twin") });
        await shop.ActAsync(manager, "b", new MergeMembers { From = MemberId.Restore("rich") });
        await shop.HasFindingsAsync("adjustments b 1");

        await shop.PutAsync("/program", """{"earn":{"points":100}}""").Expect(200);
        await shop.AdjustAsync(manager, "b", 1);
        await shop.HasFindingsAsync("adjustments b 2");
    }

    [Fact]
    public async Task An_own_account_is_known_by_any_spelling_of_the_email_and_renaming_hides_nothing()
    {
        var shop = await fixture.OpenAsync();
        var max = await fixture.Service.HireAsync(shop, "Max Roth", "max.roth@gmail.com");
        var colleague = await fixture.Service.HireAsync(shop, "Max", "other@shop.test");
        await shop.PutAsync("/members/a", new { email = "MaxRoth+1@googlemail.com", name = "Max" }).Expect(200);
        await shop.PutAsync("/members/b", new { name = "Max Roth" }).Expect(200);
        await shop.GiveAsync("victim", 90, "v");
        await shop.GiveAsync("dormant", 30, "d");
        await shop.GiveAsync("max.roth+2@gmail.com", 90, "m");
        await shop.ActAsync(colleague, "a", new EarnPoints { Amount = new(5m) });
        await shop.HasFindingsAsync();

        await shop.ActAsync(max, "victim", new TransferPoints { To = MemberId.Restore("a"), Points = new(60) });
        await shop.ActAsync(max, "b", new MergeMembers { From = MemberId.Restore("dormant") });
        await (await shop.NewTillAsync("max roth")).SpendAsync("max.roth+2@gmail.com", 10, "s");
        await shop.HasFindingsAsync("own_account a 1", "own_account b 1", "own_account max.roth+2@gmail.com 1");

        await shop.PutAsync("/members/b", new { name = "Someone Else" }).Expect(200);
        await shop.ActAsync(max, "b", new RedeemPoints { Points = new(1) });
        await shop.HasFindingsAsync("own_account a 1", "own_account b 2", "own_account max.roth+2@gmail.com 1");
    }

    [Fact]
    public async Task Findings_follow_a_merge_and_name_nobody_after_an_erasure()
    {
        var shop = await fixture.OpenAsync();
        var till = await shop.NewTillAsync("Mia Berger");
        await shop.PutAsync("/members/old", new { name = "Mia Berger" }).Expect(200);
        await till.SellAsync("old", times: 3);
        await till.SellAsync("new", times: 2);
        await shop.HasFindingsAsync("own_account old 3");

        await shop.ApplyAsync("merge", "new", new { from = "old", reference = "m" });
        await shop.HasFindingsAsync("own_account new 5", "frequent new 5");

        await shop.DeleteAsync("/members/new").Expect(204);
        await shop.GetAsync("/reports/unusual").Expect(
            200, "items.count=1", "items.0.member=null",
            "items.0.summary=Mia Berger booked 5 sales for an erased member on 10 Jan 2025, earning 150 points.");
        await shop.HasFindingsAsync("frequent null 5");
        Assert.Equal(1, await shop.CountAsync("findings"));
    }

    [Fact]
    public async Task A_dismissal_is_audited_once_and_lasts_until_the_finding_grows_worse()
    {
        var shop = await fixture.OpenAsync();
        var till = await shop.NewTillAsync();
        await till.SellAsync("ann", times: 5);
        var id = (await shop.FindingsAsync())[0].Text("id");

        await shop.PostAsync($"/reports/unusual/{id}/dismiss").Expect(204);
        await shop.PostAsync($"/reports/unusual/{id}/dismiss").Expect(204);
        await shop.PostAsync("/reports/unusual/other/dismiss").Expect(404, "code=finding_not_found");
        await shop.GetAsync("/audit?action=finding").Expect(200, "items.count=1", $"items.0.subject={id}");
        shop.Now += TimeSpan.FromDays(1);
        await till.SellAsync("ann", times: 4);
        await shop.HasFindingsAsync();

        await till.SellAsync("ann");
        (await shop.HasFindingsAsync("frequent ann 10"))[0].Has($"id={id}");
        Assert.True((await shop.HandleAsync(new DismissFinding(id, Actor.Operator) { SeenCount = 5 })).IsRefused);
        await shop.HasFindingsAsync("frequent ann 10");
    }

    [Fact]
    public async Task A_backlog_is_worked_off_in_batches_and_a_long_history_clears_nothing()
    {
        var shop = await fixture.OpenAsync();
        var till = await shop.NewTillAsync();
        await till.SellAsync("walk-in", 4200);
        await shop.HasFindingsAsync("large walk-in 1");
        shop.Now += TimeSpan.FromMinutes(1);

        var operations = Enumerable.Range(0, 1000)
            .Select(number => new { operation = "earn", member = "walk-in", amount = 1, reference = $"{number}" });
        await till.PostAsync("/batch", new { operations }).Expect(200);

        await shop.HasFindingsAsync("frequent walk-in 1000", "large walk-in 1");
    }

    [Fact]
    public async Task A_clerks_actions_are_reported_unless_they_are_a_regulars_beside_a_sale()
    {
        var shop = await fixture.OpenAsync();
        var till = await shop.NewTillAsync();
        await shop.PutAsync("/actions/small", new { points = 100 }).Expect(200);
        await shop.PutAsync("/actions/large", new { points = 101 }).Expect(200);
        await shop.PutAsync("/program", """{"earn":{"points":1,"per":"100"}}""").Expect(200);
        await till.SellAsync("regular");
        await till.SellAsync("busy");
        foreach (var (member, action, times) in new[]
            { ("regular", "small", 4), ("busy", "small", 5), ("friend", "small", 3), ("rich", "large", 1) })
        {
            await shop.EnrolAsync(member, new { });
            for (var time = 0; time < times; time++)
            {
                await till.ApplyAsync("action", member, new { action, reference = $"{member}-{time}" });
            }
        }

        await shop.HasFindingsAsync("adjustments busy 5", "adjustments friend 3", "adjustments rich 1");
    }

    [Fact]
    public async Task Imported_history_is_nobodys_doing()
    {
        var shop = await fixture.OpenAsync();
        var rows = Enumerable.Range(1, 6).Select(order => $"ann@a.bc,2025-01-10,{(order == 1 ? 9000 : 5)},{order}\n");
        foreach (var text in (string[])["email,date,total,order\n" + string.Concat(rows), "email,balance\nb@a.bc,9000"])
        {
            var file = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text));
            var report = await shop.HandleAsync(new ImportFile(file, new(), Actor.Operator.InConsole()));
            Assert.NotEqual(0, report.Value.Applied);
        }

        await (await shop.NewTillAsync()).SellAsync("ann@a.bc");

        await shop.HasFindingsAsync();
    }

    [Fact]
    public void The_guide_gives_the_thresholds_that_the_console_does()
    {
        var guide = File.ReadAllText(Checkout.File("docs/guide/unusual-activity.md"));

        Assert.All(FindingDescriber.Rules, rule => Assert.Contains(rule.Text, guide, StringComparison.Ordinal));
        Assert.Contains($"{MailFindings.Time:HH:mm}", guide, StringComparison.Ordinal);
    }
}
