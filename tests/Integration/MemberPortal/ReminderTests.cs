using LoyaltyPoints.Application.Notifications.Email;

namespace LoyaltyPoints.Integration.Tests.MemberPortal;

public sealed class ReminderTests(MailFixture fixture) : IClassFixture<MailFixture>
{
    private static readonly DateTimeOffset Midnight = Times.At("2025-01-11T00:00:00Z");

    [Fact]
    public async Task Each_lead_time_brings_one_mail_for_all_that_expires_together()
    {
        var (shop, ann) = await OpenAsync();
        await GiveAsync(shop, "ann", 100, day: 40);
        await GiveAsync(shop, "ann", 20, day: 42);
        await GiveAsync(shop, "ann", 3, day: 200);

        List<int> counts = [];
        foreach (var day in (int[])[9, 10, 13, 32, 33, 36, 41, 43])
        {
            await PassAsync(shop, day);
            counts.Add(fixture.Smtp.To(ann).Count);
        }

        Assert.Equal([0, 1, 1, 1, 2, 2, 2, 2], counts);
        var mail = fixture.Smtp.To(ann)[0];
        Assert.Equal("120 points will expire soon", mail.Subject);
        Assert.Contains("100 points, good through February 19, 2025", mail.TextBody);
    }

    [Fact]
    public async Task None_goes_until_the_shop_asks_nor_for_points_that_are_spent_or_expired()
    {
        var (shop, ann) = await fixture.OpenAsync();
        await GiveAsync(shop, "ann", 100, day: 5);
        await GiveAsync(shop, "ann", 50, day: 60);
        await PassAsync(shop, 1);
        shop.Now = Midnight.AddDays(6);
        await shop.PutAsync("/member-page", """{"reminderDays":[30,7]}""").Expect(200);
        await shop.SpendAsync("ann", 50, "all");

        await PassAsync(shop, 55);

        Assert.Empty(fixture.Smtp.To(ann));
    }

    [Fact]
    public async Task One_that_waits_for_the_server_is_dropped_if_the_points_are_spent_meanwhile()
    {
        var (shop, ann) = await OpenAsync();
        await GiveAsync(shop, "ann", 100, day: 40);
        await fixture.Smtp.StopAsync();
        shop.Now = Midnight.AddDays(20);
        await Eventually.Passes(async () => Assert.Equal(1, await shop.CountAsync("errands where failures = 1")));
        await fixture.Smtp.StartAsync();

        await shop.SpendAsync("ann", 100, "all");
        await PassAsync(shop, 21);

        Assert.Empty(fixture.Smtp.To(ann));
    }

    [Fact]
    public async Task After_an_outage_two_instances_send_each_of_many_members_one_mail()
    {
        var (shop, _) = await OpenAsync("""{"expiry":{"kind":"inactivity","days":40}}""");
        var members = Enumerable.Range(0, 230).Select(number => $"m{number}@{shop.Host}").ToList();
        var operations = members.Select(member => new { operation = "earn", member, points = 5, reference = member });
        await shop.PostAsync("/batch", new { atomic = true, operations }).Expect(200);
        await using var second = await TestService.StartAsync(
            fixture.Service.DatabaseAddress, false, fixture.Smtp.Settings);
        var mirror = new Shop(second, shop.At(second.Address)) { Now = Midnight.AddDays(36) };

        await Task.WhenAll(PassAsync(mirror, 36), PassAsync(shop, 36));
        await PassAsync(shop, 37);

        Assert.All(members, member => Assert.Single(fixture.Smtp.To(member)));
    }

    [Fact]
    public async Task One_click_unsubscribes_through_a_merge_until_the_member_undoes_it()
    {
        var (shop, ann) = await OpenAsync();
        await GiveAsync(shop, "ann", 100, day: 20);
        await GiveAsync(shop, "other", 1, day: 20);
        await PassAsync(shop, 0);
        var mail = await fixture.Smtp.WaitAsync(ann);
        var link = new Uri(mail.Headers["List-Unsubscribe"]!.Trim('<', '>'));
        Assert.Equal("List-Unsubscribe=One-Click", mail.Headers["List-Unsubscribe-Post"]);
        Assert.All([mail.TextBody, mail.HtmlBody], body => Assert.Contains(link.Query.Split('&')[0], body));

        (await new PortalClient(shop).OpenAsync(link.PathAndQuery)).Shows("You stay a member");
        await shop.GetAsync("/members/ann").Expect(200, "profile.marketing=null");
        var click = await new PortalClient(shop)
            .PostAsync(link.PathAndQuery, new() { ["List-Unsubscribe"] = "One-Click" });
        await shop.ApplyAsync("merge", "other", new { from = "ann", reference = "m" });
        await PassAsync(shop, 15);

        Assert.Equal((link.PathAndQuery, 200, 1), (click.Path, click.Page.Status, fixture.Smtp.To(ann).Count));
        Assert.Contains("\"unsubscribed\":true", (await shop.GetAsync("/exports/members?format=jsonl")).Body);
        await shop.GetAsync("/members/other").Expect(200, "profile.marketingSource=unsubscribe");
        await (await shop.AsMemberAsync("other")).PutAsync("/me", new { marketing = true }).Expect(200);
        await PassAsync(shop, 16);
        Assert.Equal("101 points will expire soon", (await fixture.Smtp.WaitAsync(ann, 2)).Subject);
        Assert.Equal(2, await shop.CountAsync("audit where after like '% mail%'"));
        await shop.DeleteAsync("/members/other").Expect(204);
        Assert.Equal(0, await shop.CountAsync("mailboxes"));
    }

    [Theory]
    [InlineData("""{"marketing":false}""")]
    [InlineData("""{"blocked":true}""")]
    public async Task None_goes_to_a_member_who_declined_or_is_blocked_until_that_ends(string change)
    {
        var (shop, ann) = await fixture.OpenAsync();
        await GiveAsync(shop, "ann", 100, day: 20);
        await shop.PutAsync("/members/ann", change).Expect(200);
        await shop.PutAsync("/member-page", """{"reminderDays":[30]}""").Expect(200);

        await PassAsync(shop, 1);
        Assert.Empty(fixture.Smtp.To(ann));

        await shop.PutAsync("/members/ann", """{"marketing":null,"blocked":false}""").Expect(200);
        await PassAsync(shop, 2);
        Assert.Contains("unless you spend them", Assert.Single(fixture.Smtp.To(ann)).TextBody);
    }

    [Fact]
    public async Task Under_inactivity_it_says_that_any_purchase_keeps_the_points()
    {
        var (shop, ann) = await OpenAsync("""{"expiry":{"kind":"inactivity","days":40}}""");
        await shop.BuyAsync("ann", 100, "a");

        await PassAsync(shop, 20);

        var text = Assert.Single(fixture.Smtp.To(ann)).TextBody;
        Assert.Contains("Any purchase or reward by then keeps them all.", text);
        Assert.DoesNotContain("spend", text);
    }

    [Fact]
    public async Task The_line_for_further_expiries_names_their_last_good_day()
    {
        var (shop, ann) = await fixture.OpenAsync();
        foreach (var day in Enumerable.Range(5, 12))
        {
            await GiveAsync(shop, "ann", 1, day);
        }

        await shop.PutAsync("/member-page", """{"reminderDays":[30]}""").Expect(200);

        var mail = await fixture.Smtp.WaitAsync(ann);
        Assert.Contains("A further 2 points, good through January 26, 2025", mail.TextBody);
    }

    private static Task<Reply> GiveAsync(Shop shop, string member, int points, int day) =>
        shop.GiveAsync(member, points, $"{member}{day}", $"{Midnight.AddDays(day):O}");

    /// <summary>Moves the clock, and waits until a whole round is done and its mail has left.</summary>
    private static async Task PassAsync(Shop shop, int day)
    {
        shop.Now = Midnight.AddDays(day);
        while ((await shop.HandleAsync(new QueueReminders())).Value)
        {
        }

        await MailFixture.SentAllAsync(shop);
    }

    private async Task<(Shop Shop, string Ann)> OpenAsync(string? program = null)
    {
        var (shop, ann) = await fixture.OpenAsync(program);
        await shop.PutAsync("/member-page", """{"reminderDays":[30,7]}""").Expect(200);
        return (shop, ann);
    }
}
