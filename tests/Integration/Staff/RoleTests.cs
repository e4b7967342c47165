using LoyaltyPoints.Application.Identity.Staff;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Integration.Tests.Staff;

public sealed class RoleTests(ServiceFixture fixture)
{
    private const string NotTheirs = "A manager runs only the clerks and tills of their own locations";

    [Theory]
    [InlineData("clerk", "graz", true)]
    [InlineData("clerk", "linz", false)]
    [InlineData("clerk", "", false)]
    [InlineData("manager", "graz", false)]
    [InlineData("accountant", "graz", false)]
    [InlineData("owner", "graz", false)]
    public async Task A_manager_invites_only_clerks_for_their_own_locations(string role, string at, bool may)
    {
        var (shop, manager) = await WithManagerAsync();

        await manager.SubmitAsync(
            "/console/staff", "Invite someone", ("name", "Cy"), ("email", "cy@shop.test"), ("role", role),
            ("locations", at), ("dailyLimit", "5"), ("mayExport", "true"));

        manager.Shows(may ? "Hand them this link" : NotTheirs);
        Assert.Equal(may ? 1 : 0, await shop.CountAsync("staff where name = 'Cy'"));
        Assert.Equal(0, await shop.CountAsync("staff where may_export"));
    }

    [Fact]
    public async Task A_manager_cannot_see_change_reset_or_remove_anyone_else()
    {
        var (shop, manager) = await WithManagerAsync();
        await shop.InviteAsync("Olga", StaffRole.Owner);
        await shop.InviteAsync("Both", StaffRole.Clerk, ["graz", "linz"]);
        await shop.NewTillAsync("Far counter", "linz");
        var till = (await shop.SqlAsync("select id from tills")).Single();
        var before = await shop.SqlAsync("select staff::text from staff order by id");

        (await manager.OpenAsync("/console/staff")).Hides("Olga", "Both");
        foreach (var name in (string[])["Olga", "Both", "Max"])
        {
            foreach (var handler in (string[])["", "Link", "Remove", "Erase"])
            {
                await (await manager.OpenAsync("/console/staff")).ForgeAsync(
                    $"/console/staff?handler={handler}&id={await shop.IdOfAsync(name)}",
                    ("name", name), ("email", "mine@shop.test"), ("role", "clerk"), ("locations", "graz"));
            }
        }

        Assert.Equal(before, await shop.SqlAsync("select staff::text from staff order by id"));
        (await manager.OpenAsync("/console/tills")).Hides("Far counter");
        (await manager.ForgeAsync("/console/tills", ("name", "Mine"), ("location", "linz"))).Shows("one of yours");
        (await manager.ForgeAsync($"/console/tills?handler=Remove&id={till}")).Shows(NotTheirs);
    }

    [Fact]
    public async Task A_new_role_holds_at_once_and_ends_a_link_that_a_manager_kept()
    {
        var (shop, manager) = await WithManagerAsync();
        var clerk = await shop.HireAsync("Cy", StaffRole.Clerk, ["graz"]);
        var id = await shop.IdOfAsync("Cy");
        var link = (await manager.SubmitAsync("/console/staff", "handler=Link")).ShownLink();

        await shop.HandleAsync(
            new PutStaff { Id = id, Name = "Cy", Email = shop.EmailOf("Cy"), Role = StaffRole.Owner });

        (await clerk.OpenAsync("/console/keys")).Shows("Make a key");
        (await new ConsoleClient(shop).OpenAsync(link)).Shows("has expired");
    }

    [Fact]
    public async Task A_link_ends_with_the_removal_of_whoever_made_it()
    {
        var (shop, manager) = await WithManagerAsync();
        var link = await InviteClerkAsync(manager);

        await shop.HandleAsync(new RemoveStaff(await shop.IdOfAsync("Max"), Erases: false, Actor.Operator));

        (await new ConsoleClient(shop).OpenAsync(link)).Shows("has expired");
    }

    [Fact]
    public async Task A_manager_cannot_rename_a_clerk_or_rise_with_an_account_that_they_handed_over()
    {
        var (shop, manager) = await WithManagerAsync();
        var held = await shop.UseLinkAsync(await InviteClerkAsync(manager));
        var change = new PutStaff
        {
            Id = await shop.IdOfAsync("Cy"),
            Name = "Cy",
            Email = "cy@shop.test",
            Role = StaffRole.Clerk,
            Locations = ["graz"],
        };
        var byManager = change with { Actor = Actor.Staff(await shop.IdOfAsync("Max")) };

        Assert.False((await shop.HandleAsync(byManager)).IsRefused);
        Assert.True((await shop.HandleAsync(byManager with { Name = "Olga" })).IsRefused);
        Assert.True((await shop.HandleAsync(byManager with { Email = "max@shop.test" })).IsRefused);
        Assert.True((await shop.HandleAsync(change with { Name = "MAX" })).IsRefused);
        Assert.True(await held.IsSignedInAsync());
        Assert.False((await shop.HandleAsync(change with { Role = StaffRole.Owner })).Value.HasSignedUp);
        Assert.False(await held.IsSignedInAsync());
    }

    [Fact]
    public async Task An_accountant_sees_no_vouchers_code()
    {
        var (shop, manager) = await WithManagerAsync();
        await shop.GiveAsync("ann", 5, "first");
        await shop.PutAsync("/rewards/five", """{"points":5,"voucher":{"amountOff":5}}""").Expect(200);
        var code = (await shop.ApplyAsync("redeem", "ann", new { reward = "five", reference = "r" }))
            .Text("voucher.code");

        (await manager.OpenAsync("/console/member?id=ann")).Shows(code);
        (await (await shop.HireAsync("Al", StaffRole.Accountant)).OpenAsync("/console/member?id=ann")).Hides(code);
    }

    [Fact]
    public async Task A_manager_gives_only_their_daily_limit_by_hand_and_any_amount_in_sales()
    {
        var (shop, manager) = await WithManagerAsync();
        await shop.GiveAsync("ann", 1, "first");

        (await GiveAsync(manager, "adjust", "points", "60")).Shows("Recorded");
        (await GiveAsync(manager, "adjust", "points", "-60")).Shows("Recorded");
        (await GiveAsync(manager, "earn", "points", "41")).Shows("40 of your daily limit of 100 are left");
        (await GiveAsync(manager, "earn", "amount", "41")).Shows("40 of your daily limit of 100 are left");
        (await manager.SubmitAsync(
            "/console/member/operation?id=ann&do=earn", "once", ("amount", "41"), ("sku", "TEA"))).Shows("daily limit");
        await manager.SellAsync("ann", "70");
        (await GiveAsync(manager, "earn", "amount", "40")).Shows("Recorded");
        await shop.HasAsync("ann", 111);

        shop.Now += TimeSpan.FromDays(1);
        (await GiveAsync(await manager.SignInAsync(shop, "Max"), "adjust", "points", "100")).Shows("Recorded");
        (await GiveAsync(await shop.HireAsync("Olga", StaffRole.Owner), "adjust", "points", "900")).Shows("Recorded");
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task The_daily_limit_holds_for_forms_that_are_sent_at_once_or_twice()
    {
        var (shop, manager) = await WithManagerAsync();
        List<ConsoleClient.Form> forms = [];
        foreach (var member in (string[])["a", "b", "c", "d", "e"])
        {
            await shop.GiveAsync(member, 1, member);
            forms.Add((await manager.OpenAsync($"/console/member/operation?id={member}&do=adjust")).FormWith("once"));
        }

        await Task.WhenAll(forms.Concat(forms).Select(form =>
        {
            var tab = new ConsoleClient(shop);
            manager.Cookies.ToList().ForEach(cookie => tab.Cookies.Add(cookie.Key, cookie.Value));
            return tab.SendAsync(form, ("points", "30"), ("reason", "Goodwill"));
        }));

        await shop.GetAsync("/reports/summary").Expect(200, "outstanding=95");
    }

    [Fact]
    public async Task Entries_carry_the_only_location_or_the_one_that_a_person_chose_among_their_own()
    {
        var (shop, manager) = await WithManagerAsync();
        var roaming = await shop.HireAsync("Rita", StaffRole.Clerk);
        await shop.GiveAsync("ann", 1, "first");

        await (await manager.ForgeAsync("/console/account?handler=Location", ("location", "linz")))
            .SellAsync("ann", "1");
        await roaming.SellAsync("ann", "2");
        await (await roaming.SubmitAsync("/console/account", "Location", ("location", "linz"))).SellAsync("ann", "3");

        Assert.Equal(
            ["graz", "none", "linz"],
            await shop.SqlAsync(
                "select coalesce(location, 'none') from audit where actor like 'till:%' order by position"));
    }

    private static async Task<string> InviteClerkAsync(ConsoleClient manager) => (await manager.SubmitAsync(
        "/console/staff", "Invite someone", ("name", "Cy"), ("email", "cy@shop.test"), ("role", "clerk"),
        ("locations", "graz"))).ShownLink();

    private static Task<ConsoleClient> GiveAsync(ConsoleClient browser, string operation, string field, string value) =>
        browser.SubmitAsync(
            $"/console/member/operation?id=ann&do={operation}", "once", (field, value), ("reason", "Goodwill"));

    private async Task<(Shop Shop, ConsoleClient Manager)> WithManagerAsync()
    {
        var shop = await fixture.OpenAsync();
        await shop.AddLocationsAsync();
        return (shop, await shop.HireAsync("Max", StaffRole.Manager, ["graz"]));
    }
}
