using LoyaltyPoints.Infrastructure.Messaging;

namespace LoyaltyPoints.Integration.Tests.Faults;

[Trait("Stage", "Slow")]
public sealed class FaultTests(ITestOutputHelper output)
{
    private const int Tills = 16;

    private const string Unaccounted = """
        select id from ledger
        left join (select entry_id as id, count(*) as records from audit where action not like 'voucher%' group by 1)
            as audited using (id)
        left join (select account_id, sequence, count(*) as events from events group by 1, 2) as told
            using (account_id, sequence)
        where records is distinct from 1 or events is distinct from 1
        """;

    private const string Operations = """
        select concat_ws(' ', type, reference, id, points) from ledger
        where fingerprint is not null and reference like 't%'
        """;

    private const string Orders = """
        select concat_ws(' ', id, member, coalesce(points, 0)) from orders
        left join (select reference as id, sum(points) as points from ledger group by 1) as entries using (id)
        """;

    private const string Vouchers =
        "select concat_ws(' ', code, redemption, json_array_length(uses::json)) from vouchers";

    private const string Queued = "select concat_ws(' ', reference, points) from ledger where reference like 'queued%'";

    /// <summary>
    /// The seed fixes what each till draws and the order of the faults, though not how they interleave.
    /// </summary>
    [Fact]
    public async Task Through_kills_crashes_and_cuts_exactly_what_was_acknowledged_is_stored()
    {
        var size = (Environment.GetEnvironmentVariable("LOYALTY_FAULTS") ?? "2500 8 1").Split(' ', 4);
        var (operations, faults, seed) = (int.Parse(size[0], null), int.Parse(size[1], null), int.Parse(size[2], null));
        await using var rig = new FaultEnvironment(earlier: size.ElementAtOrDefault(3));
        await rig.StartAsync();
        await rig.Clients[0].PutAsync("/program", """{"expiry":{"kind":"rolling","days":30}}""").Expect(200);
        var random = new Random(seed);

        // One of each kind comes before a second of any, so that a short run has them all.
        var round = rig.Faults.SelectMany(fault => Enumerable.Repeat(fault, fault.Share).Index())
            .OrderBy(fault => fault.Index).Select(fault => fault.Item).ToList();
        var plan = Enumerable.Range(0, faults).Select(n => round[n % round.Count]).ToArray();
        random.Shuffle(plan);
        var tills = Enumerable.Range(0, Tills).Select(n => new RetryingClient($"t{n}", new Random(random.Next()), rig))
            .ToList();

        var sent = await RunAsync(rig, tills, operations, [.. plan.Select(fault => fault.Cause)], random);

        await CheckAsync(rig, tills);
        output.WriteLine(
            $"{sent} sent. Stored once: {tills.Sum(till => till.Acknowledged.Count)} acknowledged operations "
            + $"({tills.Sum(till => till.FoundOnRetry)} found by a retry, {tills.Sum(till => till.Late)} late), "
            + $"{tills.Sum(till => till.Queued.Count)} through the broker, "
            + $"{tills.Sum(till => till.Vouchers.Count)} vouchers, {tills.Sum(till => till.Orders.Count)} orders. "
            + $"Refused and not stored: {tills.Sum(till => till.Refused)}. "
            + string.Join(", ", plan.CountBy(fault => fault.Name).Select(kind => $"{kind.Key}: {kind.Value}")));
    }

    /// <summary>The tills go on until the last fault is over, so that each one meets traffic.</summary>
    private async Task<int> RunAsync(
        FaultEnvironment rig, List<RetryingClient> tills, int operations, Func<Random, Task>[] faults, Random random)
    {
        var (started, isOver) = (0, false);
        var traffic = tills.ConvertAll(till => Task.Run(async () =>
        {
            while (Volatile.Read(ref started) < operations || !Volatile.Read(ref isOver))
            {
                Interlocked.Increment(ref started);
                await till.SendOneAsync();
            }
        }));
        try
        {
            if (!rig.IsUpgraded)
            {
                await ReachAsync(operations / 20);
                await rig.UpgradeAsync();
            }

            await rig.Clients[0].PutAsync("/rewards/five", new { points = 20, voucher = new { amountOff = 5 } })
                .Expect(200);
            foreach (var (index, fault) in faults.Index())
            {
                await ReachAsync(Math.Max(started + Tills, (index + 1L) * operations / (faults.Length + 1)));
                await fault(random);
            }
        }
        finally
        {
            Volatile.Write(ref isOver, true);
            output.WriteLine(rig.Errors);
            await Task.WhenAll(traffic);
        }

        return started;

        Task ReachAsync(long count) =>
            Eventually.IsTrue(() => traffic.Exists(till => till.IsCompleted) || started > count, seconds: 300);
    }

    private async Task CheckAsync(FaultEnvironment rig, List<RetryingClient> tills)
    {
        Assert.DoesNotContain(false, await Task.WhenAll(tills.Select(till => till.FlushAsync())));
        await Eventually.Passes(() => IsStoredAsync(Queued, till => till.Queued), seconds: 300);
        await IsStoredAsync(Operations, till => till.Acknowledged);
        await IsStoredAsync(Orders, till => till.Orders.Values);
        await IsStoredAsync(Vouchers, till => till.Vouchers.Values);
        await Eventually.Passes(async () => Assert.Empty(await rig.SqlAsync(Unaccounted)), seconds: 120);

        var unheard = (await rig.SqlAsync("select id from ledger where type = 'adjust'")).ToHashSet();
        await Eventually.Passes(async () =>
        {
            unheard.ExceptWith((await rig.Broker.TakeAsync(BrokerFixture.Subscriber))
                .Select(message => message.BasicProperties.MessageId!));
            Assert.Empty(unheard);
        }, seconds: 300);
        Assert.Empty(await rig.Broker.TakeAsync(Broker.DeadLetters));
        output.WriteLine((await LoyaltyProcess.RunAsync(rig.Settings, "verify")).Expect(0));

        async Task IsStoredAsync(string sql, Func<RetryingClient, IEnumerable<string>> told) => Assert.Equal(
            tills.SelectMany(told).Order(StringComparer.Ordinal),
            (await rig.SqlAsync(sql)).Order(StringComparer.Ordinal));
    }
}
