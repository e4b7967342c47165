using CsCheck;

namespace LoyaltyPoints.Model.Scripts;

/// <summary>CsCheck seeds only the first case of a sample. Giving each case its own makes every run the same.</summary>
public static class Seeded
{
    public static void Check<T>(this Gen<T> cases, int count, Action<T> property)
    {
        foreach (var seed in Seeds(count))
        {
            cases.Sample(property, seed: seed, iter: 1, threads: 1);
        }
    }

    public static async Task CheckAsync<T>(this Gen<T> cases, int count, Func<T, Task> property)
    {
        foreach (var seed in Seeds(count))
        {
            await cases.SampleAsync(property, seed: seed, iter: 1, threads: 1);
        }
    }

    private static IEnumerable<string> Seeds(int count) =>
        Enumerable.Range(1, count).Select(number => new PCG(1, (ulong)number * 1_000_003).ToString());
}
