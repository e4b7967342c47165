namespace LoyaltyPoints.Integration.Tests.Imports;

public sealed class ProfileImportTests(ServiceFixture fixture)
{
    private const string List = """
        Customer ID,First Name,Last Name,Email,Phone,Card Number,Birthday,Points Balance
        1,Ann,Lee,Ann@Example.com,'+1 202 555 0143,0042,03/04/1990,120
        2,Bob,,not given,202-555-0143,,12/25/85,30
        3,Cy,Young,cy@example.com,,,,0
        """;

    [Fact]
    public async Task A_list_fills_blanks_with_no_bonus_and_again_brings_back_nobody_who_was_erased()
    {
        var shop = await OpenAsync();
        await shop.EnrolAsync("2", new { cards = (string[])["77"], birthday = "01-01" });
        await shop.ImportAsync(List, new() { DryRun = true });
        await shop.GetAsync("/members/1").Expect(404);

        await shop.ImportAsync(List).Counts("3 0 0 0");

        await shop.GetAsync("/members/2025550143").Expect(
            200, "id=1", "balance.available=120", "profile.name=Ann Lee", "profile.email=ann@example.com",
            "profile.cards.0=0042", "profile.birthday=1990-03-04");
        await shop.GetAsync("/members/2").Expect(
            200, "tierCredit=30", "profile.name=Bob", "profile.email=null", "profile.phone=null",
            "profile.birthday=01-01");
        await shop.HasAsync("cy@example.com", 0);

        await shop.DeleteAsync("/members/1").Expect(204);
        await shop.ImportAsync(List);
        await shop.GetAsync("/members/ann@example.com").Expect(404);
        await shop.AssertLedgerAgreesAsync();
    }

    [Theory]
    [InlineData("Phone", "202 555 0133", "2025550133")]
    [InlineData("Card Number", "AB-1234", "ab1234")]
    public async Task A_list_that_goes_by_phone_or_card_makes_it_an_alias(string header, string id, string spelling)
    {
        var shop = await OpenAsync();

        await shop.ImportAsync($"{header},Points Balance\n{id},30").Counts("1 0 0 0");
        await shop.ImportAsync($"{header},Points Balance\n{spelling},45").Counts("1 0 0 0");

        await shop.GetAsync($"/members/{spelling}").Expect(200, $"id={id}", "balance.available=45");
    }

    [Theory]
    [InlineData("03/04/1990", "25/12/1985", null, "1990-04-03")]
    [InlineData("03/04/1990", "05/06/1985", null, null)]
    [InlineData("03/04/1990", "05/06/1985", "mdy", "1990-03-04")]
    [InlineData("23.04.", "", null, "04-23")]
    [InlineData("04-03", "", null, "04-03")]
    [InlineData("23 Apr 65", "never", null, "04-23")]
    public async Task A_birthday_is_never_guessed(string own, string other, string? format, string? kept)
    {
        var shop = await OpenAsync();

        await shop.ImportAsync($"member,dob,points balance\na,{own},1\nb,{other},1", new() { DateFormat = format })
            .Counts("2 0 0 0");

        await shop.GetAsync("/members/a").Expect(200, kept is null ? "profile=absent" : $"profile.birthday={kept}");
    }

    [Fact]
    public async Task Rows_under_aliases_are_one_history_and_one_balance()
    {
        var shop = await OpenAsync();
        await shop.EnrolAsync("ann", new { email = "z@example.com", phone = "2025550143" });

        await shop.ImportAsync("""
            member,date,type,points,reference
            (202) 555-0143,2025-02-01,redeem,70,r
            z@example.com,2025-01-01,earn,100,e
            """).Counts("2 0 0 0");
        await shop.HasAsync("ann", 130);

        await shop.ImportAsync("member,points balance\nann,5\nz@example.com,7");
        await shop.HasAsync("ann", 12);
    }

    private Task<Shop> OpenAsync() =>
        fixture.NewShopAsync("""{"region":"US","bonuses":{"signup":100}}""", ImportSteps.Today);
}
