using LoyaltyPoints.Application.Identity.Staff;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Integration.Tests.Staff;

public sealed class AccountTests(ServiceFixture fixture, MailFixture mail) : IClassFixture<MailFixture>
{
    private const string Dead = "That link has been used, or has expired", Wrong = "The email or the password is wrong";

    [Fact]
    public async Task An_invitation_works_once_and_within_a_week_and_only_on_its_tenant()
    {
        var (shop, other) = (await fixture.OpenAsync(), await fixture.OpenAsync());
        var (link, late) =
            (await shop.InviteAsync("Ann", StaffRole.Clerk), await shop.InviteAsync("Bo", StaffRole.Clerk));

        (await new ConsoleClient(other).OpenAsync(link)).Shows(Dead);
        (await new ConsoleClient(shop).OpenAsync($"{link}x")).Shows(Dead);
        (await shop.UseLinkAsync(link, "short")).Shows("Use 12 characters or more");
        (await shop.UseLinkAsync(link, "aaaaaaaaaaaaaa")).Shows("Use 12 characters or more");
        Assert.Equal("/console/till", (await shop.UseLinkAsync(link)).Address);
        (await new ConsoleClient(shop).OpenAsync(link)).Shows(Dead);
        shop.Now += TimeSpan.FromDays(7);
        (await new ConsoleClient(shop).OpenAsync(late)).Shows(Dead);
    }

    [Fact]
    public async Task The_first_owner_names_themselves_and_there_is_no_second_link()
    {
        var shop = await fixture.OpenAsync();
        var links = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => shop.HandleAsync(new CreateFirstOwner())));
        var link = Assert.Single(links, one => !one.IsRefused).Value.Path!;

        (await shop.UseLinkAsync(link)).Shows("Enter a name");
        var owner = await new ConsoleClient(shop).SubmitAsync(
            link, "name=\"name\"", ("name", "Olga"), ("email", $"OLGA@{shop.Host}"), ("password", StaffSteps.Password));

        (await owner.OpenAsync("/console/staff")).Shows($"Olga Owner olga@{shop.Host}");
        Assert.True(await (await new ConsoleClient(shop).SignInAsync(shop, "Olga")).IsSignedInAsync());
    }

    [Fact]
    public async Task Wrong_passwords_that_come_at_once_lock_the_account_and_a_link_opens_it()
    {
        var shop = await fixture.OpenAsync();
        var before = await shop.HireAsync("Ann", StaffRole.Manager);

        await Task.WhenAll(Enumerable.Range(0, 5).Select(async _ =>
            (await new ConsoleClient(shop).SignInAsync(shop, "Ann", "a wrong guess \uFFFE")).Shows(Wrong)));

        (await new ConsoleClient(shop).SignInAsync(shop, "Ann")).Shows(Wrong);
        (await new ConsoleClient(shop).SignInAsync(shop, "Nobody")).Shows(Wrong);
        Assert.True(await before.IsSignedInAsync());
        var reset = await shop.HandleAsync(new CreateStaffLink(await shop.IdOfAsync("Ann"), Actor.Operator));
        await shop.UseLinkAsync(reset.Value.Path!, "caf\u00e9 au lait, hot");
        Assert.False(await before.IsSignedInAsync());
        (await new ConsoleClient(shop).SignInAsync(shop, "Ann")).Shows(Wrong);
        Assert.True(
            await (await new ConsoleClient(shop).SignInAsync(shop, "Ann", "cafe\u0301 au lait, hot"))
                .IsSignedInAsync());
    }

    [Fact]
    public async Task One_address_may_try_only_so_many_passwords()
    {
        var shop = await fixture.OpenAsync();
        var stranger = await shop.HireAsync("Ann", StaffRole.Clerk);

        for (var guess = 0; guess < 10; guess++)
        {
            (await stranger.SignInAsync(shop, $"Guess{guess}")).Shows(Wrong);
        }

        (await stranger.SignInAsync(shop, "Ann")).Shows("too many tries");
    }

    [Fact]
    public async Task An_invitation_and_a_reset_are_mailed_and_a_stranger_cannot_flood_or_spoil_them()
    {
        var shop = await mail.Service.NewShopAsync();
        var copied = await shop.InviteAsync("Ann", StaffRole.Clerk);
        var invitation = await mail.Smtp.WaitAsync(shop.EmailOf("Ann"));
        Assert.StartsWith("Your staff account", invitation.Subject);
        (await new ConsoleClient(shop).OpenAsync(TestSmtp.LinkIn(invitation).PathAndQuery))
            .Shows("Choose how you sign in");

        await shop.UseLinkAsync(copied);
        await shop.InviteAsync("Bo", StaffRole.Clerk);
        copied = (await shop.HandleAsync(new CreateStaffLink(await shop.IdOfAsync("Ann"), Actor.Operator))).Value.Path!;
        await MailFixture.SentAllAsync(shop);

        foreach (var name in (string[])["Ann", "Ann", "Bo", "Nobody"])
        {
            (await new ConsoleClient(shop).SubmitAsync("/console/forgot", "email", ("email", shop.EmailOf(name))))
                .Shows("If that address is on the staff");
            await MailFixture.SentAllAsync(shop);
        }

        var reset = TestSmtp.LinkIn(await mail.Smtp.WaitAsync(shop.EmailOf("Ann"), 3));
        Assert.Single(mail.Smtp.To(shop.EmailOf("Bo")));
        Assert.Equal(shop.Host, reset.Host);
        (await new ConsoleClient(shop).OpenAsync(copied)).Shows("Choose how you sign in");
        Assert.True(await (await shop.UseLinkAsync(reset.PathAndQuery)).IsSignedInAsync());
        (await new ConsoleClient(shop).OpenAsync(copied)).Shows(Dead);
    }

    [Fact]
    public async Task Where_there_is_mail_a_manager_is_not_shown_the_link_of_a_reset()
    {
        var shop = await mail.Service.NewShopAsync();
        await shop.HireAsync("Cy", StaffRole.Clerk);
        var manager = await shop.HireAsync("Max", StaffRole.Manager);

        (await manager.SubmitAsync("/console/staff", "handler=Link")).Shows("on its way to them").Hides("token=");
    }

    [Fact]
    public async Task The_printed_link_ends_when_another_owner_signs_up()
    {
        var shop = await fixture.OpenAsync();
        var printed = (await shop.HandleAsync(new CreateFirstOwner())).Value.Path!;

        await shop.HireAsync("Olga", StaffRole.Owner);

        (await new ConsoleClient(shop).OpenAsync(printed)).Shows(Dead);
    }

    [Fact]
    public async Task A_new_password_needs_a_fresh_session_and_ends_the_others()
    {
        var shop = await fixture.OpenAsync();
        var old = await shop.HireAsync("Ann", StaffRole.Clerk);
        shop.Now += TimeSpan.FromMinutes(15);

        (await old.ForgeAsync("/console/account?handler=Password", ("password", "left at the screen")))
            .Shows("first sign in again");
        var fresh = await new ConsoleClient(shop).SignInAsync(shop, "Ann");
        (await fresh.SubmitAsync("/console/account", "handler=Password", ("password", "four other small words")))
            .Shows("Saved");

        Assert.Equal((false, true), (await old.IsSignedInAsync(), await fresh.IsSignedInAsync()));
        shop.Now += TimeSpan.FromHours(12);
        Assert.False(await fresh.IsSignedInAsync());
    }

    [Fact]
    public async Task Signing_out_ends_a_copy_of_the_cookie()
    {
        var shop = await fixture.OpenAsync();
        var (own, copy) = (await shop.HireAsync("Ann", StaffRole.Clerk), new ConsoleClient(shop));
        copy.Cookies["loyalty-session"] = own.Cookies["loyalty-session"];
        Assert.True(await copy.IsSignedInAsync());

        await own.SignOutAsync();

        Assert.False(await copy.IsSignedInAsync());
    }

    [Fact]
    public async Task Removal_ends_sessions_and_links_at_once_and_erasure_leaves_no_name()
    {
        var shop = await fixture.OpenAsync();
        var (owner, ann) =
            (await shop.HireAsync("Olga", StaffRole.Owner), await shop.HireAsync("Annika", StaffRole.Clerk));
        var id = await shop.IdOfAsync("Annika");
        var link = (await owner.SubmitAsync("/console/staff", $"handler=Link&amp;id={id}")).ShownLink();

        await owner.SubmitAsync("/console/staff", $"handler=Remove&amp;id={id}");

        Assert.False(await ann.IsSignedInAsync());
        (await ann.SignInAsync(shop, "Annika")).Shows(Wrong);
        (await ann.OpenAsync(link)).Shows(Dead);
        (await owner.ForgeAsync($"/console/staff?handler=Link&id={id}")).Shows("no such person");
        await owner.SubmitAsync("/console/staff", $"handler=Erase&amp;id={id}");
        Assert.DoesNotContain(
            await shop.DumpAsync(), row => row.Contains("annika", StringComparison.OrdinalIgnoreCase));
    }

    [Fact]
    public async Task Two_owners_cannot_remove_each_other_and_none_can_step_down_alone()
    {
        var shop = await fixture.OpenAsync();
        await shop.InviteAsync("Ann", StaffRole.Owner);
        await shop.InviteAsync("Bo", StaffRole.Owner);
        var (ann, bo) = (await shop.IdOfAsync("Ann"), await shop.IdOfAsync("Bo"));
        var stepDown = new PutStaff { Id = bo, Name = "Bo", Email = "bo@shop.test", Role = StaffRole.Clerk };

        Assert.True((await shop.HandleAsync(stepDown with { Actor = Actor.Staff(bo) })).IsRefused);
        Assert.True((await shop.HandleAsync(new RemoveStaff(bo, false, Actor.Staff(bo)))).IsRefused);
        await Task.WhenAll(
            shop.HandleAsync(new RemoveStaff(ann, false, Actor.Staff(bo))),
            shop.HandleAsync(new RemoveStaff(bo, false, Actor.Staff(ann))));

        Assert.Equal(1, await shop.CountAsync("staff where removed_at is null"));
    }

    [Fact]
    public async Task The_database_holds_no_password_PIN_or_link_that_could_be_used()
    {
        var shop = await fixture.OpenAsync();
        var link = await shop.InviteAsync("Bo", StaffRole.Clerk);
        await shop.AddLocationsAsync();
        await shop.HireAsync("Ann", StaffRole.Clerk);
        await (await shop.NewTillAsync()).ChoosePinAsync(shop, "Ann", "83619472");

        var rows = string.Concat(await shop.DumpAsync());

        Assert.All(
            [StaffSteps.Password, "83619472", link.Split("token=")[1]],
            secret => Assert.DoesNotContain(secret, rows));
    }
}
