using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Domain.Auditing;

namespace LoyaltyPoints.Integration.Tests.Imports;

public sealed class ConsentImportTests(ServiceFixture fixture)
{
    private const string Orders = "Name,Email,Financial Status,Created at,Total,Billing Name,Accepts Marketing\n";

    /// <param name="rows">Each member's cells, with bars between the members.</param>
    [Theory]
    [InlineData("Accepts SMS Marketing,Accepts Email Marketing", "no,yes|yes,no|yes,", "true false null")]
    [InlineData("Accepts SMS Marketing,Marketing (SMS),Subscription", "yes,yes,yes", "null")]
    [InlineData(
        "Email Subscription Status", "subscribed|UNSUBSCRIBED|not_subscribed|Never subscribed|pending|-",
        "true false null null null null")]
    [InlineData("Status", "subscribed|unsubscribed|cleaned", "true false null")]
    [InlineData("Newsletter-Einwilligung,Accepte le marketing", "ja,|nein,|,oui|,non", "true false true false")]
    [InlineData("Acepta publicidad,Aceita marketing", "sí,|,não|sí,não|sí,talvez", "true false false null")]
    [InlineData(
        "Do not email,Marketing (opt-out),Unsubscribed At", "yes,,|no,no,|,x,|,,2024-03-01", "false null false false")]
    public async Task Consent_is_read_only_where_it_was_given(string headers, string rows, string answers)
    {
        var shop = await OpenAsync();
        var lines = rows.Split('|').Select((cells, index) => $"m{index},5,{cells}");

        await shop.ImportAsync($"Member,Points Balance,{headers}\n{string.Join('\n', lines)}");

        Assert.Equal(answers, await StoredAsync(shop));
    }

    [Fact]
    public async Task Languages_are_tags_locales_or_names_and_what_is_not_understood_is_reported()
    {
        var shop = await OpenAsync();

        var report = await shop.ImportAsync("""
            Member,Points Balance,Sprache,Newsletter
            a,1,de_DE,maybe
            b,1,German,
            c,1,Français,
            d,1,Spanisch,
            e,1,Português (Brasil),
            f,1,Elvish,
            """).Counts("6 0 0 0");

        Assert.Equal("de-DE de fr es pt null", await StoredAsync(shop, "language"));
        Assert.Equal(["Elvish", "maybe"], report.Layout!.Columns.SelectMany(column => column.UnknownValues));
        Assert.Equal(0, await shop.CountAsync("profiles where marketing is not null"));
    }

    [Fact]
    public async Task A_column_of_consent_is_no_status_of_an_order_and_an_unread_one_is_named()
    {
        var shop = await OpenAsync();

        var report = await shop.ImportAsync("""
            Member,Date,Amount,Status,Newsletter,Subscription Status,Partner Consent
            a,2025-01-01,10,subscribed,pending,cancelled,yes
            b,2025-01-01,20,unsubscribed,declined,paid,no
            """).Counts("2 0 0 0");

        Assert.Equal(30, report.Points);
        Assert.Contains("Partner Consent", report.Layout!.Unread);
        Assert.Equal("null false", await StoredAsync(shop));
    }

    [Fact]
    public async Task A_refusal_on_any_row_or_in_any_file_counts_and_the_rest_of_the_profile_is_filled()
    {
        var shop = await OpenAsync();

        await shop.ImportAllAsync(
            Orders + """
                #1,a@example.com,paid,2025-01-01,10,Ann,yes
                #2,a@example.com,paid,2025-01-02,10,Ann,no
                #3,b@example.com,paid,2025-01-02,10,Bob,yes
                """,
            """
            Member,Date,Points Balance,Newsletter
            c,2025-01-01,5,no
            c,2025-02-01,9,yes
            """);
        Assert.Equal("false true false", await StoredAsync(shop));
        Assert.Equal("Ann Bob null", await StoredAsync(shop, "name"));

        await shop.ImportAsync(Orders + """
            #4,a@example.com,paid,2025-03-01,10,Ann,yes
            #5,b@example.com,paid,2025-03-01,10,Bob,no
            """);
        Assert.Equal("false false false", await StoredAsync(shop));
    }

    [Fact]
    public async Task An_answer_that_was_given_here_outlasts_an_import()
    {
        var shop = await OpenAsync();
        await shop.EnrolAsync("a", new { marketing = true, language = "fr" });
        await shop.EnrolAsync("b", new { marketing = false });

        await shop.ImportAsync("Member,Points Balance,Language,Marketing\na,1,de,no\nb,1,de,yes");

        Assert.Equal("true false", await StoredAsync(shop));
        Assert.Equal("fr de", await StoredAsync(shop, "language"));
    }

    [Fact]
    public async Task A_refusal_is_saved_with_the_balance_though_the_import_then_stops()
    {
        var shop = await OpenAsync();
        using var file = new MemoryStream("Email,Name,Points Balance,Newsletter\na@example.com,Ann,50,no"u8.ToArray());

        await Assert.ThrowsAsync<IOException>(() => shop.HandleAsync(
            new ImportFile(file, new(), Actor.CommandLine, Interrupt), TestContext.Current.CancellationToken));

        await shop.GetAsync("/members/a@example.com")
            .Expect(200, "balance.available=50", "profile.name=null", "profile.marketing=false");

        static void Interrupt(long done, long total)
        {
            if (done == total)
            {
                throw new IOException();
            }
        }
    }

    [Fact]
    public async Task The_export_of_members_imports_to_the_same_answers_and_points()
    {
        var (old, shop) = (await OpenAsync(), await OpenAsync());
        await old.EnrolAsync("a", new { marketing = true, language = "pt-BR", email = "a@example.com" });
        await old.EnrolAsync("b", new { marketing = false });
        await old.EnrolAsync("c", new { language = "de" });
        await old.DoAsync("earn", "a", new { points = 70, reference = "e" }).Expect(201);

        await shop.ImportAsync((await old.GetAsync("/exports/members?format=csv")).Body).Counts("3 0 0 0");

        Assert.Equal("true false null", await StoredAsync(shop));
        Assert.Equal("pt-BR null de", await StoredAsync(shop, "language"));
        await shop.HasAsync("a@example.com", 70);
    }

    private static async Task<string> StoredAsync(Shop shop, string column = "marketing") => string.Join(
        ' ',
        await shop.SqlAsync($"""
            select coalesce({column}::text, 'null') from accounts left join profiles on account_id = id order by member
            """));

    private Task<Shop> OpenAsync() => fixture.NewShopAsync(null, ImportSteps.Today);
}
