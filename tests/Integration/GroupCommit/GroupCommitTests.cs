using System.Diagnostics;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Common;
using LoyaltyPoints.Domain.Transactions;
using MediatR;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace LoyaltyPoints.Integration.Tests.GroupCommit;

/// <summary>
/// A service that runs one group at a time, which a test stalls so that the commands it sends meanwhile form one group.
/// </summary>
public sealed class GroupCommitTests(ServiceFixture fixture) : IAsyncLifetime
{
    private const int Capacity = 20;

    private readonly Stall stall = new();
    private TestService service = null!;
    private Shop shop = null!;

    public async ValueTask InitializeAsync()
    {
        service = await TestService.StartAsync(
            fixture.Service.DatabaseAddress,
            settings: new()
            {
                ["LOYALTY_LANES"] = "1",
                ["LOYALTY_LANE_CAPACITY"] = $"{Capacity}",
                ["LOYALTY_LOCK_TIMEOUT_MS"] = "60000",
            },
            replace: services => services.AddSingleton<IPipelineBehavior<EarnPoints, Result<Receipt>>>(stall));
        shop = await service.NewShopAsync();
        await EarnAsync("ann", 10, "opening");
        await EarnAsync("bob", 10, "opening bob");
    }

    public ValueTask DisposeAsync() => service.DisposeAsync();

    [Fact]
    public async Task Commands_that_wait_together_share_one_commit_and_keep_their_own_actor_and_trace()
    {
        await StallAsync();
        var sent = Enumerable.Range(0, 5).Select(async n =>
        {
            using var trace = new Activity($"caller {n}").Start();
            return await EarnAsync($"m{n}", n + 1, $"g{n}", actor: $"till{n}");
        }).ToList();
        stall.Release();

        Assert.Equal([1, 2, 3, 4, 5], (await Task.WhenAll(sent)).Select(Available));
        Assert.Single(await shop.SqlAsync("select distinct xmin::text from ledger where reference like 'g%'"));
        foreach (var n in Enumerable.Range(0, 5))
        {
            await shop.GetAsync($"/audit?member=m{n}").Expect(200, "items.count=1", $"items.0.actor=key:till{n}");
            Assert.Equal($"caller {n}", stall.Traces[$"g{n}"]);
        }
    }

    [Fact]
    public async Task New_orders_their_repeats_and_their_next_versions_share_one_commit()
    {
        await StallAsync();
        (string Id, string Member, int Amount)[] versions =
            [("g1", "ann", 5), ("g2", "new", 7), ("g1", "ann", 5), ("g2", "new", 4), ("g1", "bob", 6)];
        var sent = versions.Select(version => shop.HandleAsync(new PutOrder
        {
            Id = Reference.Parse(version.Id),
            Member = MemberId.Parse(version.Member),
            Amount = new Money(version.Amount),
        })).ToList();
        stall.Release();

        Assert.Equal([5, 7, 0, -3, 6], (await Task.WhenAll(sent)).Select(receipt => receipt.Value.Change.Value));
        Assert.Single(await shop.SqlAsync("select distinct xmin::text from ledger where reference like 'g%'"));
        await shop.GetAsync("/members/ann").Expect(200, "balance.available=10");
    }

    [Fact]
    public async Task Rewards_share_one_commit_and_keep_to_their_stock_and_their_limit()
    {
        var voucher = new { amountOff = 5 };
        await shop.PutAsync("/rewards/five", new { points = 2, stock = 3, perMemberLimit = 2, voucher }).Expect(200);
        await StallAsync();
        var sent = "ann g1,ann g1,ann g2,ann g3,bob g4,bob g5".Split(',').Select(claim => claim.Split(' '))
            .Select(claim => SendAsync(new RedeemPoints { Reward = "five" }, claim[0], claim[1], default)).ToList();
        stall.Release();

        var receipts = await Task.WhenAll(sent);
        Assert.Equal([false, false, false, true, false, true], receipts.Select(receipt => receipt.IsRefused));
        Assert.Equal(receipts[0].Value.Voucher!.Code, receipts[1].Value.Voucher!.Code);
        Assert.Single(await shop.SqlAsync("select distinct xmin::text from ledger where reference like 'g%'"));
        Assert.Equal(["g1", "g2", "g4"], await shop.SqlAsync("select redemption from vouchers order by 1"));
        await shop.GetAsync("/rewards/five").Expect(200, "stock=0");
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task In_one_group_a_refusal_a_repeat_and_a_cancelled_caller_leave_their_neighbours_right()
    {
        using var cancel = new CancellationTokenSource();
        await StallAsync();
        var first = EarnAsync("ann", 5, "g1");
        var refused = RedeemAsync("ann", 16, "g2");
        var repeated = EarnAsync("ann", 5, "g1");
        var conflicting = EarnAsync("new", 5, "g1");
        var missing = RedeemAsync("new", 1, "g3");
        var cancelled = EarnAsync("ann", 100, "g4", cancellationToken: cancel.Token);
        var last = RedeemAsync("ann", 15, "g5");
        await cancel.CancelAsync();
        stall.Release();

        Assert.Equal((15, 15, 0), (Available(await first), Available(await repeated), Available(await last)));
        Assert.True((await repeated).Value.IsRepeat);
        Assert.Equal(RefusalCode.InsufficientPoints, (await refused).Refusal?.Code);
        Assert.Equal(RefusalCode.ReferenceConflict, (await conflicting).Refusal?.Code);
        Assert.Equal(RefusalCode.MemberNotFound, (await missing).Refusal?.Code);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => cancelled);
        Assert.Equal(
            ["g1", "g5"], await shop.SqlAsync("select reference from ledger where reference like 'g%' order by 1"));
    }

    [Fact]
    public async Task A_caller_who_cancels_once_the_group_has_started_undoes_nothing()
    {
        using var cancel = new CancellationTokenSource();
        var running = EarnAsync("ann", 5, Stall.Reference, cancellationToken: cancel.Token);
        await stall.Reached;

        await cancel.CancelAsync();
        stall.Release();

        Assert.Equal(15, Available(await running));
    }

    [Fact]
    public async Task A_command_that_hits_a_database_error_fails_alone()
    {
        await shop.FailWritesAsync("ledger", condition: "new.reference = 'bad'");
        await StallAsync();
        var (before, bad) = (EarnAsync("ann", 1, "g1"), EarnAsync("ann", 100, "bad"));
        var (after, other) = (RedeemAsync("ann", 11, "g2"), EarnAsync("bob", 1, "g3"));
        stall.Release();

        await Assert.ThrowsAsync<PostgresException>(() => bad);
        Assert.Equal((11, 0, 11), (Available(await before), Available(await after), Available(await other)));
    }

    [Fact]
    public async Task An_account_locked_from_outside_holds_up_only_its_own_commands_which_stay_in_order()
    {
        var outside = await shop.HoldOpenAsync("select 1 from accounts where member = 'ann' for update");
        var earn = EarnAsync("ann", 5, "g1");
        await shop.BlocksSomeoneAsync(outside);
        var redeem = RedeemAsync("ann", 15, "g2");

        Assert.Equal(11, Available(await EarnAsync("bob", 1, "g3")));
        await shop.GetAsync("/members/ann").Expect(200, "balance.available=10");
        Assert.False(earn.IsCompleted || redeem.IsCompleted);

        await outside.DisposeAsync();
        Assert.Equal((15, 0), (Available(await earn), Available(await redeem)));
    }

    [Fact]
    public async Task An_account_that_stays_locked_gives_503_after_the_lock_timeout()
    {
        await using var impatient = await TestService.StartAsync(
            service.DatabaseAddress, settings: new() { ["LOYALTY_LOCK_TIMEOUT_MS"] = "50" });
        await using var outside = await shop.HoldOpenAsync("select 1 from accounts where member = 'ann' for update");

        await shop.At(impatient.Address)
            .DoAsync("earn", "ann", new { points = 1, reference = "g" })
            .Expect(503, "code=unavailable");
    }

    [Fact]
    public async Task A_full_queue_refuses_at_once_and_another_tenant_is_not_held_up()
    {
        var other = await service.NewShopAsync();
        await StallAsync();
        var waiting = Enumerable.Range(0, Capacity).Select(n => EarnAsync("ann", 1, $"g{n}")).ToList();

        var refused = await shop.DoAsync("earn", "ann", new { points = 1, reference = "one more" })
            .Expect(503, "code=unavailable");
        await Assert.ThrowsAsync<UnavailableException>(() => EarnAsync("bob", 1, "and another"));
        await other.DoAsync("earn", "ann", new { points = 1, reference = "a" }).Expect(201);

        Assert.Equal("1", refused.Headers["Retry-After"]);
        stall.Release();
        Assert.Equal(10 + Capacity, Available((await Task.WhenAll(waiting))[^1]));
    }

    private static long Available(Result<Receipt> receipt) => receipt.Value.Balance.Available.Value;

    private Task StallAsync()
    {
        _ = EarnAsync("staller", 1, Stall.Reference);
        return stall.Reached;
    }

    private Task<Result<Receipt>> EarnAsync(
        string member, int points, string reference, string actor = "till",
        CancellationToken cancellationToken = default) =>
        SendAsync(
            new EarnPoints { Points = new Points(points), Actor = Actor.Key(actor) }, member, reference,
            cancellationToken);

    private Task<Result<Receipt>> RedeemAsync(string member, int points, string reference) =>
        SendAsync(new RedeemPoints { Points = new Points(points) }, member, reference, default);

    private Task<Result<Receipt>> SendAsync(
        OperationCommand command, string member, string reference, CancellationToken cancellationToken) =>
        shop.HandleAsync(
            command with { Member = MemberId.Parse(member)!.Value, Reference = Reference.Parse(reference) },
            cancellationToken);

    /// <summary>The innermost behaviour, which runs inside the group.</summary>
    private sealed class Stall : IPipelineBehavior<EarnPoints, Result<Receipt>>
    {
        public const string Reference = "stall";

        private readonly TaskCompletionSource reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private readonly TaskCompletionSource released = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task Reached => reached.Task;

        public System.Collections.Concurrent.ConcurrentDictionary<string, string?> Traces { get; } = new();

        public void Release() => released.SetResult();

        public async Task<Result<Receipt>> Handle(
            EarnPoints command, RequestHandlerDelegate<Result<Receipt>> next, CancellationToken cancellationToken)
        {
            Traces[command.Reference!.Value.Value] = Activity.Current?.OperationName;
            if (command.Reference.Value.Value == Reference)
            {
                reached.TrySetResult();
                await released.Task;
            }

            return await next(cancellationToken);
        }
    }
}
