using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Identity.Staff;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Integration.Tests.Staff;

internal static class StaffSteps
{
    public const string Password = "three small words", Pin = "2580";

    public static string EmailOf(this Shop shop, string name) => $"{name.ToLowerInvariant()}@{shop.Host}";

    public static Task AddLocationsAsync(this Shop shop) =>
        shop.SqlAsync("insert into locations (id, name) values ('graz', 'Graz'), ('linz', 'Linz')");

    public static async Task<string> IdOfAsync(this Shop shop, string name) =>
        (await shop.SqlAsync($"select id from staff where name = '{name}' and removed_at is null")).Single();

    /// <returns>The path of the invitation's link.</returns>
    public static async Task<string> InviteAsync(
        this Shop shop, string name, StaffRole role, string[]? at = null, bool mayExport = false)
    {
        var person = await shop.HandleAsync(new PutStaff
        {
            Name = name,
            Email = shop.EmailOf(name),
            Role = role,
            Locations = at,
            MayExport = mayExport,
            DailyLimit = new(100),
        });
        return (await shop.HandleAsync(new CreateStaffLink(person.Value.Id, Actor.Operator))).Value.Path!;
    }

    /// <returns>Their browser, signed in.</returns>
    public static async Task<ConsoleClient> HireAsync(
        this Shop shop, string name, StaffRole role, string[]? at = null, bool mayExport = false) =>
        await shop.UseLinkAsync(await shop.InviteAsync(name, role, at, mayExport));

    public static Task<ConsoleClient> UseLinkAsync(this Shop shop, string link, string password = Password) =>
        new ConsoleClient(shop).SubmitAsync(link, "name=\"password\"", ("password", password));

    public static Task<ConsoleClient> SignInAsync(
        this ConsoleClient browser, Shop shop, string name, string password = Password) =>
        browser.SubmitAsync(
            "/console/sign-in", "handler=Password", ("email", shop.EmailOf(name)), ("password", password));

    /// <summary>Opens a page, and sends the first form that has this HTML.</summary>
    public static async Task<ConsoleClient> SubmitAsync(
        this ConsoleClient browser, string page, string form, params (string Name, string Value)[] typed) =>
        await (await browser.OpenAsync(page)).SendAsync(browser.FormWith(form), typed);

    /// <summary>Sends a form that no page offers, with the token of the page that is open.</summary>
    public static Task<ConsoleClient> ForgeAsync(
        this ConsoleClient browser, string action, params (string Name, string Value)[] typed) =>
        browser.SendAsync(browser.FormWith("__RequestVerificationToken") with { Action = action }, typed);

    public static async Task<bool> IsSignedInAsync(this ConsoleClient browser) =>
        (await browser.OpenAsync("/console/account")).Address == "/console/account";

    public static string ShownLink(this ConsoleClient browser) =>
        Regex.Match(browser.Html, "/console/welcome[^<]*").Value.Replace("&amp;", "&");

    public static async Task<ConsoleClient> NewTillAsync(this Shop shop, string name = "Counter", string at = "graz") =>
        await (await new ConsoleClient(shop).SignInAsync(shop))
            .SubmitAsync("/console/tills", "Make it a till", ("name", name), ("location", at));

    public static async Task<ConsoleClient> ChoosePinAsync(
        this ConsoleClient till, Shop shop, string name, string pin = Pin) =>
        await (await till.SignInAsync(shop, name)).SendAsync(till.FormWith("handler=Pin"), ("newPin", pin));

    public static async Task<ConsoleClient> EnterPinAsync(
        this ConsoleClient till, Shop shop, string name, string pin = Pin)
    {
        await till.OpenAsync("/console/sign-in");
        var id = await shop.IdOfAsync(name);
        return await till.ForgeAsync("/console/sign-in?handler=Pin", ("clerk", id), ("pin", pin));
    }
}
