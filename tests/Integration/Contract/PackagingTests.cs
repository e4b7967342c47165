using System.Text.RegularExpressions;

namespace LoyaltyPoints.Integration.Tests.Contract;

/// <summary>Both build for release, which takes every core, so they run by themselves.</summary>
[CollectionDefinition(nameof(PackagingTests), DisableParallelization = true)]
[Collection(nameof(PackagingTests))]
[Trait("Stage", "Slow")]
public sealed partial class PackagingTests
{
    [GeneratedRegex("```sh\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Commands { get; }

    [Fact]
    public async Task The_READMEs_commands_do_what_it_says()
    {
        using var folder = new ScratchFolder();
        Dictionary<string, string> settings = new() { ["LOYALTY_DATA_DIR"] = folder["data"] };
        var blocks = Commands.Matches(await File.ReadAllTextAsync(Checkout.File("README.md")))
            .Select(match => match.Groups[1].Value)
            .ToList();
        Assert.Equal(["scripts/run\n", "scripts/test\n"], [blocks[0], blocks[^1]]);
        var port = LoopbackRelay.FreePort();

        await using var service = await Shell($"exec {blocks[0].Trim()} serve --urls http://127.0.0.1:{port}")
            .ListeningAsync();
        settings["KEY"] = service.ShownKey;
        var output = (await Shell(string.Concat(blocks[1..^1]).Replace(":8080", $":{port}")).EndedAsync()).Expect(0);

        Assert.Contains("""{"id":"ann","balance":{"available":12,""", output);
        await new ApiClient(service.Address, "demo.localhost", service.ShownKey).GetAsync("/reports/summary")
            .Expect(200, "members=300");

        LoyaltyProcess Shell(string script) => new(settings, "bash", "-ec", $"cd \"$0\"; {script}", Checkout.Root);
    }

    [Fact]
    public async Task The_packed_tool_installs_elsewhere_and_serves_the_API_and_the_console()
    {
        using var folder = new ScratchFolder();
        Dictionary<string, string> settings = new() { ["LOYALTY_DATA_DIR"] = folder["data"] };
        await File.WriteAllTextAsync(folder["nuget.config"], """
            <configuration><packageSources><clear /><add key="packed" value="packed" /></packageSources></configuration>
            """);

        await DotnetAsync("pack", Checkout.File("src/Api"), "--output", folder["packed"], "--disable-build-servers");
        await DotnetAsync(
            "tool", "install", "LoyaltyPoints", "--tool-path", folder["tools"], "--configfile", folder["nuget.config"]);
        await using var service = await new LoyaltyProcess(
            settings, folder["tools/loyalty"], "serve", "--urls", "http://127.0.0.1:0")
            .ListeningAsync();

        var shop = new ApiClient(service.Address, "localhost", service.ShownKey);
        await shop.GiveAsync("ann", 1, "a");
        foreach (var path in (string[])["/console/sign-in", "/console/assets/console.css", "/docs/index.html"])
        {
            await shop.SendAsync(HttpMethod.Get, path).Expect(200);
        }

        async Task DotnetAsync(params string[] arguments) =>
            (await new LoyaltyProcess(settings, ["dotnet", .. arguments]).EndedAsync()).Expect(0);
    }
}
