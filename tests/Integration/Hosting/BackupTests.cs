using LoyaltyPoints.Infrastructure.Persistence.PrivateDatabase;

namespace LoyaltyPoints.Integration.Tests.Hosting;

public sealed class BackupTests(ServiceFixture fixture)
{
    [Fact]
    public async Task A_served_private_database_is_restored_to_a_new_folder_and_to_a_server_and_verifies()
    {
        using var folder = new ScratchFolder();
        Dictionary<string, string> original = new() { ["LOYALTY_DATA_DIR"] = folder["original"] };
        await using var service = await LoyaltyProcess.ServeAsync(original);
        await RunAsync(original, "tenant", "create", "my-shop", "--host", "shop.test");
        await RunAsync(original, "demo", "--tenant", "my-shop");
        await RunAsync(original, "verify", "--tenant", "my-shop", "--save-checkpoint", folder["checkpoint"]);

        await RunAsync(original, "backup", folder["backup"]);

        File.CreateSymbolicLink(folder["latest"], folder["backup"]);
        (await LoyaltyProcess.RunAsync(
            new Dictionary<string, string> { ["LOYALTY_LANES"] = "0" }, "backup", folder["latest"]))
            .Expect(1);

        Dictionary<string, string>[] copies =
        [
            new() { ["LOYALTY_DATA_DIR"] = folder["copy"] },
            new() { ["LOYALTY_DATABASE"] = await fixture.Postgres.CreateDatabaseAsync() },
        ];
        foreach (var copy in copies)
        {
            (await LoyaltyProcess.RunAsync(copy, "restore", folder["checkpoint"])).Expect(1);
            await RunAsync(copy, "restore", folder["backup"]);
            Assert.Contains(
                "already in use", (await LoyaltyProcess.RunAsync(copy, "restore", folder["backup"])).Errors);
            Assert.Contains(
                "Checked 300 accounts",
                await RunAsync(copy, "verify", "--tenant", "my-shop", "--checkpoint", folder["checkpoint"]));
        }
    }

    [Theory]
    [InlineData(""" "$@" backup "$FILE" """, """ "$@" restore "$FILE" """)]
    [InlineData(""" "$@" backup /dev/stdout > "$FILE" """, """cat "$FILE" | "$@" restore /dev/stdin""")]
    public async Task With_default_settings_a_backup_is_private_and_its_connectors_work_in_a_new_folder(
        string backUp, string restore)
    {
        using var folder = new ScratchFolder();
        Dictionary<string, string> original = new() { ["LOYALTY_DATA_DIR"] = folder["old"], ["FILE"] = folder["dump"] };
        Dictionary<string, string> copy = new(original) { ["LOYALTY_DATA_DIR"] = folder["new"] };
        await ConnectShopAsync(original);

        Assert.Contains("holds the key", (await ShellAsync(original, $"umask 022; {backUp}")).Errors);
        Assert.DoesNotContain("missing", (await ShellAsync(copy, restore)).Errors);

        foreach (var file in new[] { folder["dump"], Path.Combine(folder["new"], "secret.key") })
        {
            Assert.True(
                OperatingSystem.IsWindows()
                || File.GetUnixFileMode(file) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
        }

        await using var service = await LoyaltyProcess.ServeAsync(copy);
        await new FakeWooCommerce()
            .SendAsync(new ApiClient(service.Address, "localhost", null), new Sale(1, 1, new SaleLine(5)))
            .Expect(200, "outcome=applied");
    }

    [Fact]
    public async Task A_key_in_a_variable_is_not_backed_up_and_restore_verify_and_the_start_say_that_it_is_missing()
    {
        const string Missing = "key for secrets is missing, so these connectors refuse their shops' orders: default/";
        using var folder = new ScratchFolder();
        var original = new Dictionary<string, string>
        {
            ["LOYALTY_DATABASE"] = await fixture.Postgres.CreateDatabaseAsync(),
            ["LOYALTY_DATA_DIR"] = folder["data"],
            ["LOYALTY_SECRET_KEY"] = "a-key-that-is-kept-apart",
        };
        Dictionary<string, string> copy =
            new(original) { ["LOYALTY_DATABASE"] = await fixture.Postgres.CreateDatabaseAsync() };
        copy.Remove("LOYALTY_SECRET_KEY");
        await ConnectShopAsync(original);
        await RunAsync(original, "backup", folder["dump"]);

        Assert.Contains(Missing, (await LoyaltyProcess.RunAsync(copy, "restore", folder["dump"])).Errors);
        Assert.Contains(Missing, (await LoyaltyProcess.RunAsync(copy, "verify")).Errors);
        await using (var service = await LoyaltyProcess.ServeAsync(copy))
        {
            await Eventually.IsTrue(() => $"{service.Output}{service.Errors}".Contains(Missing));
        }

        copy["LOYALTY_SECRET_KEY"] = original["LOYALTY_SECRET_KEY"];
        Assert.DoesNotContain("missing", (await LoyaltyProcess.RunAsync(copy, "verify")).Errors);
    }

    [Theory]
    [InlineData("0.1.0", false)]
    [InlineData("0.2.0", true)]
    public async Task A_plain_dump_of_an_earlier_release_is_restored(string release, bool hasConnector)
    {
        using var folder = new ScratchFolder();
        var (from, to) = (await fixture.Postgres.CreateDatabaseAsync(), await fixture.Postgres.CreateDatabaseAsync());
        await TestPostgres.SqlAsync(
            from, await File.ReadAllTextAsync(Checkout.File($"tests/Integration/Releases/{release}.sql")));
        Dictionary<string, string> settings = new() { ["LOYALTY_DATABASE"] = from, ["LOYALTY_DATA_DIR"] = folder.Path };
        await RunAsync(settings, "backup", folder["dump"]);
        settings["LOYALTY_DATABASE"] = to;

        var restored = await LoyaltyProcess.RunAsync(settings, "restore", folder["dump"]);

        restored.Expect(0);
        Assert.Equal(hasConnector, restored.Errors.Contains("The key for secrets is missing"));
        await RunAsync(settings, "migrate");
    }

    [Fact]
    public async Task A_backup_goes_through_a_pipe()
    {
        var (from, to) = (await fixture.Postgres.CreateDatabaseAsync(), await fixture.Postgres.CreateDatabaseAsync());
        Dictionary<string, string> settings = new() { ["LOYALTY_DATABASE"] = from, ["TO"] = to };
        await RunAsync(settings, "key", "create", "--name", "kept", "--scope", "read");
        var pipe = """ "$@" backup /dev/stdout | LOYALTY_DATABASE=$TO "$@" restore /dev/stdin""";

        await ShellAsync(settings, pipe);

        Assert.Equal(["kept"], await TestPostgres.SqlAsync(to, "select name from tenant_default.keys"));
    }

    [Fact]
    public async Task Backup_and_restore_take_the_addresses_that_serve_takes()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only there does SSL_CERT_FILE say whom to trust.");
        using var folder = new ScratchFolder();
        var certificate = TestCertificate.Make();
        await File.WriteAllTextAsync(folder["root.pem"], certificate.Public);
        await using TcpPostgres primary = new(), standby = new();
        await primary.CreateAsync(certificate.WithKey);
        await standby.FollowAsync(primary);
        var (login, relative) = ($"loyalty:{primary.Password}", $"{Path.GetFileName(folder.Path)}/root.pem");
        Dictionary<string, string>[] ways =
        [
            Way($"{login}@localhost:{primary.Port}/postgres?sslrootcert=system", "SSL_CERT_FILE", folder["root.pem"]),
            Way($"{login}@localhost:{primary.Port}/postgres?sslmode=verify-full&sslrootcert={relative}"),
            Way($"loyalty@localhost:{standby.Port},localhost:{primary.Port}/postgres", "PGPASSWORD", primary.Password),
        ];
        await RunAsync(ways[0], "key", "create", "--name", "kept", "--scope", "read");

        foreach (var way in ways)
        {
            await RunAsync(way, "backup", folder["backup"]);
            await TestPostgres.SqlAsync(primary.Address, "drop schema loyalty, tenant_default cascade");
            await RunAsync(way, "restore", folder["backup"]);

            Assert.Single(await TestPostgres.SqlAsync(primary.Address, "select 1 from tenant_default.keys"));
        }

        var untrusted = Way($"{login}@localhost:{primary.Port}/postgres?sslrootcert=system");
        Assert.Contains("certificate", (await LoyaltyProcess.RunAsync(untrusted, "backup", folder["backup"])).Errors);

        await File.WriteAllTextAsync(folder["other.pem"], TestCertificate.Make().Public);
        var byOther = $"{login}@localhost:{primary.Port}/postgres?sslrootcert={folder["other.pem"]}";
        foreach (var way in new[] { Way($"{byOther}&sslmode=require"), Way(byOther, "PGSSLMODE", "verify-full") })
        {
            Assert.Contains("certificate", (await LoyaltyProcess.RunAsync(way, "tenant", "list")).Errors);
        }

        static Dictionary<string, string> Way(string rest, string variable = "UNUSED", string value = "") =>
            new() { ["LOYALTY_DATABASE"] = $"postgres://{rest}", [variable] = value };
    }

    [Theory]
    [InlineData("backup", "pg_dump", 14)]
    [InlineData("restore", "pg_restore", 17)]
    public async Task A_program_of_the_wrong_version_is_named(string command, string program, int version)
    {
        using var folder = new ScratchFolder();
        var address = command == "backup"
            ? fixture.Service.DatabaseAddress
            : await fixture.Postgres.CreateDatabaseAsync();
        var server = (await TestPostgres.SqlAsync(address, "show server_version_num"))[0][..2];
        Assert.SkipWhen(version == 17 && server is not ("15" or "16"), "Every pg_restore works with this server.");
        await File.WriteAllTextAsync(folder[program], $"#!/bin/sh\necho '{program} (PostgreSQL) {version}.1'\n");
        await ChildProcess.RunAsync("chmod", ["+x", folder[program]]);
        Dictionary<string, string> settings =
            new() { ["LOYALTY_DATABASE"] = address, ["LOYALTY_POSTGRES_BIN"] = folder.Path, ["PATH"] = "/nowhere" };

        var refused = await LoyaltyProcess.RunAsync(settings, command, folder[program]);

        refused.Expect(1);
        Assert.Contains($"PostgreSQL {server}, and {folder[program]} is version {version}", refused.Errors);
    }

    private static async Task ConnectShopAsync(Dictionary<string, string> settings)
    {
        await using var service = await LoyaltyProcess.ServeAsync(settings);
        await new ApiClient(service.Address, "localhost", service.ShownKey)
            .PutAsync("/connectors/shop", new { platform = "woocommerce", secret = FakeShop.SigningSecret })
            .Expect(200);
    }

    private static async Task<LoyaltyProcess> ShellAsync(Dictionary<string, string> settings, string script)
    {
        var shell = new LoyaltyProcess(settings, ["/bin/sh", "-c", script, "sh", .. LoyaltyProcess.Program]);
        (await shell.EndedAsync()).Expect(0);
        return shell;
    }

    private static async Task<string> RunAsync(Dictionary<string, string> settings, params string[] arguments) =>
        (await LoyaltyProcess.RunAsync(settings, arguments)).Expect(0);
}
