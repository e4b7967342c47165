using LoyaltyPoints.Api.Http;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Common;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Integration.Tests.MemberPortal;

public sealed class JoinTests(MailFixture fixture) : IClassFixture<MailFixture>
{
    private const string Program = """
        {"bonuses":{"signup":100,"birthday":50,"referral":{"referrer":500,"friend":200}}}
        """;

    [Fact]
    public async Task Nothing_is_stored_as_a_member_or_paid_until_the_mailed_link_is_confirmed()
    {
        var (shop, _) = await fixture.OpenAsync(Program);
        var (email, code) = ($"zoe@{shop.Host}", (await shop.GetAsync("/members/ann")).Text("profile.referralCode"));
        (await new PortalClient(shop).OpenAsync($"/join?ref={code}")).Shows($"value=\"{code}\"", "100 points when you");

        var link = await AskAsync(shop, email, code.ToLowerInvariant());
        (await new PortalClient(shop).OpenAsync(link.PathAndQuery)).Shows("One last step");
        await shop.GetAsync($"/members/{email}").Expect(404);
        var zoe = await new PortalClient(shop)
            .ConfirmAsync(link, ("name", "Zoë"), ("day", "04"), ("month", "03"), ("marketing", "true"));

        zoe.Shows("Hello, Zoë", "<b>100</b> points");
        await shop.GetAsync($"/members/{email}").Expect(
            200, "profile.birthday=03-04", "profile.referredBy=ann", "profile.language=en", "profile.marketing=true",
            "profile.marketingSource=join", $"profile.marketingAt={ShopSteps.Start}");
        (await new PortalClient(shop).OpenAsync(link.PathAndQuery)).Shows("no longer works");
        Assert.Equal("/me", (await zoe.OpenAsync(link.PathAndQuery)).Path.Split('?')[0]);
        Assert.Equal(0, await shop.CountAsync("address_requests"));
    }

    [Fact]
    public async Task Joining_does_not_pay_a_bonus_that_staff_left_out()
    {
        var (shop, _) = await fixture.OpenAsync(Program);
        var email = $"zoe@{shop.Host}";
        await shop.HandleAsync(
            new PutMember { Member = MemberId.Restore("zoe"), Email = email, SignUp = SignUpChoice.LeaveOutBonus });

        await new PortalClient(shop).ConfirmAsync(await AskAsync(shop, email, ""), ("name", "Zoë"));

        await shop.GetAsync("/members/zoe").Expect(200, "profile.name=Zoë", "balance.available=0");
    }

    [Fact]
    public async Task A_guest_buyer_finds_their_points_and_the_page_never_tells_who_is_a_member()
    {
        var (shop, ann) = await fixture.OpenAsync(Program);
        await shop.BuyAsync($"guest@{shop.Host}", 40, "a");
        var code = (await shop.GetAsync("/members/ann")).Text("profile.referralCode");
        List<string> answers = [];

        foreach (var email in (string[])[ann, $"nobody@{shop.Host}"])
        {
            var page = (await new PortalClient(shop).PostAsync("/join", new() { ["email"] = email })).Page;
            answers.Add(page.Body.Split("<body>")[1]);
        }

        Assert.Equal(answers[0], answers[1]);
        (await new PortalClient(shop).ConfirmAsync(await AskAsync(shop, $"GUEST@{shop.Host}", code)))
            .Shows("<b>140</b> points", "The referral code did not count");
        (await new PortalClient(shop).ConfirmAsync(TestSmtp.LinkIn(await fixture.Smtp.WaitAsync(ann))))
            .Shows("<b>100</b> points");
        await shop.GetAsync("/members/ann").Expect(200, "profile.marketing=false");
    }

    [Fact]
    public async Task One_mailbox_gets_three_mails_a_day_and_one_client_ten_tries_a_minute()
    {
        var (shop, _) = await fixture.OpenAsync();
        var tries = await Task.WhenAll(Enumerable.Range(0, ClientLimiter.PerMinute + 1).Select(number =>
            new PortalClient(shop).PostAsync("/join", new() { ["email"] = $"zoe+{number}@{shop.Host}" })));
        await MailFixture.SentAllAsync(shop);

        Assert.Single(tries, one => one.Page.Status == 429);
        Assert.Equal(
            AddressRequest.MaxOpen,
            Enumerable.Range(0, tries.Length).Sum(number => fixture.Smtp.To($"zoe+{number}@{shop.Host}").Count));
        shop.Now += AddressRequest.Life;
        await shop.GiveAsync("ann", 1, "wakes-the-jobs");
        await Eventually.Passes(async () => Assert.Empty(await shop.TablesWithAsync("zoe+")));
    }

    [Fact]
    public async Task Requests_by_others_keep_nobody_from_joining_and_a_member_mails_three_strangers_at_most()
    {
        var (shop, _) = await fixture.OpenAsync();
        var ann = await shop.AsMemberAsync("ann");
        string[] addresses = [$"zoe+1@{shop.Host}", $"zoe+2@{shop.Host}", $"zoe@{shop.Host}", $"max@{shop.Host}"];
        foreach (var email in addresses)
        {
            await ann.PutAsync("/me", new { email }).Expect(200);
        }

        for (var tries = 0; tries < 3; tries++)
        {
            await new PortalClient(shop).PostAsync("/join", new() { ["email"] = addresses[2] });
        }

        await MailFixture.SentAllAsync(shop);

        Assert.Equal([1, 1, 2, 0], addresses.Select(email => fixture.Smtp.To(email).Count));
        Assert.Single(fixture.Smtp.To(addresses[2]), mail => mail.Subject == "Finish joining Loyalty points");
    }

    [Fact]
    public async Task A_tills_link_cannot_move_the_address_and_ends_when_the_member_joins()
    {
        var (shop, _) = await fixture.OpenAsync();
        var (email, till) = ($"vic@{shop.Host}", new Actor("key:till") { IsTill = true });
        var vic = MemberId.Restore("vic");
        await shop.HandleAsync(new PutMember { Member = vic, Email = email, Actor = till });
        var link = await shop.HandleAsync(new CreateLink(vic, new Uri("https://shop.test"), till));
        var clerk = await new PortalClient(shop).OpenAsync(new Uri(link.Value.Url).PathAndQuery);

        (await clerk.OpenAsync("/me/profile")).Shows("Download").Hides("Close");
        await new PortalClient(shop).ConfirmAsync(await AskAsync(shop, email, ""));

        Assert.False(await clerk.IsSignedInAsync());
        Assert.False(await (await clerk.OpenAsync(new Uri(link.Value.Url).PathAndQuery)).IsSignedInAsync());
    }

    [Fact]
    public async Task More_spellings_of_one_address_bring_no_more_bonuses()
    {
        var (shop, _) = await fixture.OpenAsync(Program);
        var (first, second) = ($"zoe@{shop.Host}", $"zoe+2@{shop.Host}");
        (string, string)[] birthday = [("day", "01"), ("month", "03")];
        await new PortalClient(shop).ConfirmAsync(await AskAsync(shop, first), birthday);
        var code = (await shop.GetAsync($"/members/{first}")).Text("profile.referralCode");

        await new PortalClient(shop).ConfirmAsync(await AskAsync(shop, second, code), birthday);
        await shop.BuyAsync(second, 1, "a");
        shop.Now = Times.At("2025-03-01T12:00:00Z");
        await shop.HandleAsync(new ProcessDueMembers());

        // Ann's and Zoe's sign-up bonuses, the purchase and one birthday.
        Assert.Equal(["251"], await shop.SqlAsync("select sum(points) from ledger"));
    }

    [Fact]
    public async Task Two_clicks_at_once_enrol_once()
    {
        var (shop, _) = await fixture.OpenAsync(Program);
        var link = await AskAsync(shop, $"zoe@{shop.Host}");
        var zoe = await new PortalClient(shop).OpenAsync(link.PathAndQuery);

        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ =>
            new PortalClient(shop) { Cookie = zoe.Cookie }.PostAsync(link.PathAndQuery, zoe.Form("token"))));

        Assert.Equal((2, 2), (await shop.CountAsync("accounts"), await shop.CountAsync("ledger")));
    }

    [Fact]
    public async Task An_address_that_a_till_added_leads_nobody_into_that_account()
    {
        var (shop, _) = await fixture.OpenAsync();
        var (early, late) = ($"early@{shop.Host}", $"late@{shop.Host}");
        await shop.GiveAsync("rich", 900, "a");
        await shop.GiveAsync("richer", 999, "b");
        var till = await shop.NewKeyAsync("till");
        var link = await AskAsync(shop, early);
        await till.PutAsync("/members/rich", new { email = early }).Expect(200);
        await till.PutAsync("/members/richer", new { email = late }).Expect(200);

        var clerk = await new PortalClient(shop).ConfirmAsync(link);
        await new PortalClient(shop).PostAsync("/join", new() { ["email"] = late });
        await MailFixture.SentAllAsync(shop);

        Assert.False(await clerk.IsSignedInAsync());
        Assert.Empty(fixture.Smtp.To(late));
    }

    [Fact]
    public async Task Bad_input_is_named_and_keeps_the_link()
    {
        var (shop, ann) = await fixture.OpenAsync(Program);
        var visitor = new PortalClient(shop);

        (await visitor.PostAsync("/join", new() { ["email"] = "zoe" })).Shows("Enter an email address");
        (await visitor.PostAsync("/join", new() { ["email"] = ann, ["ref"] = ann })).Shows("not a friend’s code");
        var link = await AskAsync(shop, $"zoe@{shop.Host}");
        (await visitor.ConfirmAsync(link, ("day", "31"), ("month", "02"))).Shows("a month that has that day");
        (await visitor.ConfirmAsync(link, ("name", "a\nb"))).Shows("on one line");
        (await visitor.ConfirmAsync(link)).Shows("This is your card");
    }

    private async Task<Uri> AskAsync(Shop shop, string email, string code = "")
    {
        (await new PortalClient(shop).PostAsync("/join", new() { ["email"] = email, ["ref"] = code }))
            .Shows("Check your mail");
        return TestSmtp.LinkIn(await fixture.Smtp.WaitAsync(email.ToLowerInvariant()));
    }
}
