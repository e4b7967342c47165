namespace LoyaltyPoints.Browser.Tests;

public sealed class SignInTests(BrowserFixture fixture)
{
    [Fact]
    public async Task Signing_in_leads_on_to_the_page_that_was_asked_for_and_signing_out_ends_it()
    {
        var shop = await fixture.Service.NewShopAsync();
        await using var session = await fixture.OpenSessionAsync(shop);

        await session.OpenAsync("/rewards");
        await session.SubmitAsync("Sign in", ("Key", "wrong"));
        await session.ShowsAsync("That key is not known here");
        await session.SubmitAsync("Sign in", ("Key", shop.Key!));

        await Expect(session.Heading).ToHaveTextAsync("Rewards");
        Assert.All(await session.Page.Context.CookiesAsync(), cookie =>
            Assert.Equal(
                (true, SameSiteAttribute.Lax, false),
                (cookie.HttpOnly, cookie.SameSite, cookie.Value.Contains(shop.Key!))));
        await session.SubmitAsync("Sign out");
        await session.OpenAsync("/rewards");
        await Expect(session.Heading).ToHaveTextAsync("Sign in");
    }

    [Fact]
    public async Task Signing_out_ends_a_copy_of_the_cookie_on_every_instance_and_no_other_session_of_the_key()
    {
        var shop = await fixture.Service.NewShopAsync();
        await using var second = await TestService.StartAsync(fixture.Service.DatabaseAddress);
        await using var leaving = await fixture.SignInAsync(shop);
        await using var staying = await fixture.SignInAsync(shop);
        var (copy, other) = (await CookieAsync(leaving), await CookieAsync(staying));
        Assert.Equal(200, await StatusAsync(shop.At(second.Address), copy));

        await leaving.SubmitAsync("Sign out");
        await leaving.ShowsAsync("You are signed out");

        foreach (var instance in (ApiClient[])[shop, shop.At(second.Address)])
        {
            Assert.Equal((302, 200), (await StatusAsync(instance, copy), await StatusAsync(instance, other)));
        }
    }

    [Fact]
    public async Task After_ten_wrong_keys_even_the_right_one_has_to_wait()
    {
        var shop = await fixture.Service.NewShopAsync();
        await using var session = await fixture.OpenSessionAsync(shop);
        await session.OpenAsync("");

        for (var attempt = 0; attempt < 10; attempt++)
        {
            Assert.Equal(400, await session.PostAsync("/sign-in", "key=wrong"));
        }

        Assert.Equal(429, await session.PostAsync("/sign-in", $"key={shop.Key}"));
    }

    [Fact]
    public async Task Revoking_a_key_signs_its_holder_out()
    {
        var shop = await fixture.Service.NewShopAsync();
        await using var admin = await fixture.SignInAsync(shop);
        await admin.OpenAsync("/keys");
        await admin.Field("Read members and reports").CheckAsync();
        await admin.SubmitAsync("Make the key", ("Name", "clerk"));
        await using var clerk = await fixture.SignInAsync(
            shop.WithKey(await admin.Page.Locator("#secret").InnerTextAsync()));

        await admin.Page.GetByText("Revoke…").First.ClickAsync();
        await admin.SubmitAsync("Yes, revoke");
        await admin.ShowsAsync("The key is revoked");
        await clerk.OpenAsync("/members");

        await Expect(clerk.Heading).ToHaveTextAsync("Sign in");
    }

    [Fact]
    public async Task A_tills_key_is_made_in_the_console_and_opens_only_the_till_there()
    {
        var shop = await fixture.Service.NewShopAsync();
        await using var admin = await fixture.SignInAsync(shop);
        await admin.OpenAsync("/keys");
        await admin.Page.GetByLabel("Work a till").CheckAsync();
        await admin.SubmitAsync("Make the key", ("Name", "till 3"));
        var till = shop.WithKey(await admin.Page.Locator("#secret").InnerTextAsync());
        await till.DoAsync("earn", "ann", new { amount = 5, reference = "a" }).Expect(201);

        await using var session = await fixture.OpenSessionAsync(shop);
        await session.OpenAsync("/members");
        await session.SubmitAsync("Sign in", ("Key", till.Key!));
        await Expect(session.Heading).ToHaveTextAsync("Till");
        await Expect(session.Page.Locator("nav a")).ToHaveTextAsync(["Till"]);
        var others = fixture.ConsolePaths
            .Except(["", "/till", "/sign-in", "/sign-out", "/forgot", "/welcome"]).ToList();
        Assert.Contains("/member/profile", others);
        foreach (var path in others)
        {
            await session.OpenAsync("/till");
            Assert.Equal(403, await session.PostAsync($"{path}?id=ann&do=earn", "points=5&once=x"));
            Assert.Equal(403, await session.OpenAsync($"{path}?id=ann"));
        }

        await session.OpenAsync("/till");
        Assert.Equal(403, await session.PostAsync("/till?handler=Enrol", "cards=77&blocked=true"));
        Assert.Equal(400, await session.PostAsync("/till?handler=Earn&id=ann&once=0123456789abcdef", "points=5"));
        await session.SubmitAsync("Sign out");
        await session.SubmitAsync("Sign in", ("Key", (await shop.NewKeyAsync("till", "read")).Key!));

        Assert.Equal(403, await session.PostAsync("/member/operation?id=ann&do=earn", "points=5&once=x"));
        await till.GetAsync("/members/ann").Expect(200, "balance.available=5");
    }

    [Fact]
    public async Task A_read_only_key_is_offered_no_change_and_can_make_none()
    {
        var shop = await fixture.Service.NewShopAsync();
        await shop.DoAsync("earn", "ann", new { points = 5, reference = "a" }).Expect(201);
        await using var session = await fixture.SignInAsync(await shop.NewKeyAsync("read"));

        await session.OpenAsync("/member?id=ann");

        await Expect(session.Link("Adjust").Or(session.Link("Erase")).Or(session.Link("Keys"))).ToHaveCountAsync(0);
        foreach (var path in (string[])
        [
            "/member/operation?id=ann&do=adjust", "/member/erase?id=ann", "/rewards", "/keys",
            "/member/profile?id=ann&handler=Block", "/till?id=ann&handler=Earn",
        ])
        {
            Assert.Equal(403, await session.PostAsync(path, "id=x&points=5&reason=x&once=x&scopes=admin"));
        }

        Assert.Equal(403, await session.OpenAsync("/webhooks"));
        await shop.GetAsync("/members/ann").Expect(200, "balance.available=5");
    }

    [Fact]
    public async Task A_form_without_its_token_changes_nothing()
    {
        var shop = await fixture.Service.NewShopAsync();
        await using var session = await fixture.SignInAsync(shop);

        Assert.Equal(400, await session.PostAsync("/rewards", "id=mug&points=5", withToken: false));
        await shop.GetAsync("/rewards/mug").Expect(404);
        Assert.Equal(302, await session.PostAsync("/rewards", "id=mug&points=5"));
    }

    [Fact]
    public async Task A_cookie_works_on_another_instance_and_not_on_another_tenant_even_with_the_operators_key()
    {
        var (shop, other) = (await fixture.Service.NewShopAsync(), await fixture.Service.NewShopAsync());
        await using var second = await TestService.StartAsync(fixture.Service.DatabaseAddress);
        await using var session = await fixture.SignInAsync(shop.WithKey(TestService.OperatorKey));
        var cookie = await CookieAsync(session);

        Assert.Equal(200, await StatusAsync(shop.At(second.Address), cookie));
        Assert.Equal(302, await StatusAsync(other, cookie));
    }

    private static async Task<string> CookieAsync(ConsoleSession session) =>
        (await session.Page.Context.CookiesAsync()).Single(cookie => cookie.Name == "loyalty-session").Value;

    private static async Task<int> StatusAsync(ApiClient client, string session) =>
        (await client.WithKey(null)
            .SendAsync(HttpMethod.Get, "/console", null, ("Cookie", $"loyalty-session={session}"))).Status;
}
