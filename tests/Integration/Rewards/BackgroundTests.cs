using System.Collections.Concurrent;
using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Domain.Transactions;
using LoyaltyPoints.Infrastructure.Jobs;
using Microsoft.Extensions.DependencyInjection;

namespace LoyaltyPoints.Integration.Tests.Rewards;

/// <summary>What a serving process does by itself for vouchers: their expiry, and the queue of outbound jobs.</summary>
public sealed class BackgroundTests(ServiceFixture fixture) : IAsyncLifetime, IOutboundJobRunner
{
    private readonly ConcurrentQueue<string> runs = [];
    private Func<OutboundJob, Task<OutboundJob?>> answer = _ => Task.FromResult<OutboundJob?>(null);
    private TestService service = null!;
    private Shop shop = null!;

    public string Adapter => "test";

    public async ValueTask InitializeAsync()
    {
        service = await TestService.StartAsync(
            await fixture.Postgres.CreateDatabaseAsync(), true,
            replace: all => all.AddSingleton<IOutboundJobRunner>(this));
        shop = await service.NewShopAsync(now: ShopSteps.Start);
    }

    public ValueTask DisposeAsync() => service.DisposeAsync();

    [Fact]
    public async Task A_voucher_that_expires_gives_its_points_back_with_nobody_asking()
    {
        await shop.PutAsync("/rewards/ten", """{"points":50,"voucher":{"percentOff":10,"validDays":1}}""").Expect(200);
        await shop.GiveAsync("ann", 50, "start");
        await shop.ApplyAsync("redeem", "ann", new { reward = "ten", reference = "r1" }, "balance.available=0");

        shop.Now = shop.Now.AddDays(2);

        await Eventually.Passes(() => shop.HasAsync("ann", 50));
    }

    [Fact]
    public async Task A_job_that_fails_is_kept_with_its_cause_until_it_is_done()
    {
        answer = job => job is { Failures: 0, Data: null }
            ? throw new OutboundJobException("Closed.", TimeSpan.FromHours(1))
            : Task.FromResult(job.Data is null ? job with { Data = "page 2" } : null);

        await AddAsync("a");
        await Eventually.Passes(async () => Assert.Equal(1, await shop.CountAsync("errands where error = 'Closed.'")));
        Assert.Equal(1, await shop.CountAsync("errands where due_at = '2025-01-10T13:00:00Z'"));
        shop.Now = shop.Now.AddHours(1);

        await Eventually.Passes(async () => Assert.Equal(0, await shop.CountAsync("errands")));
        Assert.Equal(["a", "a", "apage 2"], runs);
    }

    [Fact]
    public async Task One_that_is_asked_for_while_it_runs_runs_again_afterwards_and_holds_up_no_other_queue()
    {
        var slow = new TaskCompletionSource<OutboundJob?>();
        answer = job => job.Partition == "a" ? slow.Task : Task.FromResult<OutboundJob?>(null);
        await AddAsync("a");
        await Eventually.IsTrue(() => runs.Count == 1);

        await AddAsync("a");
        await AddAsync("b");
        await Eventually.IsTrue(() => runs.Contains("b"));
        slow.SetResult(null);

        await Eventually.Passes(async () => Assert.Equal(0, await shop.CountAsync("errands")));
        Assert.Equal(["a", "b", "a"], runs);
    }

    Task<OutboundJob?> IOutboundJobRunner.RunAsync(OutboundJob job, CancellationToken cancellationToken)
    {
        runs.Enqueue(job.Partition + job.Data);
        return answer(job);
    }

    private async Task AddAsync(string lane)
    {
        using var inTenant = CurrentTenant.Enter(shop.Id);
        await service.Get<ITransactionManager>().InTransactionAsync(transaction =>
            service.Get<IOutboundJobRepository>()
                .AddAsync(transaction, new(Adapter, lane, "call"), CancellationToken.None));
    }
}
