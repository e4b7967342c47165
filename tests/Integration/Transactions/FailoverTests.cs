using System.Net;

namespace LoyaltyPoints.Integration.Tests.Transactions;

/// <summary>A real primary with a synchronous standby.</summary>
[Trait("Stage", "Slow")]
public sealed class FailoverTests : IAsyncLifetime
{
    private TcpPostgres First { get; } = new();

    private TcpPostgres Second { get; } = new();

    public async ValueTask InitializeAsync()
    {
        await First.CreateAsync();
        await Second.FollowAsync(First);
    }

    public async ValueTask DisposeAsync()
    {
        await Second.DisposeAsync();
        await First.DisposeAsync();
    }

    [Fact]
    public async Task Of_several_hosts_the_primary_is_found_at_the_start_and_after_each_failover()
    {
        var address = $"postgres://loyalty:{First.Password}@127.0.0.1:{Second.Port},127.0.0.1:{First.Port}/postgres";
        await using var service = await TestService.StartAsync(address);
        await service.Operator.GiveAsync("ann", 1, "0");

        foreach (var (balance, old, next) in new[] { (2, First, Second), (3, Second, First) })
        {
            await old.CrashAsync();
            await EarnAsync(service, balance).Expect(503);
            await ReadyAsync(service).Expect(503);
            await next.PromoteAsync();
            await old.FollowAsync(next);

            await Eventually.Passes(() => EarnAsync(service, balance).Expect(201, $"balance.available={balance}"), 10);
            await ReadyAsync(service).Expect(200);
        }
    }

    [Fact]
    public async Task One_address_is_ready_only_while_it_leads_to_a_primary_and_is_followed_when_it_moves()
    {
        await using var name = new FaultyProxy(First.Address);
        await using var service = await TestService.StartAsync(name.Address);
        await service.Operator.GiveAsync("ann", 1, "0");

        await First.CrashAsync();
        await Second.PromoteAsync();
        await First.FollowAsync(Second);
        await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => service.Operator.GetAsync("/audit").Expect(200)));
        await EarnAsync(service, 2).Expect(503, "code=unavailable");
        await ReadyAsync(service).Expect(503);
        await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => service.Operator.GetAsync("/audit").Expect(200)));

        name.Upstream = new IPEndPoint(IPAddress.Loopback, Second.Port);

        await Eventually.Passes(() => EarnAsync(service, 2).Expect(201, "balance.available=2"), seconds: 10);
        await ReadyAsync(service).Expect(200);
    }

    [Fact]
    public async Task A_commit_that_no_standby_confirms_is_not_acknowledged()
    {
        await using var service = await TestService.StartAsync(First.Address);
        await service.Operator.GiveAsync("ann", 1, "0");
        await Second.CrashAsync();

        await Task.WhenAll(EarnAsync(service, 2).Expect(503, "code=unavailable"), ReadyAsync(service).Expect(503));

        await Second.StartAsync();
        await EarnAsync(service, 2).Expect(200, "balance.available=2");
    }

    private static Task<Reply> EarnAsync(TestService service, int number) =>
        service.Operator.DoAsync("earn", "ann", new { points = 1, reference = $"{number}" });

    private static Task<Reply> ReadyAsync(TestService service) =>
        service.Operator.SendAsync(HttpMethod.Get, "/health/ready");
}
