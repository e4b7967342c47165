using System.Text.Json.Nodes;

namespace LoyaltyPoints.Integration.Tests.Programs;

public sealed class SettingRouteTests(ServiceFixture fixture)
{
    [Fact]
    public async Task Reading_the_program_of_a_new_tenant_gives_the_defaults() =>
        await (await fixture.OpenAsync()).GetAsync("/program").Expect(
            200, "version=0", "currency=USD", "timeZone=UTC", "pointValue=0.01", "effectiveFrom=null", "earn.points=1",
            "earn.per=1", "earn.rounding=down", "earn.wholeSteps=false", "pendingDays=0", "expiry.kind=never",
            "shortfall=debt", "tiers.windowMonths=null", "tiers.levels.count=0");

    [Fact]
    public async Task Putting_programs_adds_dated_versions_and_audits_each()
    {
        var shop = await fixture.OpenAsync("""{"pendingDays":1}""");
        await shop.GiveAsync("kim", 1, "first");

        await shop.PutAsync("/program", new { pendingDays = 2 }).Expect(200, $"effectiveFrom={ShopSteps.Start}");
        await shop.PutAsync("/program", new { pendingDays = 3, effectiveFrom = "2025-06-01T00:00:00Z" }).Expect(200);

        await shop.GetAsync("/program").Expect(200, "version=2");
        await shop.GetAsync("/program?at=2020-01-01T00:00:00Z").Expect(200, "version=1", "effectiveFrom=null");
        await shop.GetAsync("/program?at=2025-06-01T00:00:00Z").Expect(200, "version=3");
        var versions = await shop.ListAsync("/program/versions", limit: 2);
        Assert.Equal([1, 2, 3], versions.Select(program => program.Number("version")));
        Assert.Equal(
            ["program.update 1: 0 to 1", "program.update 2: 1 to 2", "program.update 3: 2 to 3"],
            await ChangesAsync(shop, "program", "pendingDays"));
    }

    [Theory]
    [InlineData("promotion", "bonus")]
    [InlineData("reward", "points")]
    public async Task Putting_replacing_and_deleting_a_setting_shows_in_reads_lists_and_the_audit_log(
        string kind, string field)
    {
        var shop = await fixture.OpenAsync();
        await PutAsync("winter", 1);
        await PutAsync("autumn", 2);

        await PutAsync("winter", 3);
        await shop.GetAsync($"/{kind}s/winter").Expect(200, $"{field}=3");
        Assert.Equal(["winter", "autumn"], (await shop.ListAsync($"/{kind}s", limit: 1)).Select(one => one.Text("id")));

        await shop.DeleteAsync($"/{kind}s/winter").Expect(204);
        await shop.GetAsync($"/{kind}s/winter").Expect(404, $"code={kind}_not_found");
        await shop.DeleteAsync($"/{kind}s/winter").Expect(404, $"code={kind}_not_found");
        Assert.Equal(
            [
                $"{kind}.create winter: null to 1",
                $"{kind}.create autumn: null to 2",
                $"{kind}.update winter: 1 to 3",
                $"{kind}.delete winter: 3 to null",
            ],
            await ChangesAsync(shop, kind, field));

        Task<Reply> PutAsync(string id, int value) =>
            shop.PutAsync($"/{kind}s/{id}", new JsonObject { [field] = value }).Expect(200, $"id={id}");
    }

    private static async Task<IEnumerable<string>> ChangesAsync(Shop shop, string kind, string field) =>
        from record in await shop.ListAsync("/audit")
        where record.Text("action").StartsWith(kind, StringComparison.Ordinal)
        let change = $"{record.At("before")?.Text(field) ?? "null"} to {record.At("after")?.Text(field) ?? "null"}"
        select $"{record["action"]} {record["subject"]}: {change}";
}
