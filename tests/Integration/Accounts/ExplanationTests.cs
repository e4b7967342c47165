namespace LoyaltyPoints.Integration.Tests.Accounts;

public sealed class ExplanationTests(SharedShop shared) : IClassFixture<SharedShop>
{
    [Fact]
    public async Task The_ledger_of_a_member_who_earns_and_spends_tells_each_entry_in_words() => Assert.Equal(
        [
            "Earned 20 points, as given. Good until 20 January 2025, 09:30.",
            "Earned 66 points on 10.30 EUR under program version 1: 20.6 at 2 per 1, times 1.5 for tier Jade, "
                + "times 2 for promotion books, rounded down, plus 5 for promotion books. "
                + "Good through 9 February 2025.",
            "Earned 0 points on 0.5 EUR under program version 1: below the minimum of 1.",
            "Redeemed 30 points for kite. Taken from welcome (20), atlas (10).",
            "Gave back 1 point of redemption prize. Returned to atlas (1).",
            "Added 3 points by adjustment. Good through 9 February 2025.",
            "Removed 2 points by adjustment. Taken from atlas (2).",
            "Held 9 points until 10 January 2025, 13:15. Taken from atlas (9).",
            "Spent 6 points of hold cart. Taken from atlas (6). Returned to atlas (3).",
            "Held 5 points until 10 January 2025, 13:15. Taken from atlas (5).",
            "Released the 5 points of hold basket. Returned to atlas (5).",
            "Sent 7 points to lee. Taken from atlas (7).",
            "Held 4 points until 10 January 2025, 13:15. Taken from atlas (4).",
            "Hold forgotten lapsed and freed 4 points. Returned to atlas (4).",
            "42 points left from atlas expired.",
            "3 points left from sorry expired.",
            "Refunded 10.30 EUR of purchase atlas, which takes back 66 points. "
                + "42 points had already expired, at no further cost. A shortfall of 24 points was forgiven.",
            "Took over the account of lee, with a total of 0.",
        ],
        await SummariesAsync("kim"));

    [Fact]
    public async Task The_ledger_of_a_member_in_debt_tells_how_it_arose_and_was_paid() => Assert.Equal(
        [
            "Earned 6 points on 3 EUR under program version 1: 6 at 2 per 1, rounded down. "
                + "Good through 9 February 2025.",
            "Received 2 points from an erased member.",
            "Redeemed 8 points. Taken from cap (6), parting (2).",
            "Refunded 2 EUR with no purchase named, which takes back 4 points. That leaves a debt of 4 points more.",
            "Refunded 3 EUR of purchase cap, which takes back 6 points. A shortfall of 6 points was forgiven.",
            "Earned 10 points, as given. Pending until 11 January 2025, 13:00.",
            "The pending points from slow became available. 4 points went to pay a debt.",
        ],
        await SummariesAsync("max"));

    [Theory]
    [InlineData(1, "programVersion=1", "amount=10.30", "terms.tier.name=Jade", "terms.promotions.0.id=books")]
    [InlineData(1, "earning.promotionMultiplier=2", "earning.bonus=5", "lots.0.expiresAt=2025-02-09T23:00:00Z")]
    [InlineData(3, "reward=kite", "lots.0.reference=welcome", "lots.0.points=-20", "lots.1.points=-10")]
    [InlineData(8, "follows=cart", "held=-9", "captured.0.points=-6", "lots.0.points=3")]
    [InlineData(16, "follows=atlas", "refund.owed=66", "refund.alreadyExpired=42", "refund.forgiven=24")]
    public async Task An_entrys_explanation_gives_its_terms_and_lots_as_data(int index, params string[] expectations) =>
        (await shared.Shop.ListAsync("/members/kim/ledger"))[index]["explanation"].Has(expectations);

    [Fact]
    public async Task The_audit_log_puts_down_to_the_system_what_time_did_and_nothing_else()
    {
        var records = await shared.Shop.ListAsync("/audit");

        var bySystem = records.Where(record => record.Text("actor") == "system")
            .Select(record => record.Text("action"));
        Assert.Equal(["expire", "lapse", "repay"], bySystem.Distinct().Order());
    }

    private async Task<IEnumerable<string>> SummariesAsync(string member) =>
        (await shared.Shop.ListAsync($"/members/{member}/ledger")).Select(entry => entry.Text("summary"));
}
