using System.Diagnostics;
using System.Globalization;
using System.Runtime.Versioning;

namespace LoyaltyPoints.Integration.Tests.Hosting;

/// <summary>The real program, with no database set.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class PrivateDatabaseTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly Dictionary<string, string> settings;

    public PrivateDatabaseTests() => settings = new() { ["LOYALTY_DATA_DIR"] = scratch["my data"] };

    private string Folder => Path.Combine(settings["LOYALTY_DATA_DIR"], "postgres");

    private string PidFile => Path.Combine(Folder, "cluster", "postmaster.pid");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task It_is_shared_with_commands_found_after_a_kill_restarted_after_a_crash_and_stopped_at_the_end()
    {
        await using var first = await LoyaltyProcess.ServeAsync(settings);
        var shop = new ApiClient(first.Address, "localhost", first.ShownKey);
        await shop.DoAsync("earn", "ann", new { points = 5, reference = "a" }).Expect(201);

        var till = (await LoyaltyProcess.RunAsync(settings, "key", "create", "--scope", "read")).Expect(0);
        await shop.WithKey(till).GetAsync("/members/ann").Expect(200);

        await first.KillAsync();
        await using var second = await LoyaltyProcess.ServeAsync(settings);
        shop = shop.At(second.Address);
        Assert.Equal("", second.ShownKey);
        await shop.DoAsync("earn", "ann", new { points = 2, reference = "b" }).Expect(201, "balance.available=7");

        var crashed = File.ReadLines(PidFile).First();
        Process.GetProcessById(int.Parse(crashed, CultureInfo.InvariantCulture)).Kill();
        await Eventually.IsTrue(() => File.ReadLines(PidFile).First() != crashed);
        await Eventually.Passes(() => shop.GetAsync("/members/ann").Expect(200, "balance.available=7"));

        await second.StopAsync();
        second.Expect(0);
        Assert.False(File.Exists(PidFile));
    }

    [Fact]
    public async Task It_is_durable_and_closed_to_other_users_and_the_network()
    {
        await using var cluster = await Infrastructure.Persistence.PrivateDatabase.PrivateCluster.JoinAsync(
            settings["LOYALTY_DATA_DIR"], default);

        var shown = await TestPostgres.SqlAsync(
            cluster.ConnectionString,
            "select current_setting(name) from unnest(array['fsync', 'synchronous_commit', 'listen_addresses']) name");

        Assert.Equal(["on", "on", ""], shown);
        Assert.Equal(
            UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute, File.GetUnixFileMode(Folder));
        await Assert.ThrowsAsync<Npgsql.PostgresException>(
            () => TestPostgres.ConnectAsync($"{cluster.ConnectionString};Password=guess"));
    }

    [Fact]
    public async Task Commands_that_start_together_in_a_new_folder_with_a_long_odd_name_share_one_server()
    {
        settings["LOYALTY_DATA_DIR"] = scratch[$"it's \"$long\", {new string('x', 120)}"];

        var runs = await Task.WhenAll(Enumerable.Range(0, 2).Select(n =>
            LoyaltyProcess.RunAsync(settings, "tenant", "create", $"t{n}", "--host", $"t{n}.test")));

        Assert.All(runs, run => Assert.Contains("lp_", run.Expect(0)));
        Assert.Equal(4, (await LoyaltyProcess.RunAsync(settings, "tenant", "list")).Expect(0).Split('\n').Length);
        Assert.False(File.Exists(PidFile));
    }

    [Theory]
    [InlineData("verify")]
    [InlineData("export")]
    [InlineData("report", "summary")]
    [InlineData("key", "list")]
    [InlineData("key", "rotate-operator")]
    [InlineData("tenant", "list")]
    [InlineData("backup", "/dev/null")]
    [InlineData("demo", "--tenant", "acme")]
    public async Task A_command_that_needs_a_database_fails_on_a_mistyped_folder_and_creates_nothing(
        params string[] arguments)
    {
        var run = await LoyaltyProcess.RunAsync(settings, arguments);

        Assert.Empty(run.Expect(1));
        Assert.StartsWith($"There is no database in {settings["LOYALTY_DATA_DIR"]}", run.Errors);
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Path));
    }

    [Fact]
    public async Task Without_PostgreSQL_the_program_says_what_to_install()
    {
        settings["LOYALTY_POSTGRES_BIN"] = scratch.Path;

        var run = await LoyaltyProcess.RunAsync(settings, "serve");

        run.Expect(1);
        Assert.Contains("apt-get install postgresql", run.Errors);
    }
}
