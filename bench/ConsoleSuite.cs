using System.Diagnostics;
using System.Text.RegularExpressions;

namespace LoyaltyPoints.Bench;

/// <summary>How long the console's pages take on a tenant, once its imported events have been sequenced.</summary>
internal static partial class ConsoleSuite
{
    private const int Samples = 15;

    [GeneratedRegex("__RequestVerificationToken[^>]*value=\"([^\"]+)")]
    private static partial Regex Token { get; }

    public static async Task<string> MeasureAsync(BenchEnvironment environment, ApiClient shop)
    {
        await Eventually.Passes(
            async () => Xunit.Assert.Empty(
                await environment.SqlAsync($"select 1 from {BenchEnvironment.SchemaOf(shop)}.outbox limit 1")),
            300);
        await environment.SqlAsync("vacuum analyze");
        using var http = await SignInAsync(shop);
        List<string> lines = ["| Console page, a million entries | Median ms | Slowest ms |", "| --- | --: | --: |"];
        (string Name, string Path, string Shows)[] pages =
        [
            ("Overview", "", "Liability"),
            ("Search by order reference", "/members?text=o77777", "Timeline"),
            ("Search by part of an id", "/members?text=7777&ids=all", "m7777"),
        ];
        foreach (var (name, path, shows) in pages)
        {
            var times = await TimeAsync(http, $"/console{path}", shows);
            lines.Add($"| {name} | {BenchEnvironment.Median(times):N0} | {times.Max():N0} |");
        }

        return string.Join('\n', lines);
    }

    /// <summary>A client with a session of the console, and the key for the API.</summary>
    public static async Task<HttpClient> SignInAsync(ApiClient shop)
    {
        var http = new HttpClient
        {
            BaseAddress = shop.Address,
            DefaultRequestHeaders = { Host = shop.Host, Authorization = new("Bearer", shop.Key) },
        };
        var token = Token.Match(await http.GetStringAsync("/console/sign-in")).Groups[1].Value;
        using var form = new FormUrlEncodedContent([new("key", shop.Key), new("__RequestVerificationToken", token)]);
        (await http.PostAsync("/console/sign-in?back=/console/till", form)).EnsureSuccessStatusCode();
        return http;
    }

    /// <summary>The milliseconds of each sample, after two that warm it up.</summary>
    public static async Task<List<double>> TimeAsync(HttpClient http, string path, string shows)
    {
        List<double> times = [];
        for (var sample = -2; sample < Samples; sample++)
        {
            var started = Stopwatch.GetTimestamp();
            Xunit.Assert.Contains(shows, await http.GetStringAsync(path));
            times.AddRange(sample < 0 ? [] : [Stopwatch.GetElapsedTime(started).TotalMilliseconds]);
        }

        return times;
    }
}
