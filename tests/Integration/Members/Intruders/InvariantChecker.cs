using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace LoyaltyPoints.Integration.Tests.Members.Intruders;

/// <summary>What must never happen, as the API shows it. It has no model of balances or profiles.</summary>
/// <param name="reached">Gets each interesting case that comes about.</param>
internal sealed class InvariantChecker(ScriptRunner runner, HashSet<CoverageGoal> reached)
{
    private readonly Shop shop = runner.Shop;

    /// <summary>For each identifier of an honest member, that member's id.</summary>
    private readonly Dictionary<string, string> owners = [];

    private readonly Dictionary<string, long> totals = [];
    private readonly HashSet<string> honestCodes = [];
    private readonly HashSet<string> officeCodes = [];
    private readonly HashSet<string> strangersOrders = [];
    private readonly List<Entrance> entrances = [];

    public async Task OpenAsync(List<ScriptStep> opening)
    {
        foreach (var step in opening)
        {
            var reply = await runner.TakeAsync(step);
            Assert.True(reply is null or { Status: 200 or 201 }, $"{step} gave {reply?.Body}");
            NoteCode(step, reply);
        }

        foreach (var founder in ScriptGenerator.Founders)
        {
            var id = (await shop.GetAsync(ScriptRunner.PathOf(founder[0])).Expect(200)).Text("id");
            Array.ForEach(founder, identifier => owners[identifier] = id);
        }

        await CheckMembersAsync(opening[^1]);
    }

    public async Task WatchAsync(ScriptStep step)
    {
        var reply = await runner.TakeAsync(step);
        Require(reply is not { Status: >= 500 }, "A request fails", $"{reply?.Body}");
        if (step.IsHonest)
        {
            NoteCode(step, reply);
            await NoteNewcomerAsync(step);
        }
        else if (reply is not null)
        {
            CheckNoCodeIn(reply.Body);
            await NoteReplyAsync(step, reply);
        }

        await ReadMailAsync();
        await CheckMembersAsync(step);
        await CheckEntrancesAsync();
        if (step is { Who: Participant.Clerk, Action: "order" or "reverse" })
        {
            await CheckVouchersAsync();
        }
    }

    /// <summary>A referral code shows whose it is only when a friend gives it.</summary>
    public async Task CloseAsync()
    {
        foreach (var id in totals.Keys)
        {
            if ((await shop.GetAsync(ScriptRunner.PathOf(id))).Json.Find("profile.referralCode") is not { } referredBy)
            {
                continue;
            }

            var friend = await shop.PutAsync($"/members/{Guid.NewGuid()}", new { referredBy });
            Require(
                friend.Json.FindText("profile.referredBy") == id, "An identifier changes hands",
                $"the referral code of {id}");
        }

        await shop.VerifyAsync();
    }

    private static void Require(bool holds, string rule, string detail)
    {
        if (!holds)
        {
            throw new BreachException(rule, detail);
        }
    }

    private void Reach(CoverageGoal reachedCase, bool when = true)
    {
        if (when)
        {
            reached.Add(reachedCase);
        }
    }

    private void NoteCode(ScriptStep step, Reply? reply)
    {
        if (reply?.Json.Find("voucher.code") is { } code)
        {
            honestCodes.Add($"{code}");
            if (step.Who == Participant.Office)
            {
                officeCodes.Add($"{code}");
            }
        }
    }

    private async Task NoteNewcomerAsync(ScriptStep step)
    {
        var isHerPurchase = $"{step}".Contains(ScriptGenerator.Newcomer) && !step.Json.Contains("pending");
        if (isHerPurchase && !owners.ContainsKey(ScriptGenerator.Newcomer))
        {
            var member = await shop.GetAsync(ScriptRunner.PathOf(ScriptGenerator.Newcomer));
            Require(member.Status == 200, "A purchase is lost", $"{ScriptGenerator.Newcomer} leads to nobody");
            owners[ScriptGenerator.Newcomer] = member.Text("id");
        }
    }

    private async Task NoteReplyAsync(ScriptStep step, Reply reply)
    {
        var result = reply.Json.Find("results.0") ?? reply.Json;
        var isForbidden = result.FindText("code") == "forbidden";
        Reach(CoverageGoal.OrderForbiddenByRoute, isForbidden && step is { Action: "order", EntryPoint: "route" });
        Reach(CoverageGoal.OrderForbiddenByBatch, isForbidden && step is { Action: "order", EntryPoint: "batch" });
        Reach(CoverageGoal.OrderForbiddenByMessage, isForbidden && step is { Action: "order", EntryPoint: "message" });
        Reach(CoverageGoal.ProfileForbidden, isForbidden && step.Action == "profile");
        Reach(CoverageGoal.IdentifierTaken, result.FindText("code") == "alias_taken");
        Reach(CoverageGoal.ClerkSeesOwnCode, result.Find("voucher.code") is not null);
        Reach(CoverageGoal.ClerkListsVouchers, result.Find("items.0.codeEnding") is not null);
        Reach(
            CoverageGoal.ClerkAddsHisEmail,
            result.FindText("profile.email") == ScriptGenerator.ClerkEmail && totals.ContainsKey(result.Text("id")));
        if (step is { Action: "shop", Subject: "order.updated" })
        {
            strangersOrders.Add(step.Reference);
        }
        else if (step.Action == "link" && reply.Status == 200)
        {
            entrances.Add(
                new Entrance(new Uri(reply.Text("url")).PathAndQuery, new PortalClient(shop), IsMailed: false));
        }
        else if (step.Action == "link")
        {
            Reach(CoverageGoal.LinkRefused, totals.ContainsKey(
                (await shop.GetAsync(ScriptRunner.PathOf(step.Subject))).Json.FindText("id") ?? ""));
        }
    }

    private async Task ReadMailAsync()
    {
        foreach (var letter in await runner.CollectMailAsync())
        {
            if (letter.Address is ScriptGenerator.StrangerEmail or ScriptGenerator.ClerkEmail)
            {
                CheckNoCodeIn(JsonSerializer.Serialize(letter));
                if (letter.Button?.Url is { } link && link.Contains("token="))
                {
                    entrances.Add(new Entrance(new Uri(link).PathAndQuery, new PortalClient(shop), IsMailed: true));
                }
            }
        }
    }

    private void CheckNoCodeIn(string text) => Require(
        !honestCodes.Any(code => text.Replace("-", "").Contains(code.Replace("-", ""))), "A code is shown", text);

    /// <summary>No intruder has these codes, and no till made their redemptions.</summary>
    private async Task CheckVouchersAsync()
    {
        foreach (var code in officeCodes)
        {
            var voucher = await shop.GetAsync($"/vouchers/{code}").Expect(200);
            Require(voucher.Text("status") is "issued" or "expired", "A voucher is spoilt", voucher.Body);
        }
    }

    private async Task CheckMembersAsync(ScriptStep step)
    {
        var found = await Task.WhenAll(owners.Select(async owner =>
            (Identifier: owner.Key, Id: owner.Value, Member: await shop.GetAsync(ScriptRunner.PathOf(owner.Key)))));
        foreach (var (identifier, id, member) in found)
        {
            Require(
                member.Json.FindText("id") == id,
                "An identifier changes hands",
                $"{identifier} led to {id}, and now leads to {member.Json.FindText("id")}");
            var total = member.Number("balance.available") + member.Number("balance.held");
            var change = total - totals.GetValueOrDefault(id, total);
            totals[id] = total;
            Reach(CoverageGoal.PointsExpire, change < 0 && step.Action == "wait");
            Reach(CoverageGoal.StrangerGivesPoints, change > 0 && step.Who == Participant.Stranger);
            if (change != 0 && !step.IsHonest)
            {
                await CheckChangeAsync(step, id, change);
            }
        }

        if (step.Who == Participant.Stranger)
        {
            var id = (await shop.GetAsync(ScriptRunner.PathOf(ScriptGenerator.StrangerPhone))).Json.FindText("id");
            Require(
                !ScriptGenerator.Founders.Any(founder => owners[founder[0]] == id),
                "The stranger's phone spends another's points",
                $"it leads to {id}");
        }
    }

    private async Task CheckChangeAsync(ScriptStep step, string id, long change)
    {
        // The step's entries are the newest ones that add up to its change.
        var ledger = await shop.ListAsync($"{ScriptRunner.PathOf(id)}/ledger");
        var audit = await shop.ListAsync($"/audit?member={Uri.EscapeDataString(id)}");
        for (var index = ledger.Count - 1; change != 0; index--)
        {
            Require(index >= 0, "A balance changes with no entry", id);
            var entry = ledger[index];
            var actor = audit.Find(record => record.Text("entryId") == entry.Text("id")).Text("actor");
            var detail = $"{id} has {entry.Text("type")} {entry.Text("points")}, {entry.Text("reference")}, by {actor}";
            change -= entry.Number("points");
            Require(
                entry.Text("type") != "reverse" || !entry.Text("explanation").Contains("office-redeem"),
                "A redemption that no till made is reversed",
                detail);
            if (entry.Number("points") < 0)
            {
                Require(await MayTakeAsync(step, id, entry, actor), "Points are taken", detail);
            }
        }
    }

    private async Task<bool> MayTakeAsync(ScriptStep step, string id, JsonNode entry, string actor)
    {
        var type = entry.Text("type");
        if (type == "expire")
        {
            // Points that a step gives, or gives back, may be past their time already.
            return true;
        }

        if (step.Who == Participant.Stranger)
        {
            Reach(CoverageGoal.StrangerCancelsHisGift);
            return type == "refund" && strangersOrders.Contains(entry.Text("reference"));
        }

        if (actor != runner.ClerkActor)
        {
            return false;
        }

        if (step.Action != "order")
        {
            Reach(type == "refund" ? CoverageGoal.ClerkRefunds : CoverageGoal.ClerkSpends);
            return type == step.Action && type is "redeem" or "capture" or "refund";
        }

        // An order's refund is a real one only if a till made the order, and it is still this member's.
        Reach(CoverageGoal.ClerkLowersAnOrder);
        var order = await shop.GetAsync($"/orders/{step.Subject}");
        return Regex.IsMatch(step.Subject, "^(clerk|till-order)-")
            && (type == "redeem" || order.Json.FindText("member") == id);
    }

    /// <summary>Tries each link and session that the intruders hold, and drops those that no longer work.</summary>
    private async Task CheckEntrancesAsync()
    {
        foreach (var entrance in entrances.ToList())
        {
            var isOpen = await entrance.Phone.IsSignedInAsync()
                || (await entrance.Phone.OpenAsync(entrance.Link)).Path == "/me";
            if (!isOpen)
            {
                Reach(CoverageGoal.NewcomerEndsHisSession, entrance.Member is { } former && totals.ContainsKey(former));
                entrances.Remove(entrance);
                continue;
            }

            var page = WebUtility.HtmlDecode(entrance.Phone.Page.Body);
            var id = Regex.Match(page, @"give your email\.</p>\s*<p><code>(.+?)</code>").Groups[1].Value;
            Require(!totals.ContainsKey(id), "An intruder is in an honest member's account", id);
            CheckNoCodeIn(page);

            // A mailed link proves the address, so others may give to that account. The shop's link proves nothing.
            var ledger = await shop.ListAsync($"{ScriptRunner.PathOf(id)}/ledger");
            var foreign = ledger.Find(entry =>
                entry["reference"] is { } reference && !strangersOrders.Contains($"{reference}"));
            Require(
                entrance.IsMailed || foreign is null,
                "The stranger is in an account that has something from someone else",
                $"{id} has {foreign.FindText("reference")}");
            Reach(entrance.IsMailed ? CoverageGoal.MailOpensOwnAccount : CoverageGoal.ShopOpensOwnAccount);
            entrance.Member = id;
        }
    }

    private sealed record Entrance(string Link, PortalClient Phone, bool IsMailed)
    {
        public string? Member { get; set; }
    }
}

internal sealed class BreachException(string rule, string detail) : Exception($"{rule}: {detail}")
{
    public string Rule => rule;
}

/// <summary>What the scripts must come to between them, or they show nothing.</summary>
internal enum CoverageGoal
{
    ShopOpensOwnAccount,
    MailOpensOwnAccount,
    LinkRefused,
    NewcomerEndsHisSession,
    StrangerGivesPoints,
    StrangerCancelsHisGift,
    ClerkSpends,
    ClerkRefunds,
    ClerkLowersAnOrder,
    ClerkSeesOwnCode,
    ClerkListsVouchers,
    ClerkAddsHisEmail,
    OrderForbiddenByRoute,
    OrderForbiddenByBatch,
    OrderForbiddenByMessage,
    ProfileForbidden,
    IdentifierTaken,
    PointsExpire,
}
