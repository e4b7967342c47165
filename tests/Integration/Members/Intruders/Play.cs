using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Notifications.Email;
using LoyaltyPoints.Infrastructure.Persistence.OutboundJobs;
using LoyaltyPoints.Integration.Tests.Connectors;
using LoyaltyPoints.Integration.Tests.Messaging;
using LoyaltyPoints.Integration.Tests.Rules.Support;

namespace LoyaltyPoints.Integration.Tests.Members.Intruders;

/// <summary>Takes a script's steps in a tenant of its own. It judges nothing.</summary>
internal sealed class Play(TestService service, Shop shop, ApiClient till, ApiClient clerk, StandInShop webShop)
{
    private const string Program = """{"region":"US","expiry":{"kind":"rolling","months":6}}""";

    public Shop Shop => shop;

    /// <summary>The clerk's key, as the audit log names it.</summary>
    public required string ClerkActor { get; init; }

    public static async Task<Play> StartAsync(TestService service, string memberBy)
    {
        var shop = await service.NewShopAsync(Program, ShopSteps.Start);
        var webShop = await shop.ConnectAsync("woocommerce", $$"""{"memberBy":"{{memberBy}}"}""", "web");
        await shop.PutAsync("/rewards/five", """{"points":50,"voucher":{"amountOff":"5"}}""").Expect(200);
        var key = await shop.PostAsync("/keys", """{"scopes":["till"]}""").Expect(201);
        return new Play(service, shop, await shop.NewKeyAsync("till"), shop.WithKey(key.Text("apiKey")), webShop)
        {
            ClerkActor = $"key:{key.Text("id")}",
        };
    }

    public static string PathOf(string member) => $"/members/{Uri.EscapeDataString(member)}";

    /// <returns>The reply, if the step has one.</returns>
    public async Task<Reply?> TakeAsync(Step step)
    {
        var client = step.Who switch { Who.Clerk => clerk, Who.Till => till, _ => shop };
        switch (step.Action)
        {
            case "wait":
                shop.Now = Times.At(step.Subject);
                await shop.SweepAsync();
                return null;
            case "mail":
                // The page that asks for this pauses for 300 ms.
                await shop.HandleAsync(new AskForLink(step.Subject));
                return null;
            case "shop":
                return await webShop.SendAsync(shop, step.Subject, step.Json, "web");
            case "link":
                return await client.PostAsync($"{PathOf(step.Subject)}/link");
            case "read":
                return await client.GetAsync(step.Subject);
            case "profile":
                return await client.PutAsync(PathOf(step.Subject), await WithReferralCodeAsync(step.Json));
            default:
                return await OperateAsync(client, step);
        }
    }

    /// <summary>Writes the mail that is due, in place of the background job and a mail server.</summary>
    public async Task<List<EmailMessage>> CollectMailAsync()
    {
        using var inTenant = CurrentTenant.Enter(shop.Id);
        var (queue, claim) = (service.Get<OutboundJobQueue>(), Guid.NewGuid());
        List<EmailMessage> letters = [];
        foreach (var (door, lane) in (await queue.DuePartitionsAsync(default)).Where(
            due => due.Adapter == EmailQueue.Adapter))
        {
            while (await queue.ClaimAsync(door, lane, claim, default) is { } errand)
            {
                if (await shop.HandleAsync(new ComposeEmail(errand)) is { IsRefused: false } written)
                {
                    letters.Add(written.Value);
                }

                await queue.FinishAsync(errand, claim, null);
            }
        }

        return letters;
    }

    private static Task<Reply> OperateAsync(ApiClient client, Step step)
    {
        var (body, isOrder) = (JsonNode.Parse(step.Json)!, step.Action == "order");
        if (step.Door == "route")
        {
            return isOrder
                ? client.PutAsync($"/orders/{step.Subject}", body)
                : client.DoAsync(step.Action, step.Subject, body);
        }

        if (isOrder)
        {
            body["id"] = step.Subject;
        }

        if (step.Door == "message")
        {
            return client.PostAsync("/messages", Events.Of($"{Guid.NewGuid()}", step.Action, step.Subject, body));
        }

        body["operation"] = step.Action;
        if (!isOrder)
        {
            body["member"] = step.Subject;
        }

        return client.PostAsync("/batch", new { operations = new[] { body } });
    }

    private async Task<string> WithReferralCodeAsync(string json)
    {
        if (Regex.Match(json, $"{Plot.CodeOf}([^\"]+)") is not { Success: true } found)
        {
            return json;
        }

        var member = await shop.GetAsync(PathOf(found.Groups[1].Value)).Expect(200);
        return json.Replace(found.Value, member.Text("profile.referralCode"));
    }
}
