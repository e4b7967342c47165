namespace LoyaltyPoints.Integration.Tests.Programs;

public sealed class SettingValidationTests(SharedShop shared) : IClassFixture<SharedShop>
{
    [Theory]
    [InlineData("""{"currency":"euro"}""", "'currency' must be a three-letter ISO 4217 code")]
    [InlineData("""{"timeZone":"Mars/Olympus"}""", "'timeZone' must be an IANA time zone")]
    [InlineData("""{"pointValue":1000001}""", "'pointValue' must be at most 1000000")]
    [InlineData("""{"effectiveFrom":"2025-01-01"}""", "'effectiveFrom' must be a time")]
    [InlineData("""{"pendingDays":-1}""", "'pendingDays' must be from 0 to 3650")]
    [InlineData("""{"shortfall":"ignore"}""", "forgive")]
    [InlineData("""{"earn":{"rate":2}}""", "'earn.rate'")]
    [InlineData("""{"earn":null}""", "'earn'")]
    [InlineData("""{"earn":{"per":0}}""", "'earn.per' must be more than 0")]
    [InlineData("""{"earn":{"points":0}}""", "'earn.points' must be a whole number from 1")]
    [InlineData("""{"earn":{"maximumPoints":0}}""", "'earn.maximumPoints' must be a whole number from 1")]
    [InlineData("""{"earn":{"on":[]}}""", "'earn.on' must list at least one kind")]
    [InlineData("""{"earn":{"items":[null]}}""", "'earn.items[0]'")]
    [InlineData("""{"earn":{"items":[{"multiplier":2}]}}""", "'earn.items[0].skus' or 'categories' must name")]
    [InlineData("""{"earn":{"items":[{"skus":["a"]}]}}""", "'earn.items[0].multiplier'")]
    [InlineData("""{"earn":{"cap":{"points":5}}}""", "'earn.cap.per'")]
    [InlineData("""{"redeem":{"minimumPoints":5,"maximumPoints":4}}""", "'redeem.maximumPoints' must be at least")]
    [InlineData("""{"expiry":{"kind":"rolling"}}""", "'expiry.days' or 'expiry.months' must be given")]
    [InlineData("""{"expiry":{"kind":"inactivity","days":1,"months":1}}""", "but not both")]
    [InlineData("""{"expiry":{"kind":"rolling","months":0}}""", "'expiry.months' must be from 1 to 1200")]
    [InlineData("""{"expiry":{"days":30}}""", "'expiry.days' belongs only to the kinds 'rolling' and 'inactivity'")]
    [InlineData("""{"expiry":{"kind":"rolling","days":1,"month":1}}""", "'expiry.month' belongs only to the kind")]
    [InlineData("""{"expiry":{"kind":"calendar","month":13}}""", "'expiry.month' must be from 1 to 12")]
    [InlineData("""{"expiry":{"kind":"calendar","month":2,"day":30}}""", "'expiry.day' must be a day that")]
    [InlineData("""{"tiers":{"windowMonths":0}}""", "'tiers.windowMonths' must be from 1 to 120")]
    [InlineData("""{"tiers":{"levels":[null]}}""", "'tiers.levels[0]'")]
    [InlineData("""{"tiers":{"levels":[{"threshold":1}]}}""", "'tiers.levels[0].name' must be text")]
    [InlineData("""{"tiers":{"levels":[{"name":"A"},{"name":"B"}]}}""", "must not share a threshold")]
    [InlineData("""{"tiers":{"levels":[{"name":"A"},{"name":"A","threshold":1}]}}""", "must not share a name")]
    public Task Putting_a_bad_program_says_what_to_change(string body, string detail) =>
        AssertRefusedAsync("/program", body, detail);

    [Theory]
    [InlineData("{}", "'multiplier' or 'bonus' must be given")]
    [InlineData("""{"multiplier":1001}""", "'multiplier' must be a number from 0 to 1000")]
    [InlineData("""{"multiplier":0.5,"minimumAmount":10}""", "'multiplier' must be at least 1 beside")]
    [InlineData("""{"bonus":-1}""", "'bonus' must be a whole number from 0")]
    [InlineData("""{"bonus":1,"from":"2025-01-01T00:00Z","until":"2025-01-01T00:00Z"}""", "'until' must be later")]
    [InlineData("""{"bonus":1,"tags":[""]}""", "'tags' must be a list")]
    [InlineData("""{"bonus":1,"skus":[""]}""", "'skus' must be a list")]
    [InlineData("""{"bonus":1,"perMemberLimit":0}""", "'perMemberLimit' must be from 1")]
    [InlineData("""{"bonus":1,"weekdays":["someday"]}""", "'weekdays[0]'")]
    [InlineData("""{"bonus":1,"hours":{"from":"09:00","until":"09:00"}}""", "'hours' must have a 'from' and an")]
    public Task Putting_a_bad_promotion_says_what_to_change(string body, string detail) =>
        AssertRefusedAsync("/promotions/books", body, detail);

    [Theory]
    [InlineData("{}", "'points' must be a whole number from 1")]
    [InlineData("""{"points":1,"name":" "}""", "'name' must be text of 1 to 200 characters")]
    [InlineData("""{"points":1,"stock":-1}""", "'stock' must be from 0")]
    [InlineData("""{"points":1,"perMemberLimit":0}""", "'perMemberLimit' must be from 1")]
    public Task Putting_a_bad_reward_says_what_to_change(string body, string detail) =>
        AssertRefusedAsync("/rewards/kite", body, detail);

    private async Task AssertRefusedAsync(string path, string body, string detail)
    {
        var before = await shared.Shop.GetAsync(path).Expect(200);

        var reply = await shared.Shop.PutAsync(path, body).Expect(400, "code=invalid_request");

        Assert.True(reply.Text("detail").Contains(detail, StringComparison.Ordinal), reply.Body);
        Assert.Equal(before.Body, (await shared.Shop.GetAsync(path)).Body);
    }
}
