namespace LoyaltyPoints.Bench;

/// <summary>On a million members: what a member's own read costs, and what mail for earns costs a sale.</summary>
internal static class ShopperSuite
{
    private const int Shoppers = 5000, Mails = 10_000;

    public static async Task RunAsync(BenchEnvironment environment)
    {
        await using var smtp = new TestSmtp();
        await smtp.StartAsync();
        await environment.RestartAsync(smtp.Settings);
        var shop = await MemberSuite.NewShopAsync(environment, MemberSuite.Many);
        foreach (var price in Enumerable.Range(1, 5))
        {
            await shop.PutAsync($"/rewards/r{price}", new { points = price * 100, voucher = new { amountOff = price } })
                .Expect(200);
        }

        await CompareReadsAsync(environment, shop);
        await CompareSalesAsync(environment, shop);
    }

    private static async Task CompareReadsAsync(BenchEnvironment environment, ApiClient shop)
    {
        var members = Enumerable.Range(0, Shoppers).Select(_ => Load.Member(MemberSuite.Many)).Distinct().ToArray();
        await BenchEnvironment.EarnAsync(shop, members.Select(member => BenchEnvironment.Earn(member, member, 350)));
        List<string> tokens = [];
        foreach (var member in members)
        {
            tokens.Add((await shop.PostAsync($"/members/{member}/token").Expect(200)).Text("token"));
        }

        Load balance = new("Balance read", 32, [shop], _ => Load.Read(members[Random.Shared.Next(members.Length)]));
        Load own = new("GET /v1/me", 32, [shop], _ =>
            new("GET /v1/me?language=de", "", Entries: 0) { Token = tokens[Random.Shared.Next(tokens.Count)] });
        var contest = await PairedRounds.RunAsync(environment, balance, own);
        contest.Print();
        Console.WriteLine($"GET /v1/me runs at {contest.Ratio(own, balance)} of a balance read (at least 0.5).\n");
    }

    /// <summary>Each round measures sales with no mail to send, and then directly after that many earns.</summary>
    private static async Task CompareSalesAsync(BenchEnvironment environment, ApiClient shop)
    {
        var schema = BenchEnvironment.SchemaOf(shop);
        await environment.SqlAsync($"update {schema}.profiles set marketing = true");
        await environment.SqlAsync($"vacuum analyze {schema}.profiles");
        Load[] sales = [Load.Earns(1, shop, MemberSuite.Many), Load.Earns(32, shop, MemberSuite.Many)];
        await sales[1].RunAsync(environment, seconds: 20);
        List<(Measurement Quiet, Measurement Mailing)[]> rounds = [];
        while (rounds.Count < BenchEnvironment.Rounds)
        {
            var quiet = await MeasureAsync([]);
            rounds.Add([.. quiet.Zip(await MeasureAsync(["points_earned"]))]);
            Xunit.Assert.NotEmpty(await environment.SqlAsync($"delete from {schema}.errands returning 1"));
        }

        Console.WriteLine($"| While mail for {Mails:N0} earns goes out | Rate, times that without | p99, times |");
        Console.WriteLine("| --- | --: | --: |");
        foreach (var (index, load) in sales.Index())
        {
            var pairs = rounds.ConvertAll(round => round[index]);
            Console.WriteLine(
                $"| {load.Name} | {BenchEnvironment.Spread(pairs.Select(pair => pair.Mailing.Rate / pair.Quiet.Rate))} "
                + $"| {BenchEnvironment.Spread(pairs.Select(pair => pair.Mailing.P99 / pair.Quiet.P99))} |");
        }

        async Task<Measurement[]> MeasureAsync(string[] mails)
        {
            await shop.PutAsync("/member-page", new { mails }).Expect(200);
            await BenchEnvironment.EarnAsync(shop, Enumerable.Range(0, Mails).Select(_ =>
                BenchEnvironment.Earn(Load.Member(MemberSuite.Many), $"{Guid.NewGuid()}", 10)));
            return [await sales[0].RunAsync(environment), await sales[1].RunAsync(environment)];
        }
    }
}
