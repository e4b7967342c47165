using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Domain.Identity;
using LoyaltyPoints.Integration.Tests.Staff;
using Microsoft.AspNetCore.Routing;

namespace LoyaltyPoints.Integration.Tests.Tenancy;

/// <summary>Tries every route as every kind of caller. <c>access.txt</c> says who is let in.</summary>
public sealed class AccessTests(ServiceFixture fixture)
{
    private const string Anyone = "anyone";

    private static readonly Dictionary<string, string[]> Table = File
        .ReadLines(Checkout.File("tests/Integration/Tenancy/access.txt"))
        .Where(line => line != "" && !line.StartsWith('#'))
        .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        .ToDictionary(words => $"{words[0]} {words[1]}", words => words[2..]);

    [Fact]
    public void Every_route_has_a_row_and_every_row_a_route()
    {
        // A page names no method, and takes both of a browser's.
        var routes = fixture.Service.Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .SelectMany(
                route => route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["GET", "POST"],
                (route, method) => $"{method} /{route.RoutePattern.RawText!.Trim('/')}")
            .ToList();

        AssertNone(
        [
            .. routes.Except(Table.Keys).Select(route => $"{route} needs a row in access.txt"),
            .. Table.Keys.Except(routes).Select(route => $"{route} has a row, and is not served"),
        ]);
    }

    [Fact]
    public async Task Each_route_lets_in_the_callers_of_its_row_and_no_other()
    {
        await using var service = await TestService.StartAsync(fixture.Service.DatabaseAddress);
        var shop = await service.NewShopAsync();
        var callers = await CallersAsync(shop, await service.NewShopAsync());

        List<string> faults = [];
        foreach (var (route, admitted) in Table)
        {
            // Wrong keys would otherwise add up to a 429.
            service.Clocks.Skip(TimeSpan.FromMinutes(1));
            foreach (var caller in callers)
            {
                // A person has no key, and their session counts only in the console.
                var isKnown = caller.IsStaff && (caller.Key is not null || route.Contains("/console"));
                var expected = Expected(admitted, caller with { IsStaff = isKnown });
                var found = Outcome(await caller.SendAsync(shop, route));
                if (found != expected)
                {
                    faults.Add($"{route} as {caller.Name}: expected {expected}, but was {found}");
                }
            }
        }

        AssertNone(faults);
    }

    [Fact]
    public void The_OpenAPI_document_says_of_each_route_what_its_row_says()
    {
        var described = Releases.OpenApiPromises.Document()["paths"]!.AsObject().SelectMany(
            path => path.Value!.AsObject(),
            (path, verb) => $"{verb.Key.ToUpperInvariant()} {path.Key} {AdmittedBy(verb.Value.Text("description"))}");
        var listed = Table.Where(row => row.Key.Contains(" /v1/"))
            .Select(row => $"{row.Key} {string.Join(' ', row.Value)}");

        Assert.Equal(listed.Order(), described.Order());
    }

    private static string AdmittedBy(string description)
    {
        if (description.EndsWith("Needs no key.", StringComparison.Ordinal))
        {
            return Anyone;
        }

        if (description.EndsWith("Needs the operator's key.", StringComparison.Ordinal))
        {
            return "operator";
        }

        if (description.EndsWith("token in place of a key.", StringComparison.Ordinal))
        {
            return "token";
        }

        if (description.EndsWith("connector's plugin.", StringComparison.Ordinal))
        {
            return "plugin";
        }

        var scopes = Regex.Matches(description.Split("Needs a key")[^1], @"(?<=')\w+(?=')").Select(name => name.Value);
        return string.Join(' ', scopes.Union(["admin", "operator"]));
    }

    private static string Expected(string[] admitted, Caller caller)
    {
        // Scopes add up.
        if (admitted is [Anyone] || admitted.Contains(caller.Name) || caller.Name.Split('+').Any(admitted.Contains))
        {
            return "let in";
        }

        return caller.IsStaff && admitted is not ["member" or "token" or "plugin"] ? "forbidden" : "unknown";
    }

    /// <summary>The requests are empty, so a 400 or a 404 shows that one got past the gate.</summary>
    private static string Outcome(Reply reply) => (reply.Status, reply.Headers.GetValueOrDefault("Location")) switch
    {
        (401, _) or (302, "/me/sign-in") => "unknown",
        (302, { } target) when target.StartsWith("/console/sign-in", StringComparison.Ordinal) => "unknown",
        (403, _) or (302, "/console/till") => "forbidden",
        (429 or >= 500, _) => $"answered {reply.Status}",
        _ => "let in",
    };

    private static async Task<List<Caller>> CallersAsync(Shop shop, Shop other)
    {
        var (admin, foreign) = (await StaffAsync("admin", shop), await StaffAsync("admin", other));
        var member = await MemberCookieAsync(shop);
        var foreignCookies = $"{foreign.ConsoleCookie}; {await MemberCookieAsync(other)}";
        const string WrongCookies = "loyalty-session=wrong; loyalty-member=wrong";
        List<Caller> callers =
        [
            new("nobody"),
            new("a wrong key or session", "lp_wrong", WrongCookies, WrongCookies),
            new("another tenant's admin or member", other.Key, foreignCookies, foreignCookies),
            new("an admin's session outside the console", Cookie: admin.ConsoleCookie),
            new("an admin's key in the console") { ConsoleKey = shop.Key },
            new("member", Cookie: member, ConsoleCookie: member),
            new("token", (await shop.PostAsync("/members/ann/token")).Text("token")),
            new("another tenant's token", (await other.PostAsync("/members/ann/token")).Text("token")),
            admin,
            await StaffAsync("operator", shop.WithKey(TestService.OperatorKey)),
        ];
        foreach (var scopes in (string[])["read", "write", "read+write", "till", "storefront"])
        {
            callers.Add(await StaffAsync(scopes, await shop.NewKeyAsync(scopes.Split('+'))));
        }

        await shop.AddLocationsAsync();
        foreach (var role in Enum.GetValues<StaffRole>())
        {
            callers.Add(Person(EnumNames.Of(role), await shop.HireAsync($"{role}", role)));
        }

        callers.Add(Person("accountant+exporter", await shop.HireAsync("Eve", StaffRole.Accountant, mayExport: true)));
        var till = await (await shop.NewTillAsync()).ChoosePinAsync(shop, "Owner");
        callers.Add(Person("clerk", till));
        return callers;

        static Caller Person(string name, ConsoleClient browser) =>
            new(name, ConsoleCookie: string.Join("; ", browser.Cookies.Select(one => $"{one.Key}={one.Value}")))
            {
                IsStaff = true,
            };
    }

    private static async Task<Caller> StaffAsync(string name, ApiClient client)
    {
        var browser = client.WithKey(null);
        var page = await browser.SendAsync(HttpMethod.Get, "/console/sign-in").Expect(200);
        using var form = new FormUrlEncodedContent(new Dictionary<string, string>
        {
            ["key"] = client.Key!,
            ["__RequestVerificationToken"] = Regex.Match(page.Body, "Token\"[^>]* value=\"([^\"]+)").Groups[1].Value,
        });
        var signedIn = await browser
            .SendAsync(HttpMethod.Post, "/console/sign-in", form, ("Cookie", CookieOf(page))).Expect(302);
        return new Caller(name, client.Key, ConsoleCookie: CookieOf(signedIn)) { IsStaff = true };

        static string CookieOf(Reply reply) => reply.Headers["Set-Cookie"].Split(';')[0];
    }

    private static async Task<string> MemberCookieAsync(Shop shop)
    {
        await shop.GiveAsync("ann", 1, "a");
        return (await PortalClient.SignInAsync(shop, "ann")).Cookie;
    }

    private static void AssertNone(List<string> faults) => Assert.True(faults.Count == 0, string.Join('\n', faults));

    /// <summary>What someone sends to the console, and what they send anywhere else.</summary>
    private sealed record Caller(string Name, string? Key = null, string Cookie = "", string ConsoleCookie = "")
    {
        public string? ConsoleKey { get; init; }

        public bool IsStaff { get; init; }

        public Task<Reply> SendAsync(Shop shop, string route)
        {
            var (method, path) = (route.Split(' ')[0], Regex.Replace(route.Split(' ')[1], "[{}]", ""));
            var (key, cookie) = path.StartsWith("/console", StringComparison.Ordinal)
                ? (ConsoleKey, ConsoleCookie)
                : (Key, Cookie);
            return shop.WithKey(key).SendAsync(new HttpMethod(method), path, null, ("Cookie", cookie));
        }
    }
}
