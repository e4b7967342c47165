namespace LoyaltyPoints.Bench;

/// <summary>What redeeming a reward costs beside a plain redeem. Everyone wants the same reward.</summary>
internal static class RewardSuite
{
    private static readonly (string Id, string Kind, string Terms)[] Rewards =
    [
        ("endless", "Reward", """{"points":1}"""),
        ("stocked", "Reward with stock and a limit", """{"points":1,"stock":100000000,"perMemberLimit":1000}"""),
        ("coded", "Reward with a voucher", """{"points":1,"voucher":{"amountOff":"5"}}"""),
    ];

    public static async Task RunAsync(BenchEnvironment environment)
    {
        var shop = await environment.NewShopAsync(Load.Members);
        var plain = new Load("Redeem", 32, [shop], reference => Load.Redeem(Load.Member(), reference));
        List<Load> loads = [];
        foreach (var (id, kind, terms) in Rewards)
        {
            await shop.PutAsync($"/rewards/{id}", terms).Expect(200);
            loads.Add(new(kind, 32, [shop], reference => Load.Redeem(Load.Member(), reference) with
            {
                Body = $$"""{"reward":"{{id}}","reference":"{{reference}}"}""",
            }));
        }

        var contest = await PairedRounds.RunAsync(environment, [plain, .. loads]);
        contest.Print();
        loads.ForEach(load =>
            Console.WriteLine($"{load.Kind}: {contest.Ratio(load, plain)} of the rate of redeems (at least 0.5)."));
    }
}
