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
        var contest = await PairedRounds.RunAsync(environment, repeats, earns, orders, deliveries, hundred, thousand);
        contest.Print();
        Console.WriteLine($"New orders run at {contest.Ratio(orders, earns)} of the rate of earns (at least 0.6).");
        Console.WriteLine($"Unchanged ones run at {contest.Ratio(repeats, earns)} (more than 1).");
        Console.WriteLine($"Deliveries run at {contest.Ratio(deliveries, orders)} of that of orders (at least 0.5).");
        Console.WriteLine($"1,000 lines cost {contest.Ratio(hundred, thousand)} times what 100 do (at most 10).");
    }
}
