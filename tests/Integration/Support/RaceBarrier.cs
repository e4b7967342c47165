namespace LoyaltyPoints.Integration.Tests.Support;

/// <summary>Makes a race certain: both runners are held at a table inside their transactions, then let go.</summary>
internal static class RaceBarrier
{
    /// <param name="round">Decides which runner reaches the gate first.</param>
    /// <returns>The runners' results, in the order given.</returns>
    public static async Task<T[]> RaceAsync<T>(
        this Shop shop, int round, Func<Task<T>> one, Func<Task<T>> other, string table = "accounts")
    {
        await using var gate = await shop.ConnectAsync();
        await TestPostgres.SqlAsync(gate, $"begin; lock table {table} in exclusive mode");
        var waiting = $"select pid from pg_locks where relation = '{table}'::regclass and not granted";

        Func<Task<T>>[] runners = [one, other];
        var running = new Task<T>[runners.Length];
        for (var arrived = 1; arrived <= runners.Length; arrived++)
        {
            var index = (round + arrived) % runners.Length;
            running[index] = runners[index]();
            await Eventually.Passes(async () =>
                Assert.Equal(arrived, (await TestPostgres.SqlAsync(gate, waiting)).Count));
        }

        await TestPostgres.SqlAsync(gate, "commit");
        return await Task.WhenAll(running);
    }
}
