namespace LoyaltyPoints.Browser.Tests;

public sealed class SettingTests(BrowserFixture fixture)
{
    [Fact]
    public async Task A_change_of_program_is_previewed_and_only_what_was_previewed_is_saved()
    {
        var shop = await fixture.Service.NewShopAsync("{}", "2025-01-31T12:00:00Z");
        await shop.DoAsync("earn", "ann", new { amount = 500, reference = "a" }).Expect(201);
        await using var session = await fixture.SignInAsync(shop);
        await session.OpenAsync("/program/edit");

        await session.Field("Points expire").SelectOptionAsync("rolling");
        await session.SubmitAsync("Add a tier", ("Months", "2"));
        await session.SubmitAsync("Preview the change", ("Name", "Gold"), ("Reached at", "lots"));
        await session.ShowsAsync("Enter a whole number");
        await session.Field("Reached at").First.FillAsync("100");
        await session.SubmitAsync("Preview the change");
        await session.ShowsAsync("A purchase of 42.50 USD today earns 42 points. Good through 31 March 2025.");
        await session.SubmitAsync("Save as a new version", ("Points", "3"));
        await session.ShowsAsync("1,500");
        await shop.GetAsync("/program").Expect(200, "version=1");
        await session.SubmitAsync("Save as a new version");

        await session.ShowsAsync("Version 2 is saved");
        await shop.GetAsync("/program").Expect(200, "earn.points=3", "expiry.months=2", "tiers.levels.0.threshold=100");
        await session.Link("Version 1").ClickAsync();
        await session.ShowsAsync("not in force");
    }

    [Fact]
    public async Task A_backdated_version_says_what_it_leaves_alone_and_old_months_keep_their_currency()
    {
        var shop = await fixture.Service.NewShopAsync("{}", "2025-01-31T12:00:00Z");
        await shop.DoAsync("earn", "ann", new { amount = 500, reference = "a" }).Expect(201);
        shop.Now = Times.At("2025-03-10");
        await using var session = await fixture.SignInAsync(shop);
        await session.OpenAsync("/program/edit");

        await session.SubmitAsync("Preview the change", ("Currency", "EUR"), ("Starts", "2025-01-01T00:00"));
        await session.ShowsAsync("This start is in the past.");
        await session.SubmitAsync("Save as a new version");

        await session.ShowsAsync("Backdated on 10 Mar 2025, 00:00.");
        await session.ShowsAsync("until version 2 takes over");
        await session.OpenAsync("/reports?unit=money");
        var rows = session.Page.Locator("[aria-label=Roll-forward] tr");
        await Expect(rows.Filter(new() { HasText = "Feb 2025" })).ToContainTextAsync("USD");
        await Expect(rows.Filter(new() { HasText = "Mar 2025" })).ToContainTextAsync("EUR");
    }

    [Fact]
    public async Task A_promotion_takes_local_times_and_keeps_its_values_when_it_is_edited()
    {
        var shop = await fixture.Service.NewShopAsync("""{"timeZone":"Europe/Paris"}""");
        await using var session = await fixture.SignInAsync(shop);
        await session.OpenAsync("/promotions");

        await session.Field("Sat").CheckAsync();
        await session.Field("Sun").CheckAsync();
        await session.SubmitAsync(
            "Save",
            ("Name", "summer"),
            ("Multiplier", "2"),
            ("Starts", "2025-07-01T09:00"),
            ("Each day from", "09:00"),
            ("Each day until", "12:00"),
            ("Tags", "a, b"));
        await session.Link("Edit").ClickAsync();
        await session.SubmitAsync("Save", ("Bonus points", "5"));

        await session.ShowsAsync("5 points extra");
        await shop.GetAsync("/promotions/summer").Expect(
            200, "multiplier=2", "from=2025-07-01T07:00:00Z", "weekdays.count=2", "tags.1=b", "hours.until=12:00:00");
    }

    [Fact]
    public async Task Saving_a_form_changes_only_what_was_edited()
    {
        var shop = await fixture.Service.NewShopAsync();
        await shop.DoAsync("earn", "ann", new { points = 5, reference = "a" }).Expect(201);
        await shop.PutAsync("/rewards/mug", new { points = 1, stock = 3 }).Expect(200);
        await shop.PutAsync("/promotions/sale", """{"bonus":1,"until":"2030-12-31T23:59:59Z","tags":["a, b"]}""");
        await using var session = await fixture.SignInAsync(shop);

        await session.OpenAsync("/rewards?id=mug");
        await shop.DoAsync("redeem", "ann", new { reward = "mug", reference = "b" }).Expect(201);
        await session.SubmitAsync("Save", ("Points", "1,000"));
        await session.ShowsAsync("1,000 points · 2 left");
        await session.OpenAsync("/promotions?id=sale");
        await session.SubmitAsync("Save", ("Bonus points", "2"));
        await session.ShowsAsync("Saved");
        await session.OpenAsync("/program/edit");
        await shop.PutAsync("/program", new { pendingDays = 14 }).Expect(200);
        await session.SubmitAsync("Preview the change", ("Points", "2"));
        await session.SubmitAsync("Save as a new version");

        await session.ShowsAsync("Version 2 is saved");
        await shop.GetAsync("/promotions/sale").Expect(200, "bonus=2", "until=2030-12-31T23:59:59Z", "tags.0=a, b");
        await shop.GetAsync("/program").Expect(200, "earn.points=2", "pendingDays=14");
    }

    [Fact]
    public async Task A_webhook_shows_its_secret_once_and_its_deliveries_can_be_replayed()
    {
        var shop = await fixture.Service.NewShopAsync();
        await using var session = await fixture.SignInAsync(shop);
        await session.OpenAsync("/webhooks");

        // Loopback is not allowed to webhooks here, so each try ends before it connects.
        await session.SubmitAsync("Save", ("Name", "crm"), ("Address", $"{fixture.Service.Address}hook"));
        await session.ShowsAsync("whsec_");
        await shop.DoAsync("earn", "ann", new { points = 1, reference = "a" }).Expect(201);
        await Eventually.Passes(() => shop.GetAsync("/webhooks/crm/deliveries")
            .Expect(200, "items.0.attempts.0.statusCode=null", "items.count=1"));
        await session.Link("Open").ClickAsync();
        await Expect(session.Page.Locator(".tag.bad")).ToHaveTextAsync("failing");
        await Expect(session.Page.Locator("td .tag")).ToHaveTextAsync("retrying");
        await Expect(session.Page.Locator("td").Nth(5)).Not.ToBeEmptyAsync();
        await session.InspectAsync("webhook-failing");
        await session.SubmitAsync("Replay");

        await session.ShowsAsync("1 event will be tried now");
        await Expect(session.Main).Not.ToContainTextAsync("whsec_");

        await shop.SqlAsync("update webhooks set enabled = false");
        await session.SubmitAsync("Replay");
        await session.ShowsAsync("Nothing is sent while the webhook is off");
        await Expect(session.Page.Locator("td .tag")).ToHaveTextAsync("held");
    }

    [Fact]
    public async Task A_file_is_checked_its_questions_are_answered_and_then_it_is_imported()
    {
        var shop = await fixture.Service.NewShopAsync();
        await using var session = await fixture.SignInAsync(shop);
        await session.Link("Import your order history").ClickAsync();
        var file = "Card;Date;Total;Status\nann;03/02/2025;12,50;Out\nbob;04/02/2025;lots;Out\n"u8.ToArray();

        await session.Field("File")
            .SetInputFilesAsync(new FilePayload { Name = "orders.csv", MimeType = "text/csv", Buffer = file });
        await session.SubmitAsync("Upload and check");
        await session.ShowsAsync("No column was recognised as the member");
        await session.Field("Member").SelectOptionAsync("Card");
        await session.Field("Dates").SelectOptionAsync("dmy");
        await session.Field("Leave malformed rows out").CheckAsync();
        await session.SubmitAsync("Check again");
        await session.Field("The status “Out” means").SelectOptionAsync("paid");
        await session.SubmitAsync("Check again");
        await session.ShowsAsync("3 Feb 2025");
        await shop.GetAsync("/members/ann").Expect(404);
        await session.SubmitAsync("Import 1 operation");

        await Expect(session.Heading).ToHaveTextAsync("Imported");
        await shop.GetAsync("/members/ann").Expect(200, "balance.available=12");
        var rejected = await session.Page.RunAndWaitForDownloadAsync(() => session.Link("Download CSV").ClickAsync());
        Assert.Contains("bob,04/02/2025,lots", await File.ReadAllTextAsync(await rejected.PathAsync()));
    }

    [Fact]
    public async Task A_list_of_balances_is_asked_for_its_time()
    {
        var shop = await fixture.Service.NewShopAsync();
        await shop.DoAsync("earn", "ann", new { amount = 7, reference = "since" }).Expect(201);
        await using var session = await fixture.SignInAsync(shop);
        await session.ChooseInMenuAsync("Import");
        var file = "Member,Points Balance,VIP Tier,Notes\nann,100,Gold,\nbob,5,,Moved away\n"u8.ToArray();

        await session.Field("File")
            .SetInputFilesAsync(new FilePayload { Name = "list.csv", MimeType = "text/csv", Buffer = file });
        await session.SubmitAsync("Upload and check");
        await session.ShowsAsync("Check, then import");
        await session.InspectAsync("import-list");
        await session.Field("When was this list exported?").FillAsync("2025-01-31T18:00");
        await session.SubmitAsync("Import 2 operations");
        await session.ShowsAsync("as of 31 Jan 2025");
        await shop.GetAsync("/members/bob").Expect(404);
        await session.SubmitAsync("Import 2 operations");

        await Expect(session.Heading).ToHaveTextAsync("Imported");
        await shop.GetAsync("/members/ann").Expect(200, "balance.available=107");
    }
}
