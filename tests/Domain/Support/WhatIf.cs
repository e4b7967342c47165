using LoyaltyPoints.Domain.Simulation;

namespace LoyaltyPoints.Domain.Tests.Support;

/// <summary>A shop's history, replayed under a draft or under its own programs.</summary>
/// <param name="Balances">Of its accounts, in the order of their first entries.</param>
internal sealed record WhatIf(List<ModelBalance> Balances, int Refused)
{
    public long[] Totals => [.. Balances.Select(funds => funds.Available + funds.Pending + funds.Held)];

    public static WhatIf Of(MemoryShop shop, string? draft = null)
    {
        var next = draft is null ? null : shop.Rulebook.NextVersion(Parsed<ProgramRules>(draft), true, shop.Now);
        var told = 0L;
        var replay = new WhatIfSimulation(shop.Rulebook.Versions, next, entry => told += entry.Points.Value);
        shop.Orders.All.Where(order => order.State.HasNoEntry).ToList().ForEach(replay.Expect);
        var refused = shop.Store.Ledger.Count(entry => !replay.Apply(entry, WhatIfSimulation.ExplanationOf(entry)));
        var replayed = new WhatIf(replay.Finish(shop.Now).ConvertAll(account => account.Balance.ToFunds()), refused);
        Assert.Equal(replayed.Totals.Sum(), told);
        return replayed;
    }

    public static void AssertChangesNothing(MemoryShop shop)
    {
        var recorded = shop.Store.Ledger.Select(entry => entry.AccountId).Distinct()
            .Select(id => shop.Store.Load(shop.Store.Accounts[id], shop.Now).Balance.ToFunds().ToString());
        var replayed = Of(shop);
        Assert.Equal(recorded.Order(), replayed.Balances.Select(funds => funds.ToString()).Order());
        Assert.Equal(0, replayed.Refused);
    }
}
