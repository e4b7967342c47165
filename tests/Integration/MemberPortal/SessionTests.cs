namespace LoyaltyPoints.Integration.Tests.MemberPortal;

public sealed class SessionTests(ServiceFixture fixture) : IAsyncLifetime
{
    private Shop shop = null!;

    public async ValueTask InitializeAsync()
    {
        shop = await fixture.OpenAsync();
        await shop.GiveAsync("ann", 1234, "a");
        await shop.GiveAsync("bob", 5678, "b");
    }

    public ValueTask DisposeAsync() => default;

    [Fact]
    public async Task A_writer_gets_a_link_to_the_address_that_it_called_or_that_the_shop_set()
    {
        var writer = await shop.NewKeyAsync("write");

        var link = await writer.PostAsync("/members/ann/link").Expect(200, "expiresAt=2025-01-10T12:15:00Z");
        await shop.PutAsync("/member-page", new { url = "https://bücher.test:8443/" }).Expect(200);

        Assert.StartsWith($"http://{shop.Host}/me/open?", link.Text("url"));
        Assert.StartsWith(
            "https://xn--bcher-kva.test:8443/me/open?", (await writer.PostAsync("/members/ann/link")).Text("url"));
        await writer.PostAsync("/members/nobody/link").Expect(404, "code=member_not_found");
        await (await shop.NewKeyAsync("till", "read")).PostAsync("/members/ann/link").Expect(403);
    }

    [Fact]
    public async Task A_link_survives_a_scanner_but_not_its_time_and_a_session_lasts_ninety_days_unused()
    {
        var link = await PortalClient.LinkAsync(shop, "ann");
        await new PortalClient(shop).OpenAsync(link);

        var portal = (await new PortalClient(shop).OpenAsync(link)).Shows("1,234");
        shop.Now = shop.Now.AddMinutes(15);

        (await new PortalClient(shop).OpenAsync(link)).Shows("no longer works").Hides("1,234");
        Assert.Equal(("/me", "no-referrer"), (portal.Path, portal.Page.Headers["Referrer-Policy"]));
        Assert.True(await portal.IsSignedInAsync());
        Assert.Equal("/me", (await portal.OpenAsync(link)).Path);
        foreach (var _ in Enumerable.Range(0, 2))
        {
            shop.Now = shop.Now.AddDays(89);
            Assert.True(await portal.IsSignedInAsync());
        }

        shop.Now = shop.Now.AddDays(90);
        Assert.False(await portal.IsSignedInAsync());
        await PortalClient.LinkAsync(shop, "bob");
        Assert.Equal(1, await shop.CountAsync("passes"));
        Assert.DoesNotContain(fixture.Service.Log, line => line.Contains(link.Split('=')[1]));
    }

    [Fact]
    public async Task A_session_reaches_neither_another_member_nor_another_tenant_nor_the_console_nor_the_API()
    {
        var (portal, other) = (await PortalClient.SignInAsync(shop, "ann"), await fixture.OpenAsync());
        await other.GiveAsync("ann", 1, "a");
        var (link, secret) = (await PortalClient.LinkAsync(shop, "ann"), portal.Cookie.Split('=')[1]);

        (await portal.OpenAsync("/me?id=bob&member=bob")).Shows("1,234").Hides("5,678");

        Assert.False(await new PortalClient(other) { Cookie = portal.Cookie }.IsSignedInAsync());
        Assert.False(await (await new PortalClient(other).OpenAsync(link)).IsSignedInAsync());
        Assert.False(
            await new PortalClient(shop) { Cookie = $"loyalty-member={link.Split('=')[1]}" }.IsSignedInAsync());
        Assert.False(await (await new PortalClient(shop).OpenAsync($"/me/open?token={secret}")).IsSignedInAsync());
        Assert.Equal(401, (await portal.OpenAsync("/v1/members/ann")).Page.Status);
        Assert.StartsWith("/console/sign-in", (await portal.OpenAsync("/console")).Path);
        await shop.WithKey(secret).GetAsync("/members/ann").Expect(401);
    }

    [Fact]
    public async Task Both_follow_a_merge_and_end_with_an_erasure_even_if_the_id_comes_again()
    {
        var (portal, link) = (await PortalClient.SignInAsync(shop, "ann"), await PortalClient.LinkAsync(shop, "ann"));
        await shop.ApplyAsync("merge", "bob", new { from = "ann", reference = "m" });

        (await portal.OpenAsync()).Shows("6,912", "From your other account");
        (await new PortalClient(shop).OpenAsync(link)).Shows("6,912");
        await shop.DeleteAsync("/members/bob").Expect(204);
        await shop.GiveAsync("ann", 1, "again");

        Assert.False(await portal.IsSignedInAsync());
        Assert.False(await (await new PortalClient(shop).OpenAsync(link)).IsSignedInAsync());
        Assert.Equal(0, await shop.CountAsync("passes"));
    }

    [Fact]
    public async Task Replacing_an_email_ends_both_but_giving_a_first_one_does_not()
    {
        var (portal, link) = (await PortalClient.SignInAsync(shop, "ann"), await PortalClient.LinkAsync(shop, "ann"));

        await shop.PutAsync("/members/ann", new { email = "typo@shop.test" }).Expect(200);
        await shop.PutAsync("/members/ann", new { name = "Ann" }).Expect(200);
        Assert.True(await portal.IsSignedInAsync());
        await shop.PutAsync("/members/ann", new { email = "ann@shop.test" }).Expect(200);

        Assert.False(await portal.IsSignedInAsync());
        Assert.False(await (await portal.OpenAsync(link)).IsSignedInAsync());
    }

    [Fact]
    public async Task Signing_out_needs_the_form_of_that_session_and_stops_copies_of_the_cookie()
    {
        var (ann, bob) = (await PortalClient.SignInAsync(shop, "ann"), await PortalClient.SignInAsync(shop, "bob"));
        var (form, copy) = (ann.Form("Sign out"), new PortalClient(shop) { Cookie = ann.Cookie });

        Assert.Equal(400, (await ann.PostAsync("/me?handler=SignOut", [])).Page.Status);
        Assert.Equal(400, (await ann.PostAsync("/me?handler=SignOut", bob.Form("Sign out"))).Page.Status);
        Assert.Equal("/me?handler=SignOut", (await ann.OpenAsync("/me?handler=SignOut")).Path);
        Assert.True(await copy.IsSignedInAsync());
        (await ann.PostAsync("/me?handler=SignOut", form)).Shows("You are signed out", "Ask the shop for a link");

        Assert.False(await copy.IsSignedInAsync());
        Assert.True(await bob.IsSignedInAsync());
    }
}
