using LoyaltyPoints.Api.Hosting;
using LoyaltyPoints.Api.Http;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Infrastructure;
using LoyaltyPoints.Infrastructure.Email;
using LoyaltyPoints.Integration.Tests.Stamps;
using MailKit.Security;

namespace LoyaltyPoints.Integration.Tests.MemberPortal;

public sealed class MailTests(MailFixture fixture) : IClassFixture<MailFixture>
{
    [Fact]
    public async Task A_mailed_link_leads_in_whatever_the_request_said_its_port_was_and_a_stranger_sees_the_same()
    {
        var (shop, ann) = await fixture.OpenAsync();
        var portal = new PortalClient(shop.OnHost($"{shop.Host}:666"));

        var stranger = (await portal.AskAsync($"nobody@{shop.Host}")).Page;
        var member = (await portal.AskAsync($" {ann.ToUpperInvariant()} ")).Shows("Check your mail").Page;

        var link = TestSmtp.LinkIn(await fixture.Smtp.WaitAsync(ann));
        Assert.Equal((stranger.Status, Content(stranger)), (member.Status, Content(member)));
        Assert.Equal($"http://{shop.Host}:{shop.Address.Port}", link.GetLeftPart(UriPartial.Authority));
        Assert.Equal("/me", (await portal.OpenAsync(link.PathAndQuery)).Shows("<code>ann</code>").Path);
        Assert.Empty(fixture.Smtp.To($"nobody@{shop.Host}"));

        static string Content(Reply page) => page.Body.Split("<body>")[1];
    }

    [Fact]
    public async Task The_default_tenant_mails_a_member_who_is_only_an_address_with_nothing_set()
    {
        await fixture.Service.Operator.GiveAsync("only@shop.test", 5, "a");

        await new PortalClient(fixture.Service.Operator).AskAsync("only@shop.test");

        var link = TestSmtp.LinkIn(await fixture.Smtp.WaitAsync("only@shop.test"));
        Assert.StartsWith($"{fixture.Service.Address}me/open?", link.AbsoluteUri);
    }

    [Fact]
    public async Task Asking_is_limited_openly_by_client_and_silently_by_recipient()
    {
        var (shop, ann) = await fixture.OpenAsync();
        var portal = new PortalClient(shop);
        Assert.Equal(400, (await portal.AskAsync($"{ann}\r\nBcc: x@shop.test")).Shows("Enter an email").Page.Status);
        for (var asked = 1; asked < ClientLimiter.PerMinute; asked++)
        {
            (await portal.AskAsync(ann)).Shows("Check your mail");
            await MailFixture.SentAllAsync(shop);
        }

        Assert.Equal(429, (await portal.AskAsync(ann)).Shows("wait a minute").Page.Status);
        await fixture.Smtp.WaitAsync(ann, 5);
        shop.Now = shop.Now.AddMinutes(10);
        await shop.HandleAsync(new AskForLink(ann));
        await fixture.Smtp.WaitAsync(ann, 6);
    }

    [Fact]
    public async Task A_voucher_is_mailed_once_its_code_works_and_names_stay_text()
    {
        const string Name = "<b>Zoë</b>\u2028Bcc: \"x\" <x@shop.test>, y";
        var (shop, ann) = await fixture.OpenAsync();
        await shop.PutAsync("/member-page", new { name = Name }).Expect(200);
        await shop.PutAsync("/members/ann", new { name = Name }).Expect(200);

        // The address rule keeps the service from this shop, so the voucher goes on waiting for its code.
        await shop.PutAsync("/connectors/web", """
            {"platform":"woocommerce","secret":"abcdefgh12345678","url":"http://127.0.0.1",
             "credentials":{"key":"ck","secret":"cs"}}
            """).Expect(200);
        var voucher = new { amountOff = 5, validDays = 9, connector = "web" };
        await shop.PutAsync("/rewards/r", new { name = Name, points = 1, voucher }).Expect(200);
        await shop.GiveAsync("ann", 5, "a");
        var code = (await shop.ApplyAsync("redeem", "ann", new { reward = "r", reference = "r" })).Text("voucher.code");
        Assert.Equal(0, await shop.CountAsync("errands where door = 'mail'"));
        Assert.Empty(fixture.Smtp.To(ann));

        await shop.HandleAsync(new ReportVoucherCode(code, IsMade: true, Actor.System));

        var mail = await fixture.Smtp.WaitAsync(ann);
        Assert.Equal(($"Your voucher: {Name}", Name), (mail.Subject, Assert.Single(mail.From).Name));
        Assert.Equal("points@shop.test", Assert.Single(mail.From.Mailboxes).Address);
        Assert.Empty(mail.Bcc);
        Assert.All([code, "$5.00 off", "through January 19, 2025"], text => Assert.Contains(text, mail.TextBody));
        Assert.Contains("Hello &lt;b&gt;", mail.HtmlBody);
        Assert.DoesNotContain("<b>", mail.HtmlBody);
    }

    [Fact]
    public async Task A_full_stamp_cards_voucher_that_the_shop_refuses_comes_with_the_next_purchase()
    {
        var (shop, ann) = await fixture.OpenAsync();
        await shop.AddCardAsync();

        // The address rule keeps the service from this shop, so the test answers for it.
        await shop.PutAsync("/connectors/web", """
            {"platform":"woocommerce","secret":"abcdefgh12345678","url":"http://127.0.0.1",
             "credentials":{"key":"ck","secret":"cs"}}
            """).Expect(200);
        await shop.PutAsync("/rewards/free", """{"points":9,"voucher":{"amountOff":5,"connector":"web"}}""")
            .Expect(200);
        await shop.DrinkAsync("ann", "a", 5);
        await shop.HandleAsync(new ReportVoucherCode(await shop.CodeAsync(), IsMade: false, Actor.System));
        await shop.StandsAsync("ann", 0, 1, "cancelled");

        await shop.DrinkAsync("ann", "b", 1);
        var code = await shop.CodeAsync(1);
        await shop.HandleAsync(new ReportVoucherCode(code, IsMade: true, Actor.System));

        var mail = await fixture.Smtp.WaitAsync(ann);
        Assert.All([code, "for your full stamp card"], text => Assert.Contains(text, mail.TextBody));
    }

    [Fact]
    public async Task A_dead_server_loses_nothing_and_what_waited_goes_by_how_things_then_stand()
    {
        var (shop, ann) = await fixture.OpenAsync();
        await shop.PutAsync("/rewards/r", """{"points":1,"voucher":{"percentOff":10}}""").Expect(200);
        await shop.GiveAsync("ann", 5, "a");
        await shop.GiveAsync($"bob@{shop.Host}", 5, "b");
        await fixture.Smtp.StopAsync();
        try
        {
            await shop.ApplyAsync("redeem", "ann", new { reward = "r", reference = "r" }, "voucher.status=issued");
            await shop.HandleAsync(new AskForLink(ann));
            await shop.HandleAsync(new AskForLink($"bob@{shop.Host}"));
            await Eventually.Passes(async () => Assert.Equal(3, await shop.CountAsync("errands where failures = 1")));
            Assert.Equal(0, await shop.CountAsync("errands where errands::text like '%@%'"));
            await shop.DeleteAsync($"/members/bob@{shop.Host}").Expect(204);
            await shop.PutAsync("/members/ann", new { email = $"new.{ann}" }).Expect(200);
        }
        finally
        {
            await fixture.Smtp.StartAsync();
        }

        shop.Now = shop.Now.AddHours(3);

        await MailFixture.SentAllAsync(shop);
        await fixture.Smtp.WaitAsync($"new.{ann}", 2);
        var link = fixture.Smtp.To($"new.{ann}").Single(mail => mail.Subject!.Contains("link"));
        Assert.Equal("/me", (await new PortalClient(shop).OpenAsync(TestSmtp.LinkIn(link).PathAndQuery)).Path);
        Assert.Contains("has changed", Assert.Single(fixture.Smtp.To(ann)).Subject);
        Assert.Empty(fixture.Smtp.To($"bob@{shop.Host}"));
    }

    [Fact]
    public async Task A_recipient_who_is_refused_for_good_is_given_up_and_the_log_names_nobody()
    {
        var (shop, _) = await fixture.OpenAsync();
        foreach (var user in (string[])["gone", "a..b", "zoë", "full", "relay"])
        {
            await shop.PutAsync($"/members/{Uri.EscapeDataString(user)}", new { email = $"{user}@{shop.Host}" });
            await shop.HandleAsync(new AskForLink($"{user}@{shop.Host}"));
        }

        await Eventually.Passes(async () => Assert.Equal(
            ["452", "554"],
            await shop.SqlAsync("select coalesce(substring(error from '[0-9]+'), error, '') from errands order by 1")));
        await shop.SqlAsync("update errands set failures = 50, due_at = 'epoch'");

        await Eventually.Passes(async () => Assert.Equal(["51"], await shop.SqlAsync("select failures from errands")));
        Assert.DoesNotContain(fixture.Service.Log, line => line.Contains($"@{shop.Host}"));
    }

    [Theory]
    [InlineData("smtp://user:secret@mail.test", SecureSocketOptions.StartTls)]
    [InlineData("smtp://user:secret@127.0.0.1.mail.test", SecureSocketOptions.StartTls)]
    [InlineData("smtps://user:secret@mail.test", SecureSocketOptions.SslOnConnect)]
    [InlineData("smtp://user:secret@localhost", SecureSocketOptions.StartTlsWhenAvailable)]
    [InlineData("smtp://mail.test", SecureSocketOptions.StartTlsWhenAvailable)]
    public void A_password_needs_TLS_except_on_loopback(string server, SecureSocketOptions expected) =>
        Assert.Equal(expected, EmailJobRunner.SecurityOf(new Uri(server)));

    [Theory]
    [InlineData("smtp://localhost", null, "LOYALTY_MAIL_FROM must")]
    [InlineData("smtp://localhost", "points", "LOYALTY_MAIL_FROM must")]
    [InlineData(null, "points@shop.test", "needs LOYALTY_SMTP")]
    [InlineData("http://localhost", "points@shop.test", "LOYALTY_SMTP must")]
    [InlineData("smtp://user:25/secret@localhost", "points@shop.test", "LOYALTY_SMTP must")]
    public void A_bad_setting_stops_the_start_with_its_name(string? server, string? from, string expected)
    {
        var fault = Assert.Throws<SetupException>(() => Settings.Read(
            [new("LOYALTY_SMTP", server), new("LOYALTY_MAIL_FROM", from)]));

        Assert.Contains(expected, fault.Message);
        Assert.DoesNotContain("secret", fault.Message);
    }
}
