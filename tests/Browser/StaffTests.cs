using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Identity.Staff;

namespace LoyaltyPoints.Browser.Tests;

public sealed class StaffTests(BrowserFixture fixture)
{
    private const string Password = "three small words";

    [Theory]
    [InlineData(1280)]
    [InlineData(375)]
    public async Task An_owner_invites_two_clerks_who_share_a_till_until_one_is_removed(int width)
    {
        var shop = await fixture.Service.NewShopAsync();
        await shop.SqlAsync("insert into locations (id, name) values ('graz', 'Graz'), ('linz', 'Linz')");
        await using var owner = await fixture.OpenSessionAsync(shop, BrowserFixture.Screen(width));
        await owner.OpenAsync((await shop.HandleAsync(new CreateFirstOwner())).Value.Path!["/console".Length..]);
        await owner.InspectAsync("staff-first");
        await owner.SubmitAsync(
            "Continue", ("Your name", "Olga Berg"), ("Email", "olga@shop.test"), ("New password", Password));
        await Expect(owner.Heading).ToHaveTextAsync("Overview");

        await using var till = await fixture.OpenSessionAsync(shop, BrowserFixture.Screen(width));
        await till.OpenAsync("/tills");
        await till.InspectAsync("staff-sign-in");
        await till.SubmitAsync("Sign in", ("Email", "olga@shop.test"), ("Password", Password));
        await till.InspectAsync("staff-tills");
        await till.SubmitAsync("Make it a till", ("Name", "Front counter"));
        await Expect(till.Heading).ToHaveTextAsync("Front counter");

        foreach (var (name, pin) in ((string, string)[])[("Ann", "2580"), ("Bo", "7391")])
        {
            await owner.OpenAsync("/staff");
            await owner.Field("Graz").CheckAsync();
            await owner.SubmitAsync("Invite", ("Name", name), ("Email", $"{name}@shop.test"));
            await till.Page.GotoAsync(await owner.Page.Locator("#secret").InnerTextAsync());
            await till.EnterAsync(Password);
            await (name == "Ann" ? till.InspectAsync("staff-account") : owner.InspectAsync("staff-list"));
            await till.SubmitAsync("Open the till", ("PIN", pin));
            await till.SubmitAsync("Change clerk");
        }

        await till.InspectAsync("staff-pin");
        await till.Field("Ann").ClickAsync();
        await till.EnterAsync("7391");
        await till.ShowsAsync("The PIN is wrong");
        await till.EnterAsync("2580");
        await Expect(till.Page.Locator("#person")).ToHaveTextAsync("Ann · Graz");
        await till.InspectAsync("staff-till");

        await owner.Page.GetByText("Remove…").First.ClickAsync();
        await owner.SubmitAsync("Yes, remove");
        await owner.ShowsAsync("signed out everywhere");
        await till.Page.ReloadAsync();
        await Expect(till.Page.GetByRole(AriaRole.Radio)).ToHaveCountAsync(1);
        await Expect(till.Field("Bo")).ToBeCheckedAsync();
    }

    [Fact]
    public async Task A_passkey_takes_the_place_of_a_password_and_its_answer_counts_once()
    {
        // Browsers offer passkeys only over HTTPS, and on names under localhost.
        var shop = await fixture.Service.NewShopAsync();
        var host = $"{shop.Id}.localhost";
        await fixture.Service.Operator.PutAsync($"/tenants/{shop.Id}/hosts", new { hosts = new[] { host } })
            .Expect(200);
        await using var session = await fixture.OpenSessionAsync(shop.OnHost(host));
        var devTools = await session.Page.Context.NewCDPSessionAsync(session.Page);
        await devTools.SendAsync("WebAuthn.enable");
        await devTools.SendAsync("WebAuthn.addVirtualAuthenticator", new()
        {
            ["options"] = new
            {
                protocol = "ctap2",
                transport = "internal",
                hasResidentKey = true,
                hasUserVerification = true,
                isUserVerified = true,
            },
        });

        await session.OpenAsync((await shop.HandleAsync(new CreateFirstOwner())).Value.Path!["/console".Length..]);
        await session.SubmitAsync("Use a passkey", ("Your name", "Olga"), ("Email", "olga@shop.test"));
        await Expect(session.Heading).ToHaveTextAsync("Overview");
        await session.SubmitAsync("Sign out");
        await session.Button("Use a passkey").ClickAsync();
        await Expect(session.Heading).ToHaveTextAsync("Overview");

        await session.OpenAsync("/account");
        await session.SubmitAsync("Remove");
        await session.ShowsAsync("That is your only way to sign in");
        await session.SubmitAsync("Save", ("New password", Password));
        await session.InspectAsync("staff-passkeys");
        await session.SubmitAsync("Remove");
        await session.SubmitAsync("Sign out");
        await session.Button("Use a passkey").ClickAsync();
        await Expect(session.Page.Locator("main > .alert")).ToContainTextAsync("did not work");
        await session.SubmitAsync("Sign in", ("Email", "olga@shop.test"), ("Password", Password));
        await session.OpenAsync("/account");
        await session.Button("Add a passkey").ClickAsync();
        await session.ShowsAsync("Added on");
        await session.SubmitAsync("Sign out");

        var answer = await session.Page.RunAndWaitForRequestAsync(
            () => session.Button("Use a passkey").ClickAsync(), new Regex("handler=Password"));
        await Expect(session.Heading).ToHaveTextAsync("Overview");
        await session.SubmitAsync("Sign out");
        await session.Page.EvaluateAsync(
            """
            body => {
                const [form, old] = [document.forms[0], new URLSearchParams(body)];
                [form.challenge.value, form.credential.value] = [old.get("challenge"), old.get("credential")];
                form.submit();
            }
            """,
            answer.PostData);
        await Expect(session.Page.Locator("main > .alert")).ToContainTextAsync("did not work");
    }
}
