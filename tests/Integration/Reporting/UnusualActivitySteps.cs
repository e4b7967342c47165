using System.Text.Json.Nodes;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Application.Notifications.Events;
using LoyaltyPoints.Application.Reporting.Unusual;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Common;
using LoyaltyPoints.Domain.Identity;
using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Integration.Tests.Reporting;

internal static class UnusualActivitySteps
{
    public static async Task<ApiClient> NewTillAsync(this Shop shop, string name = "Counter") => shop.WithKey(
        (await shop.PostAsync("/keys", new { name, scopes = (string[])["till"] }).Expect(201)).Text("apiKey"));

    /// <summary>Adds a person to the staff, and gives them as they act in the console.</summary>
    public static async Task<Actor> HireAsync(
        this TestService service, Shop shop, string name, string email, StaffRole role = StaffRole.Manager)
    {
        using var inTenant = CurrentTenant.Enter(shop.Id);
        var person = new StaffAccount { Name = name, Email = email, Role = role, DailyLimit = new(1_000_000) };
        await service.Get<ITransactionManager>().InTransactionAsync(
            transaction => service.Get<IStaffRepository>().SaveAsync(transaction, person, default));
        return Actor.Staff(person.Id).InConsole();
    }

    public static async Task ActAsync(this Shop shop, Actor actor, string member, OperationCommand command)
    {
        var reference = Reference.Parse($"{Guid.NewGuid()}");
        var done = await shop.HandleAsync(
            command with { Actor = actor, Member = MemberId.Restore(member), Reference = reference });
        Assert.Null(done.Refusal);
    }

    public static Task AdjustAsync(this Shop shop, Actor actor, string member, long points) =>
        shop.ActAsync(actor, member, new AdjustPoints { Points = new(points), Reason = "Goodwill" });

    /// <returns>The last sale's reference.</returns>
    public static async Task<string> SellAsync(this ApiClient till, string member, decimal amount = 30, int times = 1)
    {
        var reference = "";
        for (var sale = 0; sale < times; sale++)
        {
            await till.BuyAsync(member, amount, reference = $"{Guid.NewGuid()}");
        }

        return reference;
    }

    public static Task UndoAsync(this ApiClient till, string member, string purchase) =>
        till.ApplyAsync("refund", member, new { purchase, reference = $"undo-{purchase}" });

    /// <summary>Does the background work, and reads the report.</summary>
    public static async Task<List<JsonNode>> FindingsAsync(this Shop shop)
    {
        await shop.HandleAsync(new ReadFeed(PageRequest.Longest));
        do
        {
            await shop.HandleAsync(new CheckActivity());
        }
        while (await shop.CountAsync("monitor, feed where checked_through < last_position") > 0);

        return (await shop.GetAsync("/reports/unusual").Expect(200, "isBehind=false")).Items();
    }

    /// <param name="expected">Each finding's kind, member and count, worst first.</param>
    public static async Task<List<JsonNode>> HasFindingsAsync(this Shop shop, params string[] expected)
    {
        var found = await shop.FindingsAsync();
        Assert.Equal(expected, found.Select(one => $"{one.Text("kind")} {one.Text("member")} {one.Text("count")}"));
        return found;
    }
}
