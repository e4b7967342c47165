using LoyaltyPoints.Application.Imports.Uploads;

namespace LoyaltyPoints.Integration.Tests.Imports;

public sealed class UploadTests(ServiceFixture fixture)
{
    private const string Orders = "member,ref,date,amount\nannika,a,03/02/2025,10\n=annika,b,04/02/2025,ten\n";

    [Fact]
    public async Task An_upload_runs_in_the_background_and_can_be_run_again_with_other_options()
    {
        await using var service = await TestService.StartAsync(
            await fixture.Postgres.CreateDatabaseAsync(), background: true);
        var shop = await service.NewShopAsync();

        var id = (await shop.PostAsync("/imports", Orders).Expect(202, "status=queued")).Text("id");
        await EndsAsync("status=failed", "report.needs=date_format");
        await shop.PostAsync($"/imports/{id}/run?dateFormat=dmy&skipInvalid&dryRun=true").Expect(202);
        await EndsAsync("status=done", "report.applied=1", "report.preview.0.occurredAt=2025-02-03T00:00:00Z");
        await shop.GetAsync("/members/annika").Expect(404);
        await shop.PostAsync($"/imports/{id}/run?dateFormat=dmy&skipInvalid").Expect(202);
        await EndsAsync("status=done", "done=1", "total=1", "report.rejected=1");

        await shop.GetAsync("/members/annika").Expect(200, "balance.available=10");
        var rejected = (await shop.GetAsync($"/imports/{id}/rejected").Expect(200)).Body.Split("\r\n");
        Assert.Equal("line,cause,member,ref,date,amount", rejected[0]);
        Assert.Matches("^3,.*'ten'.*,'=annika,b,04/02/2025,ten$", rejected[1]);

        Task EndsAsync(params string[] expectations) =>
            Eventually.Passes(() => shop.GetAsync($"/imports/{id}").Expect(200, expectations));
    }

    [Fact]
    public async Task An_upload_that_its_instance_abandoned_is_taken_over_and_a_day_later_removed()
    {
        var shop = await fixture.OpenAsync();
        var id = (await shop.PostAsync("/imports", "member,points\nann,5").Expect(202)).Text("id");
        await shop.PostAsync($"/imports/{id}/run").Expect(409, "code=import_running");
        await shop.SqlAsync("update uploads set status = 'running', starts = 1");

        await shop.HandleAsync(new RunDueUpload());
        await shop.GetAsync("/imports").Expect(200, "items.0.status=done", "items.0.report.applied=1");
        shop.Now += Upload.Retention;
        await shop.HandleAsync(new RunDueUpload());

        await shop.GetAsync($"/imports/{id}").Expect(404, "code=import_not_found");
        Assert.Equal(0, await shop.CountAsync("upload_parts"));
    }

    [Fact]
    public async Task A_queued_upload_that_is_cancelled_does_not_run_until_it_is_run_again()
    {
        var shop = await fixture.NewShopAsync();
        var id = (await shop.PostAsync("/imports", "member,amount\nann,5").Expect(202)).Text("id");

        var cancelled = await shop.PostAsync($"/imports/{id}/cancel").Expect(200, "status=failed");
        await shop.HandleAsync(new RunDueUpload());

        Assert.Contains("was cancelled", cancelled.Text("report.error"));
        Assert.Equal(0, await shop.CountAsync("accounts"));
        await shop.PostAsync($"/imports/{id}/run").Expect(202);
        await shop.HandleAsync(new RunDueUpload());
        await shop.PostAsync($"/imports/{id}/cancel").Expect(200, "status=done", "report.applied=1");
        await shop.PostAsync($"/imports/{Guid.NewGuid()}/cancel").Expect(404, "code=import_not_found");
    }

    [Fact]
    public async Task A_running_upload_that_is_cancelled_ends_even_while_it_waits_for_a_lock()
    {
        var shop = await fixture.NewShopAsync();
        await shop.ApplyAsync("earn", "ann", new { amount = 1, reference = "live" });
        var id = (await shop.PostAsync("/imports", "member,ref,amount\nann,a,5").Expect(202)).Text("id");
        await using (await shop.HoldOpenAsync("select 1 from accounts for update"))
        {
            var running = shop.HandleAsync(new RunDueUpload());
            await Eventually.Passes(() => shop.GetAsync($"/imports/{id}").Expect(200, "status=running", "total=1"));

            await shop.PostAsync($"/imports/{id}/cancel").Expect(200, "status=failed");

            await running.WaitAsync(TimeSpan.FromSeconds(10), TestContext.Current.CancellationToken);
        }

        await shop.GetAsync($"/imports/{id}").Expect(200, "status=failed");
        await shop.GetAsync("/members/ann").Expect(200, "balance.available=1");
    }

    [Fact]
    public async Task Erasing_a_member_removes_the_files_and_what_reports_quote_of_them()
    {
        var shop = await fixture.NewShopAsync();
        var id = (await shop.PostAsync("/imports?dateFormat=dmy&skipInvalid", Orders).Expect(202)).Text("id");
        await shop.HandleAsync(new RunDueUpload());

        await shop.DeleteAsync("/members/annika").Expect(204);

        Assert.Equal(
            0, await shop.CountAsync("upload_parts") + await shop.CountAsync("uploads where uploads::text ~ 'annika'"));
        await shop.GetAsync($"/imports/{id}").Expect(200, "report.applied=1");
        await shop.PostAsync($"/imports/{id}/run").Expect(404);
    }

    [Theory]
    [InlineData("member;amount\nbob;1\nANN;2", true)]
    [InlineData("member,amount,phone\nbob,1,\"(202) 555-0143\"", true)]
    [InlineData("card,amount\nab 0042,1", true)]
    [InlineData("member,amount\nann-old,1", true)]
    [InlineData("member,amount\nannika,1\nann@example.org,2\nmary-ann,3", false)]
    public async Task An_erasure_removes_only_the_files_that_name_the_person(string file, bool names)
    {
        var shop = await fixture.NewShopAsync();
        await shop.PutAsync("/members/ann", new { phone = "+12025550143", cards = (string[])["AB-0042"] }).Expect(200);
        await shop.PutAsync("/members/ann-old", new { }).Expect(200);
        await shop.DoAsync("merge", "ann", new { from = "ann-old", reference = "m" }).Expect(201);
        await shop.PostAsync("/imports?dryRun", file).Expect(202);

        await shop.DeleteAsync("/members/ann").Expect(204);

        Assert.Equal(names ? 0 : 1, await shop.CountAsync("upload_parts"));
    }

    [Theory]
    [InlineData("?dry_run=true", Orders, "dry_run")]
    [InlineData("?column=nothing", Orders, "FIELD=HEADER")]
    [InlineData("?dateFormat=x", Orders, "dateFormat")]
    [InlineData("", "", "body")]
    public async Task A_bad_request_stores_nothing(string query, string body, string named)
    {
        var shop = await fixture.NewShopAsync();

        Assert.Contains(named, (await shop.PostAsync($"/imports{query}", body).Expect(400)).Text("detail"));
        Assert.Equal(0, await shop.CountAsync("uploads"));
    }
}
