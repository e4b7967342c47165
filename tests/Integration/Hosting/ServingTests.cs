using System.Collections.Concurrent;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace LoyaltyPoints.Integration.Tests.Hosting;

public sealed class ServingTests(ServiceFixture fixture)
{
    private const string Member = "secret-member";

    private string address = "";

    [Fact]
    public async Task A_stop_signal_lets_a_request_under_way_finish()
    {
        await using var service = await LoyaltyProcess.ServeAsync(await SettingsAsync());
        var shop = Operator(service);
        await shop.GiveAsync("ann", 1, "a");
        await using var blocker = await TestPostgres.ConnectAsync(address);
        await TestPostgres.SqlAsync(blocker, "begin; select id from tenant_default.accounts for update");
        var waiting = shop.GiveAsync("ann", 2, "b");
        await Eventually.Passes(async () => Assert.NotEmpty(await TestPostgres.SqlAsync(
            address,
            "select 1 from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'")));

        var stopping = service.StopAsync();
        await Eventually.Passes(() => Assert.ThrowsAsync<HttpRequestException>(() => shop.GetAsync("/program")));
        await TestPostgres.SqlAsync(blocker, "commit");

        (await waiting).Expect(201, "balance.available=3");
        await stopping;
        service.Expect(0);
    }

    [Fact]
    public async Task Telemetry_and_logs_tell_of_operations_and_faults_and_hold_no_member_or_key()
    {
        var received = new ConcurrentQueue<string>();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        await using var collector = builder.Build();
        collector.Run(async http =>
            received.Enqueue(await new StreamReader(http.Request.Body, Encoding.Latin1).ReadToEndAsync()));
        await collector.StartAsync();
        await using var service = await LoyaltyProcess.ServeAsync(await SettingsAsync(
            ("OTEL_EXPORTER_OTLP_ENDPOINT", collector.Urls.Single()),
            ("LOYALTY_LOG_LEVEL", "trace"),
            ("LOYALTY_LOG_FORMAT", "json")));
        var shop = Operator(service);

        await shop.GiveAsync(Member, 1, "secret-order");
        await shop.DoAsync("redeem", Member, new { points = 9, reference = "secret-order" }).Expect(422);
        await shop.GetAsync("/events").Expect(200);
        await TestPostgres.SqlAsync(address, "alter table tenant_default.accounts add check (available < 5)");
        await shop.DoAsync("earn", Member, new { points = 9, reference = "secret-too" }).Expect(500);
        await service.StopAsync();

        var sent = string.Concat(received);
        string[] expected =
        [
            "loyalty.operations", "insufficient_points", "loyalty.group.size",
            "loyalty.queue.depth", "loyalty.event.lag",
            "POST /v1/members/{member}/earn", "http.request.method",
        ];
        Assert.All(expected, name => Assert.Contains(name, sent));
        Assert.Contains(
            service.Errors.Split('\n'),
            line => JsonNode.Parse(line).FindText("State.Route") == "/v1/members/{member}/earn");
        Assert.All(
            ["secret-", TestService.OperatorKey], secret => Assert.DoesNotContain(secret, sent + service.Errors));
    }

    [Theory]
    [InlineData("grpc")]
    [InlineData("http/protobuf")]
    public async Task A_collector_that_takes_nothing_is_logged(string protocol)
    {
        await using var service = await LoyaltyProcess.ServeAsync(await SettingsAsync(
            ("OTEL_EXPORTER_OTLP_ENDPOINT", $"http://127.0.0.1:{LoopbackRelay.FreePort()}"),
            ("OTEL_EXPORTER_OTLP_PROTOCOL", protocol),
            ("OTEL_BSP_SCHEDULE_DELAY", "100")));

        await Operator(service).GiveAsync(Member, 1, "a");

        await Eventually.IsTrue(() => service.Errors.Contains("Telemetry is not reaching its collector"));
    }

    [Fact]
    public async Task A_collector_for_one_signal_alone_is_logged_as_unused()
    {
        await using var service = await LoyaltyProcess.ServeAsync(await SettingsAsync(
            ("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT", $"http://127.0.0.1:{LoopbackRelay.FreePort()}")));

        await Eventually.IsTrue(() => service.Errors.Contains("No telemetry is sent"));
    }

    [Fact]
    public async Task With_a_certificate_it_serves_https()
    {
        using var folder = new ScratchFolder();
        var certificate = TestCertificate.Make();
        await File.WriteAllTextAsync(folder["cert.pem"], certificate.Public);
        await File.WriteAllTextAsync(folder["key.pem"], certificate.Key);
        var keyless = await SettingsAsync(("LOYALTY_TLS_CERT", folder["cert.pem"]));
        var refused = await LoyaltyProcess.RunAsync(keyless, "serve", "--urls", "https://127.0.0.1:0");

        await using var service = await LoyaltyProcess.ServeAsync(
            new Dictionary<string, string>(keyless) { ["LOYALTY_TLS_KEY"] = folder["key.pem"] }, "https://127.0.0.1:0");

        using var http = new HttpClient(new HttpClientHandler
        {
            ServerCertificateCustomValidationCallback = (_, shown, _, _) =>
                shown?.ExportCertificatePem() == certificate.Public,
        });
        var page = await http.GetAsync($"{service.Address}console/sign-in");
        Assert.Equal(HttpStatusCode.OK, page.StatusCode);
        Assert.All(page.Headers.GetValues("Set-Cookie"), cookie => Assert.Contains("secure", cookie));
        Assert.Equal(
            (1, true),
            (refused.ExitCode, refused.Errors.StartsWith("Cannot use LOYALTY_TLS_CERT", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("", 401)]
    [InlineData("192.0.2.0/24", 401)]
    [InlineData("127.0.0.1", 200)]
    public async Task A_forwarded_host_counts_only_from_a_trusted_proxy(string trusted, int status)
    {
        await using var service = await TestService.StartAsync(
            fixture.Service.DatabaseAddress, settings: new() { ["LOYALTY_TRUSTED_PROXIES"] = trusted });
        var shop = await service.NewShopAsync();

        await ThroughProxyAsync(shop.Host).Expect(status);
        Assert.InRange((await ThroughProxyAsync("xn--0.test")).Status, 400, 404);

        Task<Reply> ThroughProxyAsync(string host) =>
            shop.OnHost("localhost").SendAsync(HttpMethod.Get, "/v1/members", null, ("X-Forwarded-Host", host));
    }

    [Theory]
    [InlineData(31, true)]
    [InlineData(32, false)]
    public async Task A_short_operator_key_works_with_a_warning(int length, bool warns)
    {
        var settings = await SettingsAsync();
        var key = settings["LOYALTY_ADMIN_KEY"] = new string('k', length);

        await using var service = await LoyaltyProcess.ServeAsync(settings);

        await Operator(service).WithKey(key).GetAsync("/tenants").Expect(200);
        await service.StopAsync();
        Assert.Equal(warns, service.Errors.Contains("LOYALTY_ADMIN_KEY has fewer than 32 characters"));
        Assert.DoesNotContain(key, service.Output + service.Errors);
    }

    private static ApiClient Operator(LoyaltyProcess service) =>
        new(service.Address, "localhost", TestService.OperatorKey);

    private async Task<Dictionary<string, string>> SettingsAsync(params (string Name, string Value)[] more) =>
        new(more.ToDictionary())
        {
            ["LOYALTY_DATABASE"] = address = await fixture.Postgres.CreateDatabaseAsync(),
            ["LOYALTY_ADMIN_KEY"] = TestService.OperatorKey,
            ["LOYALTY_LOCK_TIMEOUT_MS"] = "25000",
        };
}
