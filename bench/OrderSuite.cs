namespace LoyaltyPoints.Bench;

/// <summary>What an order costs beside an earn, and a shop's webhook beside an order.</summary>
internal static class OrderSuite
{
    public static async Task RunAsync(BenchEnvironment environment)
    {
        var shop = await environment.NewShopAsync(Load.Members);
        await ShopLoad.ConnectAsync(shop, Load.Members);
        var known = Enumerable.Range(0, 1000).Select(n => Load.Order($"m{n}", $"known-{n}", Load.Lines(3))).ToArray();
        using (var connection = await Connection.OpenAsync(shop))
        {
            foreach (var order in known)
            {
                await connection.ExchangeAsync(order);
            }
        }

        var (earns, orders) = (Load.Earns(32, shop), Load.Orders(lines: 3, 32, shop));
        var (hundred, thousand) = (Load.Orders(lines: 100, 4, shop), Load.Orders(lines: 1000, 4, shop));
        var repeats = new Load(
            "Unchanged order", 32, [shop], _ => known[Random.Shared.Next(known.Length)] with { Entries = 0 });
        var deliveries = new Load("Shopify delivery of 20 KB", 32, [shop], id => ShopLoad.Delivery(id, Load.Member()));
        var stamped = Load.Orders(lines: 3, 32, await NewCafeAsync(environment)) with
        {
            Kind = "New order of 3 lines, with a stamp card",
        };
        var contest = await PairedRounds.RunAsync(
            environment, repeats, earns, orders, stamped, deliveries, hundred, thousand);
        contest.Print();
        Console.WriteLine($"New orders run at {contest.Ratio(orders, earns)} of the rate of earns (at least 0.6).");
        Console.WriteLine($"Unchanged ones run at {contest.Ratio(repeats, earns)} (more than 1).");
        Console.WriteLine($"Deliveries run at {contest.Ratio(deliveries, orders)} of that of orders (at least 0.5).");
        Console.WriteLine($"1,000 lines cost {contest.Ratio(hundred, thousand)} times what 100 do (at most 10).");
        Console.WriteLine($"With a stamp card, orders run at {contest.Ratio(stamped, orders)} (at least 0.7).");
    }

    /// <summary>Each order gives two stamps, so a member's every fifth issues a voucher.</summary>
    private static async Task<ApiClient> NewCafeAsync(BenchEnvironment environment)
    {
        var shop = await environment.NewShopAsync(Load.Members);
        await shop.PutAsync("/rewards/free", """{"points":300,"voucher":{"amountOff":"5"}}""").Expect(200);
        await shop.PutAsync("/stamp-cards/tea", """{"stamps":10,"skus":["SKU-0"],"reward":"free"}""").Expect(200);
        return shop;
    }
}
