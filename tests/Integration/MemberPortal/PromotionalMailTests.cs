using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Integration.Tests.MemberPortal;

public sealed class PromotionalMailTests(MailFixture fixture) : IClassFixture<MailFixture>
{
    private const string Program = """
        {"bonuses":{"signup":10,"birthday":50},"tiers":{"levels":[{"name":"Gold","threshold":500}]}}
        """;

    private const string AllOn =
        """{"mails":["welcome","points_earned","reward_within_reach","new_tier","birthday"]}""";

    [Fact]
    public async Task Each_goes_once_at_its_moment_with_a_way_to_stop_it()
    {
        var (shop, zoe) = await OpenAsync(AllOn);

        await shop.BuyAsync("zoe", 100, "a");
        await shop.DoAsync("earn", "zoe", new { amount = 100, reference = "a" }).Expect(200);
        await shop.PutAsync("/orders/b", new { member = "zoe", amount = 450 }).Expect(200);
        await SettleAsync(shop);
        shop.Now = Times.At("2025-03-01T09:00:00Z");
        await shop.HandleAsync(new ProcessDueMembers());
        await SettleAsync(shop);

        Assert.Equal(
            [
                "Happy birthday!", "Welcome to Loyalty points", "You can now have: A mug", "You earned 100 points",
                "You earned 450 points", "You have reached Gold",
            ],
            fixture.Smtp.To(zoe).Select(mail => mail.Subject).Order());
        Assert.Contains("our gift of 50 points", fixture.Smtp.To(zoe)[^1].TextBody);
        Assert.All(fixture.Smtp.To(zoe), mail => Assert.NotNull(mail.Headers["List-Unsubscribe"]));
    }

    [Fact]
    public async Task A_tier_by_spend_is_announced_even_if_its_purchase_earns_nothing()
    {
        var (shop, zoe) = await OpenAsync(
            """{"mails":["points_earned","new_tier"]}""",
            program: """{"earn":{"per":900},"tiers":{"basis":"spend","levels":[{"name":"Gold","threshold":500}]}}""");

        await shop.BuyAsync("zoe", 500, "a", "entry.points=0");
        await SettleAsync(shop);

        Assert.Equal("You have reached Gold", Assert.Single(fixture.Smtp.To(zoe)).Subject);
    }

    [Theory]
    [InlineData("{}", true)]
    [InlineData(AllOn, false)]
    [InlineData(AllOn, null)]
    public async Task None_goes_unless_the_shop_turned_it_on_and_the_member_agreed(string settings, bool? marketing)
    {
        var (shop, zoe) = await OpenAsync(settings, marketing);
        await shop.BuyAsync("zoe", 600, "a");
        shop.Now = Times.At("2025-03-01T09:00:00Z");
        await shop.HandleAsync(new ProcessDueMembers());
        await SettleAsync(shop);

        await shop.PutAsync("/member-page", AllOn).Expect(200);
        await shop.PutAsync("/members/zoe", new { marketing = true }).Expect(200);
        await SettleAsync(shop);

        Assert.Empty(fixture.Smtp.To(zoe));
    }

    [Fact]
    public async Task None_goes_for_a_sale_that_was_undone_or_welcomes_an_old_buyer()
    {
        var (shop, _) = await OpenAsync(AllOn);
        var max = $"max@{shop.Host}";
        await shop.PutAsync($"/members/{max}", new { marketing = true }).Expect(200);
        object[] operations =
        [
            new { operation = "earn", member = max, amount = 420, reference = "sale" },
            new { operation = "refund", member = max, purchase = "sale", reference = "undo" },
        ];

        await shop.PostAsync("/batch", new { operations }).Expect(200);
        await shop.PutAsync($"/members/{max}", new { name = "Max" }).Expect(200, "balance.available=10");
        await SettleAsync(shop);

        Assert.Empty(fixture.Smtp.To(max));
    }

    [Fact]
    public async Task None_goes_for_history()
    {
        var (shop, zoe) = await OpenAsync(AllOn);
        var old = shop.Now.AddHours(-25);

        await shop.ImportAsync($"member,date,amount\nzoe,{shop.Now.AddHours(-1):O},600");
        await shop.ApplyAsync("earn", "zoe", new { amount = 5, reference = "late", occurredAt = old });
        await shop.PutAsync("/orders/old", new { member = "zoe", amount = 5, placedAt = old }).Expect(200);
        await shop.PutAsync("/orders/old", new { member = "zoe", amount = 9, placedAt = old }).Expect(200);
        await SettleAsync(shop);

        await shop.GetAsync("/members/zoe").Expect(200, "tier=Gold");
        Assert.StartsWith("Welcome", Assert.Single(fixture.Smtp.To(zoe)).Subject);
    }

    [Theory]
    [InlineData(null, 1)]
    [InlineData("""{"marketing":false}""", 0)]
    [InlineData("""{"blocked":true}""", 0)]
    public async Task A_reward_is_announced_when_pending_points_are_ready_if_it_is_still_wanted(
        string? change, int mails)
    {
        var (shop, zoe) = await OpenAsync("""{"mails":["reward_within_reach"]}""", program: """{"pendingDays":7}""");
        await shop.BuyAsync("zoe", 600, "a");
        await Eventually.Passes(async () => Assert.Equal(1, await shop.CountAsync("errands")));
        await shop.PutAsync("/members/zoe", change ?? "{}").Expect(200);
        Assert.Empty(fixture.Smtp.To(zoe));

        shop.Now = shop.Now.AddDays(7);
        await shop.GiveAsync("ann", 1, "wakes-the-jobs");
        await SettleAsync(shop);

        Assert.Equal(mails, fixture.Smtp.To(zoe).Count);
    }

    [Fact]
    public async Task A_reward_for_another_tier_or_time_is_not_announced()
    {
        var (shop, zoe) = await OpenAsync("""{"mails":["reward_within_reach"]}""");
        await shop.PutAsync("/rewards/gold", """{"points":350,"tiers":["Gold"]}""").Expect(200);
        await shop.PutAsync("/rewards/later", """{"points":360,"from":"2099-01-01T00:00:00Z"}""").Expect(200);

        await shop.BuyAsync("zoe", 400, "a");

        Assert.Equal("You can now have: A mug", (await fixture.Smtp.WaitAsync(zoe)).Subject);
    }

    [Fact]
    public async Task The_shops_own_words_are_used_in_their_language_and_stay_text()
    {
        var (shop, zoe) = await OpenAsync("""
            {"name":"Röster","language":"de","mails":["points_earned"],"links":{"imprint":"https://shop.test/i?a&b"},
             "texts":{"de":{"point":"Bohne","points":"Bohnen","mailFooter":"<i>Röster</i> GmbH\nHafen 1"}},
             "mailTexts":[{"mail":"points_earned","language":"de","subject":"{amount} von {shop}",
                           "text":"Moin {name}!\n<b>Du</b> hast {balance}. {0, plural} '{"}]}
            """);
        await shop.BuyAsync("zoe", 1, "a");
        var german = await fixture.Smtp.WaitAsync(zoe);
        await shop.PutAsync("/members/zoe", new { language = "fr" }).Expect(200);
        await shop.BuyAsync("zoe", 2, "b");
        var french = await fixture.Smtp.WaitAsync(zoe, 2);

        Assert.Equal(("1 Bohne von Röster", "Vous avez gagné 2 Bohnen"), (german.Subject, french.Subject));
        Assert.StartsWith(
            "Moin!\n\n<b>Du</b> hast 11 Bohnen. {0, plural} '{", german.TextBody!.ReplaceLineEndings("\n"));
        Assert.All(
            ["Hafen 1", "Mentions légales", "https://shop.test/i?a&b"], text => Assert.Contains(text, french.TextBody));
        Assert.All(["<b>", "<i>"], tag => Assert.DoesNotContain(tag, german.HtmlBody));
        await shop.PutAsync("/member-page", """{"mailTexts":[{"mail":"link","language":"de","subject":"{name}"}]}""")
            .Expect(400);
    }

    private static async Task SettleAsync(Shop shop)
    {
        await Eventually.Passes(async () => Assert.Equal(0, await shop.CountAsync(
            "member_page, feed where mailed_through < last_position or exists (select from outbox)")));
        await MailFixture.SentAllAsync(shop);
    }

    private async Task<(Shop Shop, string Zoe)> OpenAsync(
        string settings, bool? marketing = true, string program = Program)
    {
        var (shop, _) = await fixture.OpenAsync(program);
        var email = $"zoe@{shop.Host}";
        await shop.PutAsync("/rewards/mug", new { name = "A mug", points = 300 }).Expect(200);
        await shop.PutAsync("/member-page", settings).Expect(200);
        await shop.PutAsync("/members/zoe", new { email, marketing, birthday = "03-01" }).Expect(200);
        return (shop, email);
    }
}
