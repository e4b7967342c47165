using System.Text.Json.Nodes;
using LoyaltyPoints.Application.Privacy;

namespace LoyaltyPoints.Integration.Tests.MemberPortal;

/// <summary>A member changes their address, takes their data, and leaves.</summary>
public sealed class OwnAccountTests(MailFixture fixture) : IClassFixture<MailFixture>
{
    [Fact]
    public async Task A_new_address_counts_once_its_link_is_confirmed_and_the_old_one_is_told()
    {
        var (shop, old) = await fixture.OpenAsync();
        var (ann, email) = (await shop.AsMemberAsync("ann"), $"new@{shop.Host}");

        await ann.PutAsync("/me", new { name = "Visit evil.test", email }).Expect(200, $"profile.email={old}");
        var mail = await fixture.Smtp.WaitAsync(email);
        (await new PortalClient(shop).OpenAsync(TestSmtp.LinkIn(mail).PathAndQuery)).Shows($"Use {email}");
        await shop.GetAsync($"/members/{email}").Expect(404);
        (await new PortalClient(shop).ConfirmAsync(TestSmtp.LinkIn(mail))).Shows("<code>ann</code>");

        Assert.DoesNotContain("evil", mail.TextBody);
        await shop.GetAsync($"/members/{email}").Expect(200, "id=ann");
        await ann.GetAsync("/me").Expect(401);
        Assert.Contains("has changed", (await fixture.Smtp.WaitAsync(old)).Subject);
    }

    [Fact]
    public async Task Another_members_address_is_refused_only_after_proof_and_signing_out_ends_a_request()
    {
        var (shop, old) = await fixture.OpenAsync();
        var (taken, free) = ($"bob@{shop.Host}", $"thief@{shop.Host}");
        await shop.GiveAsync(taken, 5, "b");
        var (token, page) = (await shop.AsMemberAsync("ann"), await PortalClient.SignInAsync(shop, "ann"));
        await token.PutAsync("/me", new { email = taken }).Expect(200);
        await token.PutAsync("/me", new { email = free }).Expect(200);

        (await new PortalClient(shop).ConfirmAsync(TestSmtp.LinkIn(await fixture.Smtp.WaitAsync(taken))))
            .Shows("an account of its own");
        await page.PostAsync("/me?handler=SignOut", page.Form("Sign out"));
        (await new PortalClient(shop).ConfirmAsync(TestSmtp.LinkIn(await fixture.Smtp.WaitAsync(free))))
            .Shows("no longer works");

        await shop.GetAsync("/members/ann").Expect(200, $"profile.email={old}");
        await shop.DeleteAsync("/members/ann").Expect(204);
        Assert.Equal(0, await shop.CountAsync("address_requests"));
    }

    [Fact]
    public async Task The_download_has_all_of_the_members_own_and_nobody_elses()
    {
        var (shop, email) = await fixture.OpenAsync();
        await shop.GiveAsync("secret-friend", 1, "f");
        await shop.PutAsync("/members/ann", new { referredBy = "secret-friend", marketing = true }).Expect(200);
        await shop.PutAsync("/orders/77", new { member = "ann", amount = 30, description = "secret note" }).Expect(200);
        var operations = Enumerable.Range(0, 1000)
            .Select(number => new { operation = "earn", member = "ann", points = 1, reference = $"e{number}" });
        await shop.PostAsync("/batch", new { operations }).Expect(200);
        var page = await (await PortalClient.SignInAsync(shop, "ann")).OpenAsync("/me/profile");

        var body = (await page.PostAsync("/me/profile?handler=Download", page.Form("Download"))).Page.Body;

        var data = JsonNode.Parse(body);
        Assert.Equal((email, "api"), (data.Text("member.profile.email"), data.Text("member.profile.marketingSource")));
        Assert.Equal((1001, "77"), (data.At("history")!.AsArray().Count, data.Text("orders.0.id")));
        Assert.DoesNotContain("secret", body);
    }

    [Fact]
    public async Task A_closed_account_spends_nothing_and_is_erased_after_thirty_days_once_it_owes_nothing()
    {
        var (shop, email) = await fixture.OpenAsync();
        await shop.BuyAsync("ann", 100, "goods");
        await shop.SpendAsync("ann", 60, "reward");
        await shop.GiveAsync("bob", 1, "b");
        var token = await shop.AsMemberAsync("ann");

        await CloseAsync(shop, "ann");

        await token.GetAsync("/me").Expect(401);
        await shop.DoAsync("redeem", "ann", new { points = 1, reference = "r" }).Expect(422, "code=member_blocked");
        await shop.DoAsync("hold", "ann", new { points = 1, reference = "h" }).Expect(422);
        await shop.DoAsync("transfer", "ann", new { to = "bob", points = 1, reference = "t" }).Expect(422);
        Assert.Contains("February 9, 2025", (await fixture.Smtp.WaitAsync(email)).TextBody);
        await PassAsync(shop, days: 29);
        await shop.ApplyAsync("refund", "ann", new { purchase = "goods", reference = "back" }, "balance.available=-60");
        await PassAsync(shop, days: 100);
        await shop.BuyAsync("ann", 70, "again", "balance.available=10");
        await PassAsync(shop, days: 1);
        await shop.GetAsync("/members/ann").Expect(404);
        Assert.Empty(await shop.TablesWithAsync(email));
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task Signing_in_to_keep_it_or_a_merge_with_an_open_account_stops_the_erasure()
    {
        var (shop, _) = await fixture.OpenAsync();
        await shop.GiveAsync("bob", 5, "b");
        await shop.GiveAsync("bobby", 7, "c");
        await CloseAsync(shop, "ann");
        await CloseAsync(shop, "bob");

        var ann = (await PortalClient.SignInAsync(shop, "ann")).Shows("Your account is closed");
        (await ann.PostAsync("/me?handler=Keep", ann.Form("Keep"))).Hides("is closed");
        await shop.ApplyAsync("merge", "bob", new { from = "bobby", reference = "m" });
        await PassAsync(shop, days: 31);

        await shop.GetAsync("/members/ann").Expect(200, "profile.erasureAt=null");
        await shop.SpendAsync("bob", 12, "all");
    }

    [Fact]
    public async Task Closing_defeats_no_hold_and_joining_again_keeps_the_account()
    {
        var (shop, email) = await fixture.OpenAsync();
        await shop.GiveAsync("ann", 500, "a");
        await shop.ApplyAsync("hold", "ann", new { points = 400, reference = "h" });
        await CloseAsync(shop, "ann");
        await fixture.Smtp.WaitAsync(email);

        await shop.ApplyAsync("capture", "ann", new { hold = "h", reference = "c" }, "balance.available=100");
        await new PortalClient(shop).PostAsync("/join", new() { ["email"] = email });
        await MailFixture.SentAllAsync(shop);
        (await new PortalClient(shop).ConfirmAsync(TestSmtp.LinkIn(fixture.Smtp.To(email)[^1]))).Hides("is closed");

        await shop.GetAsync("/members/ann").Expect(200, "profile.erasureAt=null");
    }

    [Fact]
    public async Task An_unproven_customer_can_neither_close_the_account_nor_move_its_address()
    {
        var (shop, _) = await fixture.OpenAsync();
        shop.Now = DateTimeOffset.UtcNow;
        await using var store = await shop.ConnectAsync("woocommerce");
        await store.SendAsync(shop, new Sale(1001, 1, new SaleLine(100)));
        var page = await (await PortalClient.SignInAsync(shop, "woocommerce:shop:1")).OpenAsync("/me/profile");

        (await page.PostAsync("/me/profile?handler=Close", page.Form("Download"))).Shows("please sign in by a link");
        var token = await shop.AsMemberAsync("woocommerce:shop:1");
        await token.PutAsync("/me", new { email = "mal@shop.test" }).Expect(403);
        await token.PutAsync("/me", new { marketing = true }).Expect(403, "code=proof_required");

        await shop.HasPointsAsync(100).Expect(200, "profile.erasureAt=null");
    }

    private static async Task CloseAsync(Shop shop, string member)
    {
        var page = await (await PortalClient.SignInAsync(shop, member)).OpenAsync("/me/profile");
        (await page.PostAsync("/me/profile?handler=Close", page.Form("close my"))).Shows("Your account is closed");
    }

    private static async Task PassAsync(Shop shop, int days)
    {
        shop.Now = shop.Now.AddDays(days);
        while ((await shop.HandleAsync(new EraseClosedAccount())).Value)
        {
        }
    }
}
