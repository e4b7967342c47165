using System.Globalization;
using LoyaltyPoints.Bench;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

Dictionary<string, Func<BenchEnvironment, Task>> suites = new()
{
    ["loads"] = LoadSuite.RunAsync,
    ["orders"] = OrderSuite.RunAsync,
    ["rewards"] = RewardSuite.RunAsync,
    ["start"] = StartSuite.RunAsync,
    ["scale"] = ScaleSuite.RunAsync,
    ["expiry"] = ExpirySuite.RunAsync,
    ["history"] = HistorySuite.RunAsync,
    ["files"] = FileSuite.RunAsync,
    ["members"] = MemberSuite.RunAsync,
    ["shoppers"] = ShopperSuite.RunAsync,
    ["tenants"] = TenantSuite.RunAsync,
};

if (args.FirstOrDefault(name => !suites.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine($"There is no suite '{unknown}'. The suites are: {string.Join(", ", suites.Keys)}.");
    return 2;
}

foreach (var name in args.Length > 0 ? args : [.. suites.Keys])
{
    await using var environment = await BenchEnvironment.StartAsync(BenchEnvironment.Program);
    Console.WriteLine($"\n## {name}\n\n{await environment.DescribeAsync()}\n");
    await suites[name](environment);
}

return 0;
