using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LoyaltyPoints.Integration.Tests.Support;

/// <summary>Asks other parties' own npm packages, which are installed once, outside the checkout.</summary>
internal static class NpmPackages
{
    private const string Schemas = "@shopify/dev-mcp@1.16.0";

    private static readonly string[] Packages =
    [
        "@shopify/shopify-api@13.1.0", "@woocommerce/woocommerce-rest-api@1.0.2", "graphql@16.15.0",
        "cloudevents@10.0.0", "@shopify/theme-check-node@3.29.1",
        "openapi-typescript@7.13.0", "typescript@5.9.3",
    ];

    private static readonly Lazy<Task<string>> Folder = new(InstallAsync);

    public static async Task<JsonNode> AskAsync(string task, object input) =>
        JsonNode.Parse(
            await RunAsync(await Folder.Value, JsonSerializer.Serialize(input), "node", "outside.mjs", task))!;

    /// <summary>Asserts that TypeScript compiles, with the types of an OpenAPI document as "./api.js".</summary>
    public static async Task CompileAsync(string document, string source)
    {
        using var scratch = new ScratchFolder();
        await File.WriteAllTextAsync(scratch["types.ts"], source);
        var programs = Path.Combine(await Folder.Value, "node_modules", ".bin");
        await RunAsync(programs, "", Path.Combine(programs, "openapi-typescript"), document, "-o", scratch["api.ts"]);
        await RunAsync(
            scratch[""], "", Path.Combine(programs, "tsc"), "--strict", "--noEmit", "--lib", "es2022", "types.ts");
    }

    private static async Task<string> InstallAsync()
    {
        var cache = Environment.GetEnvironmentVariable("XDG_CACHE_HOME")
            ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache");
        var folder = Directory.CreateDirectory(Path.Combine(cache, "loyaltypoints-tests", "npm")).FullName;
        var (stamp, wanted) = (Path.Combine(folder, "installed"), string.Join(' ', [Schemas, .. Packages]));
        if (!File.Exists(stamp) || await File.ReadAllTextAsync(stamp) != wanted)
        {
            // Of the package with the schemas, only its files are wanted.
            await RunAsync(
                folder, "", "npm", ["install", "--prefix", ".", "--ignore-scripts", "--no-audit", .. Packages]);
            var archive = await RunAsync(folder, "", "npm", "pack", "--silent", Schemas);
            await RunAsync(folder, "", "tar", "xzf", archive.Trim());
            await File.WriteAllTextAsync(stamp, wanted);
        }

        File.Copy(Checkout.File("tests/Integration/Support/outside.mjs"), Path.Combine(folder, "outside.mjs"), true);
        return folder;
    }

    private static async Task<string> RunAsync(string folder, string input, string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.StandardInput.WriteAsync(input);
        process.StandardInput.Close();
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"{program} failed: {await error}{await output}");
        return await output;
    }
}
