using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Notifications.Email;
using LoyaltyPoints.Infrastructure.Persistence.OutboundJobs;

namespace LoyaltyPoints.Integration.Tests.Members.Intruders;

/// <summary>Takes a script's steps in a tenant of its own. It judges nothing.</summary>
internal sealed class ScriptRunner(TestService service, Shop shop, ApiClient till, ApiClient clerk, FakeShop webShop)
{
    private const string Program = """{"region":"US","expiry":{"kind":"rolling","months":6}}""";

    public Shop Shop => shop;

    /// <summary>The clerk's key, as the audit log names it.</summary>
    public required string ClerkActor { get; init; }

    public static async Task<ScriptRunner> StartAsync(TestService service, string memberBy)
    {
        var shop = await service.NewShopAsync(Program, ShopSteps.Start);
        var webShop = await shop.ConnectAsync("woocommerce", $$"""{"memberBy":"{{memberBy}}"}""", "web");
        await shop.PutAsync("/rewards/five", """{"points":50,"voucher":{"amountOff":"5"}}""").Expect(200);
        var key = await shop.PostAsync("/keys", """{"scopes":["till"]}""").Expect(201);
        return new ScriptRunner(
            service, shop, await shop.NewKeyAsync("till"), shop.WithKey(key.Text("apiKey")), webShop)
        {
            ClerkActor = $"key:{key.Text("id")}",
        };
    }

    public static string PathOf(string member) => $"/members/{Uri.EscapeDataString(member)}";

    /// <returns>The reply, if the step has one.</returns>
    public async Task<Reply?> TakeAsync(ScriptStep step)
    {
        var client = step.Who switch { Participant.Clerk => clerk, Participant.Till => till, _ => shop };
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
        foreach (var (entryPoint, lane) in (await queue.DuePartitionsAsync(default)).Where(
            due => due.Adapter == EmailQueue.Adapter))
        {
            while (await queue.ClaimAsync(entryPoint, lane, claim, default) is { } job)
            {
                if (await shop.HandleAsync(new ComposeEmail(job)) is { IsRefused: false } written)
                {
                    letters.Add(written.Value);
                }

                await queue.FinishAsync(job, claim, null);
            }
        }

        return letters;
    }

    private static Task<Reply> OperateAsync(ApiClient client, ScriptStep step)
    {
        var (body, isOrder) = (JsonNode.Parse(step.Json)!, step.Action == "order");
        if (step.EntryPoint == "route")
        {
            return isOrder
                ? client.PutAsync($"/orders/{step.Subject}", body)
                : client.DoAsync(step.Action, step.Subject, body);
        }

        if (isOrder)
        {
            body["id"] = step.Subject;
        }

        if (step.EntryPoint == "message")
        {
            return client.PostAsync("/messages", EventSteps.Of($"{Guid.NewGuid()}", step.Action, step.Subject, body));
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
        if (Regex.Match(json, $"{ScriptGenerator.CodeOf}([^\"]+)") is not { Success: true } found)
        {
            return json;
        }

        var member = await shop.GetAsync(PathOf(found.Groups[1].Value)).Expect(200);
        return json.Replace(found.Value, member.Json.FindText("profile.referralCode") ?? "no-such-code");
    }
}
