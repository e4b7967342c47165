using System.Threading.Channels;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Common;
using LoyaltyPoints.Infrastructure.Persistence.GroupCommit;

namespace LoyaltyPoints.Integration.Tests.GroupCommit;

public sealed class BatchQueueTests
{
    [Fact]
    public async Task Groups_run_side_by_side_and_a_member_who_is_in_one_waits_for_its_end()
    {
        var started = Channel.CreateUnbounded<(string Members, TaskCompletionSource End)>();
        var lane = new BatchQueue(10, group =>
        {
            var end = new TaskCompletionSource();
            started.Writer.TryWrite((string.Join(' ', group.Select(waiter => waiter.Intent.Member)), end));
            return end.Task;
        }, maxGroups: 2);

        lane.Add(WaiterFor("ann"));
        var first = await NextAsync();
        lane.Add(WaiterFor("ann"));
        lane.Add(WaiterFor("bob"));
        var second = await NextAsync();
        lane.Add(WaiterFor("cy"));
        first.End.SetResult();

        Assert.Equal(["ann", "bob", "ann cy"], [first.Members, second.Members, (await NextAsync()).Members]);

        Task<(string Members, TaskCompletionSource End)> NextAsync() =>
            started.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromSeconds(30));
    }

    [Fact]
    public async Task Each_members_items_run_once_and_in_order_whatever_the_width_and_the_turns()
    {
        using var turns = new SemaphoreSlim(2);
        var (random, last, replies) = (new Random(1), new int[20], new List<Task<bool>>());
        var lane = new BatchQueue(5000, async group =>
        {
            foreach (var waiter in group)
            {
                await Task.Yield();
                await waiter.RunAsync();
                waiter.Answer();
            }
        }, maxGroups: 3, turns);

        for (var (sent, count) = (new int[20], 0); count < 5000; count++)
        {
            var member = random.Next(20);
            var place = ++sent[member];
            var waiter = WaiterFor($"m{member}", () => Interlocked.Increment(ref last[member]) == place);
            lane.Add(waiter);
            replies.Add(waiter.Reply);
            await (random.Next(50) == 0 ? waiter.Reply : Task.CompletedTask);
        }

        Assert.DoesNotContain(false, await Task.WhenAll(replies));
        await Eventually.IsTrue(() => lane.IsIdle && turns.CurrentCount == 2);
    }

    private static PendingRequest<bool> WaiterFor(string member, Func<bool>? run = null) =>
        new(new AccountIntent(MemberId.Restore(member)), _ => Task.FromResult(run!()), default);
}
