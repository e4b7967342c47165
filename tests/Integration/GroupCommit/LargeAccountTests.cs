using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Common;
using MediatR;
using Microsoft.Extensions.DependencyInjection;

namespace LoyaltyPoints.Integration.Tests.GroupCommit;

/// <summary>A member with more lots than a group will load, in a service that runs one group at a time.</summary>
public sealed class LargeAccountTests(ServiceFixture fixture) : IAsyncLifetime
{
    private const int Lots = 1200;

    private readonly Gate gate = new();
    private TestService service = null!;
    private Shop shop = null!;

    public async ValueTask InitializeAsync()
    {
        // One test serves this database with the real program, whose sweep would expire other tests' points.
        service = await TestService.StartAsync(
            await fixture.Postgres.CreateDatabaseAsync(),
            settings: new() { ["LOYALTY_LANES"] = "1" },
            replace: services =>
                services.AddSingleton(gate).AddSingleton(typeof(IPipelineBehavior<,>), typeof(Gated<,>)));
        shop = await service.NewShopAsync("""{"expiry":{"kind":"rolling","days":30}}""");
        var rows = Enumerable.Range(0, Lots).Select(lot => $"whale,1,{lot}{new string('x', 120)}");
        await shop.ImportAsync($"member,points,reference\n{string.Join('\n', rows)}").Counts($"{Lots} 0 0 0");
    }

    public ValueTask DisposeAsync()
    {
        gate.Opened.TrySetResult();
        return service.DisposeAsync();
    }

    [Theory]
    [InlineData("redeem", "whale", """{"points":1200,"reference":"heavy"}""", 0)]
    [InlineData("redeem", "former", """{"points":1200,"reference":"heavy"}""", 0)]
    [InlineData("redeem", "whale", """{"points":1,"reference":"heavy","occurredAt":"LATE"}""", Lots - 1)]
    [InlineData("release", "whale", """{"hold":"all","reference":"heavy"}""", Lots)]
    [InlineData("earn", "whale", """{"points":1,"reference":"heavy"}""", 1)]
    public async Task A_large_operation_holds_up_only_its_own_member_whose_commands_stay_in_order(
        string operation, string member, string body, int left)
    {
        body = body.Replace("LATE", Instant.Format(shop.Now));
        await shop.BuyAsync("former", 0, "nothing");
        await shop.ApplyAsync("merge", "whale", new { from = "former", reference = "same" });
        if (operation == "release")
        {
            // On another instance, so that this one does not know the member to be large yet.
            await using var other = await TestService.StartAsync(service.DatabaseAddress);
            await shop.At(other.Address).ApplyAsync("hold", "whale", new { points = Lots, reference = "all" });
        }

        shop.Now = shop.Now.AddDays(operation == "earn" ? 40 : 0);
        gate.Stops = request => request is OperationCommand { Reference.Value: "heavy" };

        var heavy = shop.DoAsync(operation, member, body);
        await gate.Reached.Task;
        var next = shop.GiveAsync(member, 5, "next");
        await shop.BuyAsync("bob", 7, "light", "balance.available=7");

        Assert.False(heavy.IsCompleted || next.IsCompleted);
        gate.Opened.SetResult();
        await heavy.Expect(201, $"balance.available={left}");
        await next.Expect(201, $"balance.available={left + 5}");
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task The_rest_of_a_group_that_a_large_operation_leaves_still_shares_one_commit()
    {
        gate.Stops = request => request is OperationCommand { Reference.Value: "first" };
        var first = shop.GiveAsync("ann", 1, "first");
        await gate.Reached.Task;
        var group = Task.WhenAll(
            SendAsync(new EarnPoints { Points = new(2) }, "ann", "light-1"),
            SendAsync(new RedeemPoints { Points = new(Lots) }, "whale", "heavy"),
            SendAsync(new EarnPoints { Points = new(4) }, "bob", "light-2"));
        gate.Opened.SetResult();

        await first;
        Assert.Equal([3, 0, 4], (await group).Select(receipt => receipt.Value.Balance.Available.Value));
        var commits = await shop.SqlAsync(
            "select xmin::text from ledger where reference in ('heavy', 'light-1', 'light-2') order by reference");
        Assert.Equal(commits[1], commits[2]);
        Assert.NotEqual(commits[0], commits[1]);
    }

    [Fact]
    public async Task A_balance_read_with_many_lots_to_expire_holds_up_no_other_read()
    {
        shop.Now = shop.Now.AddDays(40);
        await shop.GiveAsync("bob", 7, "light");
        gate.Stops = request => request is GetMember { Member.Value: "whale" };

        var heavy = shop.GetAsync("/members/whale");
        await gate.Reached.Task;
        await shop.GetAsync("/members/bob").Expect(200, "balance.available=7");

        gate.Opened.SetResult();
        await heavy.Expect(200, "balance.available=0");
    }

    /// <summary>The entries take 0.55 MB each as text in memory, which is more than the heap for either pair.</summary>
    [Fact]
    public async Task Every_read_works_in_a_heap_that_is_smaller_than_the_ledger()
    {
        const int Rounds = 90;
        for (var round = 0; round < Rounds; round++)
        {
            await shop.ApplyAsync("hold", "whale", new { points = Lots, reference = $"h{round}" });
            await shop.ApplyAsync("release", "whale", new { hold = $"h{round}", reference = $"x{round}" });
            await shop.SpendAsync("whale", Lots, $"r{round}");
            await shop.ApplyAsync("reverse", "whale", new { redemption = $"r{round}", reference = $"v{round}" });
        }

        await using var small = await LoyaltyProcess.ServeAsync(new Dictionary<string, string>
        {
            ["LOYALTY_DATABASE"] = service.DatabaseAddress,
            ["LOYALTY_ADMIN_KEY"] = TestService.OperatorKey,

            // A busy machine has many threads, and memory must not be held for each of them.
            ["DOTNET_ThreadPool_ForceMinWorkerThreads"] = $"{24:X}",
            ["DOTNET_GCHeapHardLimit"] = $"{96 << 20:X}",
        });
        var client = shop.At(small.Address);

        var ledger = await client.ListAsync("/members/whale/ledger");
        Assert.Equal(Enumerable.Range(1, ledger.Count), ledger.Select(entry => (int)entry.Number("sequence")));
        Assert.Equal(await shop.CountAsync("ledger"), ledger.Count);
        await client.GetAsync("/verification").Expect(200, "faultCount=0", $"entries={ledger.Count}");
        await client.PostAsync("/program/what-if", "{}")
            .Expect(200, $"draft.totals.outstanding={Lots}", "refusedRedemptions=0", "refusedOthers=0");
        var export = await client.GetAsync("/exports/ledger?format=jsonl").Expect(200);
        Assert.Equal(ledger.Count, export.Body.Count('\n'));
        Assert.Equal(ledger.Count, (await client.ListAsync("/events")).Count);
        Assert.Equal(ledger.Count, (await client.ListAsync("/audit?member=whale")).Count);
    }

    private Task<Result<Receipt>> SendAsync(OperationCommand command, string member, string reference) =>
        shop.HandleAsync(
            command with { Member = MemberId.Parse(member)!.Value, Reference = Reference.Parse(reference) });

    private sealed class Gate
    {
        public Func<object, bool> Stops { get; set; } = _ => false;

        public TaskCompletionSource Reached { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource Opened { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }

    /// <summary>The innermost behaviour. It stops a request in whichever group has done its work.</summary>
    private sealed class Gated<TRequest, TResponse>(Gate gate) : IPipelineBehavior<TRequest, TResponse>
        where TRequest : notnull
    {
        public async Task<TResponse> Handle(
            TRequest request, RequestHandlerDelegate<TResponse> next, CancellationToken cancellationToken)
        {
            var response = await next(cancellationToken);
            if (gate.Stops(request))
            {
                gate.Reached.TrySetResult();
                await gate.Opened.Task;
            }

            return response;
        }
    }
}
