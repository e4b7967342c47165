using System.Diagnostics;

namespace LoyaltyPoints.Testing;

/// <summary>Bounded polling, for what happens in the background.</summary>
public static class Eventually
{
    /// <summary>Runs the check until it no longer throws. Its last failure is the test's.</summary>
    public static async Task Passes(Func<Task> check, int seconds = 30)
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(50))
        {
            try
            {
                await check();
                return;
            }
            catch (Exception) when (waited.Elapsed.TotalSeconds < seconds)
            {
                // Not yet.
            }
        }
    }

    public static Task IsTrue(Func<bool> condition, int seconds = 30) => Passes(() =>
    {
        Assert.True(condition());
        return Task.CompletedTask;
    }, seconds);
}
