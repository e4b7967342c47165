namespace LoyaltyPoints.Integration.Tests.Faults;

public sealed class FaultTests(ITestOutputHelper output)
{
    private const int Tills = 16;

    private const string Unaccounted = """
        select id from ledger
        left join (select entry_id as id, count(*) as records from audit group by 1) as audited using (id)
        left join (select id, count(*) as events from events group by 1) as told using (id)
        where records is distinct from 1 or events is distinct from 1
        """;

    private const string Orders = """
        select concat_ws(' ', id, member, coalesce(points, 0)) from orders
        left join (select reference as id, sum(points) as points from ledger group by 1) as entries using (id)
        """;

    /// <summary>
    /// The seed fixes what each till draws and the order of the faults, though not how they interleave.
    /// </summary>
    [Fact]
    public async Task Through_kills_crashes_and_cuts_exactly_what_was_acknowledged_is_stored()
    {
        var size = (Environment.GetEnvironmentVariable("LOYALTY_FAULTS") ?? "2500 8 1").Split(' ');
        var (operations, faults, seed) = (int.Parse(size[0], null), int.Parse(size[1], null), int.Parse(size[2], null));
        await using var rig = await FaultRig.StartAsync();
        await rig.Clients[0].PutAsync("/program", """{"expiry":{"kind":"rolling","days":30}}""").Expect(200);
        var random = new Random(seed);
        var plan = Enumerable.Range(0, faults).Select(n => rig.Faults[n % rig.Faults.Length]).ToArray();
        random.Shuffle(plan);
        var tills = Enumerable.Range(0, Tills)
            .Select(n => new Till($"t{n}", new Random(random.Next()), rig.Clients))
            .ToList();
        var (started, isOver) = (0, false);

        // The tills go on until the last fault is over, so that each one meets traffic.
        var traffic = Task.WhenAll(tills.Select(till => Task.Run(async () =>
        {
            while (Interlocked.Increment(ref started) <= operations || !Volatile.Read(ref isOver))
            {
                await till.SendOneAsync();
            }
        })));
        try
        {
            foreach (var (index, fault) in plan.Index())
            {
                await Eventually.IsTrue(
                    () => traffic.IsCompleted || started > (index + 1L) * operations / (faults + 1), 300);
                await fault.Cause(random);
            }
        }
        finally
        {
            Volatile.Write(ref isOver, true);
            await traffic;
        }

        var stored = await rig.SqlAsync("""
            select concat_ws(' ', type, reference, id, points) from ledger
            where fingerprint is not null and reference not like 'order-%'
            """);
        var orders = await rig.SqlAsync(Orders);
        Assert.Equal(
            tills.SelectMany(till => till.Orders.Values).Order(StringComparer.Ordinal),
            orders.Order(StringComparer.Ordinal));
        Assert.Equal(
            tills.SelectMany(till => till.Acknowledged).Order(StringComparer.Ordinal),
            stored.Order(StringComparer.Ordinal));
        await Eventually.Passes(async () => Assert.Empty(await rig.SqlAsync(Unaccounted)), seconds: 120);
        output.WriteLine((await LoyaltyProcess.RunAsync(rig.Settings, "verify")).Expect(0));
        output.WriteLine(
            $"{stored.Count} acknowledged and stored once, "
            + $"of which {tills.Sum(till => till.FoundOnRetry)} were found by a "
            + $"retry; {tills.Sum(till => till.Refused)} refused and not stored; "
            + $"{orders.Count} orders as last acknowledged. "
            + string.Join(", ", plan.CountBy(fault => fault.Name).Select(kind => $"{kind.Key}: {kind.Value}")));
    }
}
