using System.Net;
using LoyaltyPoints.Application.Connectors;
using LoyaltyPoints.Infrastructure.Connectors;

namespace LoyaltyPoints.Integration.Tests.Connectors;

public sealed class ThrottleTests
{
    [Theory]
    [InlineData(4, 3)]
    [InlineData(5, 0)]
    public async Task A_short_throttle_is_waited_out_three_times_and_a_long_one_is_left_to_the_queue(
        int seconds, int waits)
    {
        await using var store = new FakeWooCommerce();
        await store.StartAsync();
        var clock = new InstantTimers();
        var wait = TimeSpan.FromSeconds(seconds);
        using var http = new ShopHttp(new() { WebhookNetworks = [IPNetwork.Parse("127.0.0.0/8")] }, clock);

        var failure = await Assert.ThrowsAsync<ShopException>(() =>
            http.SendAsync(() => new(HttpMethod.Get, store.Url), _ => wait, TestContext.Current.CancellationToken));

        Assert.Equal(wait, failure.RetryAfter);
        Assert.Equal(Enumerable.Repeat(wait, waits), clock.Waits);
        Assert.Equal(waits + 1, store.Calls.Count);
    }

    private sealed class InstantTimers : TimeProvider
    {
        public List<TimeSpan> Waits { get; } = [];

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            Waits.Add(dueTime);
            return base.CreateTimer(callback, state, TimeSpan.Zero, period);
        }
    }
}
