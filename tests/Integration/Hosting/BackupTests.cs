namespace LoyaltyPoints.Integration.Tests.Hosting;

public sealed class BackupTests(World world)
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
            new() { ["LOYALTY_DATABASE"] = await world.Postgres.CreateDatabaseAsync() },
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

    private static async Task<string> RunAsync(Dictionary<string, string> settings, params string[] arguments) =>
        (await LoyaltyProcess.RunAsync(settings, arguments)).Expect(0);
}
