using System.Text.Json.Nodes;

namespace LoyaltyPoints.Integration.Tests.Hosting;

public sealed class CommandLineTests(ServiceFixture fixture)
{
    private readonly Dictionary<string, string> settings =
        new() { ["LOYALTY_DATABASE"] = fixture.Service.DatabaseAddress };

    [Fact]
    public async Task A_tenant_and_key_made_on_the_command_line_work_on_the_running_service_until_revoked()
    {
        await RunAsync(0, "tenant", "create", "from-cli", "--host", "cli.test,other-cli.test");
        var issued = JsonNode.Parse(
            await RunAsync(0, "key", "create", "--tenant", "from-cli", "--name", "till", "--json"));
        var till = new ApiClient(fixture.Service.Address, "other-cli.test", issued.Text("apiKey"));
        await till.DoAsync("earn", "ann", new { points = 1, reference = "a" }).Expect(201);

        await RunAsync(0, "key", "revoke", issued.Text("id"), "--tenant", "from-cli");

        await Eventually.Passes(() => till.GetAsync("/members").Expect(401));
        Assert.Contains("till", await RunAsync(0, "key", "list", "--tenant", "from-cli"));
    }

    [Theory]
    [InlineData(2, "Unrecognized", "frobnicate")]
    [InlineData(2, "must be one of: read, write, admin", "key", "create", "--scope", "root")]
    [InlineData(2, "must be an address", "serve", "--urls", "8080")]
    [InlineData(1, "There is no tenant 'nobody'", "key", "list", "--tenant", "nobody")]
    public async Task Wrong_usage_exits_2_and_a_failure_exits_1(int exitCode, string message, params string[] arguments)
    {
        var run = await LoyaltyProcess.RunAsync(settings, arguments);

        Assert.Empty(run.Expect(exitCode));
        Assert.Contains(message, run.Errors);
    }

    [Theory]
    [InlineData("LOYALTY_RATE_LIMIT", "fast", "LOYALTY_RATE_LIMIT must be a whole number")]
    [InlineData("LOYALTY_DATABASE", "mysql://user:secret@localhost/db", "LOYALTY_DATABASE must be a URL")]
    public async Task A_bad_setting_stops_the_start_with_its_name_and_no_password(
        string name, string value, string message)
    {
        settings[name] = value;

        var run = await LoyaltyProcess.RunAsync(settings, "migrate");

        run.Expect(1);
        Assert.Contains(message, run.Errors);
        Assert.DoesNotContain("secret", run.Errors);
    }

    [Fact]
    public async Task A_port_in_use_is_named_and_costs_no_operator_key()
    {
        settings["LOYALTY_DATABASE"] = await fixture.Postgres.CreateDatabaseAsync();

        var failed = await LoyaltyProcess.RunAsync(settings, "serve", "--urls", fixture.Service.Address.ToString());
        await using var served = await LoyaltyProcess.ServeAsync(settings);

        failed.Expect(1);
        Assert.StartsWith("Cannot listen on", failed.Errors);
        var shop = new ApiClient(served.Address, "localhost", served.ShownKey);
        await shop.GetAsync("/tenants").Expect(200);
        await shop.WithKey(await RunAsync(0, "key", "rotate-operator")).GetAsync("/tenants").Expect(200);
        await Eventually.Passes(() => shop.GetAsync("/tenants").Expect(401));
    }

    [Theory]
    [InlineData("migrate")]
    [InlineData("key", "create")]
    public async Task An_empty_database_is_not_verified_until_a_command_that_may_has_set_it_up(params string[] first)
    {
        var address = settings["LOYALTY_DATABASE"] = await fixture.Postgres.CreateDatabaseAsync();

        var refused = await LoyaltyProcess.RunAsync(settings, "verify");

        Assert.Empty(refused.Expect(1));
        Assert.StartsWith("There is no database of LoyaltyPoints", refused.Errors);
        Assert.Empty(await TestPostgres.SqlAsync(address, "select 1 from pg_namespace where nspname = 'loyalty'"));
        await RunAsync(0, first);
        Assert.Contains("The books are sound", await RunAsync(0, "verify"));
    }

    private async Task<string> RunAsync(int exitCode, params string[] arguments) =>
        (await LoyaltyProcess.RunAsync(settings, arguments)).Expect(exitCode);
}
