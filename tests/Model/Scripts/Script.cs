using CsCheck;

namespace LoyaltyPoints.Model.Scripts;

/// <summary>What a script may hold.</summary>
public enum Mix
{
    /// <summary>Every operation, changes of settings, erasure, sweeps and jumps of the clock.</summary>
    Domain,

    /// <summary>As <see cref="Domain"/>, with the program changed several times as often.</summary>
    Programs,

    /// <summary>Also actions and references that are used again, which only the service knows about.</summary>
    Service,

    /// <summary>Also batches, atomic and not.</summary>
    Batches,
}

/// <summary>A random life of a shop, with all that the model expects to see along the way.</summary>
public sealed record Script(IReadOnlyList<ModelStep> Scenes)
{
    internal static IReadOnlyList<string> Members { get; } = ["ann", "bob", "cy", "di"];

    internal static IReadOnlyList<string> Actions { get; } = ["visit", "review"];

    public static Gen<Script> Of(Mix mix, int length) => Gen.ULong.Uniform.Array[length].Select(seeds =>
    {
        var writer = new ScriptWriter(mix);
        return new Script([.. seeds.Select(seed => writer.Next(new RandomSource(seed)))]);
    });

    public async Task PlayOnAsync(ISubject subject)
    {
        foreach (var (index, scene) in Scenes.Index())
        {
            try
            {
                subject.Now = scene.After.At;
                await subject.DoAsync(scene.Deed);
                await subject.CheckBooksAsync();
                await CompareAsync(subject, scene.After, at: null);
                foreach (var earlier in scene.LookBacks)
                {
                    await CompareAsync(subject, earlier, earlier.At);
                }
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"The last of these scenes failed:\n{Tell(index + 1)}", failure);
            }
        }
    }

    public override string ToString() => $"a script of {Scenes.Count} scenes";

    private static async Task CompareAsync(ISubject subject, Reading expected, DateTimeOffset? at)
    {
        foreach (var (member, standing) in expected.Members)
        {
            Compare(standing, await subject.ReadAsync(member, at));
        }

        var totals = await subject.SummarizeAsync(at);
        Compare(expected.Totals, totals);
        Assert.Equal(
            totals.Outstanding, totals.Earned - totals.ClawedBack - totals.Redeemed - totals.Expired + totals.Adjusted);

        void Compare(object? model, object? product)
        {
            if (!Equals(model, product))
            {
                Assert.Fail($"Read at {(at is null ? "present" : $"{at:O}")}\nModel:   {model}\nProduct: {product}");
            }
        }
    }

    private string Tell(int count) => string.Join(
        '\n',
        Scenes.Take(count)
            .Select(scene => $"{scene.After.At:O} {scene.Deed.GetType().Name} {ModelJson.Json(scene.Deed)}"));
}
