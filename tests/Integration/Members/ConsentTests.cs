namespace LoyaltyPoints.Integration.Tests.Members;

public sealed class ConsentTests(ServiceFixture fixture)
{
    [Fact]
    public async Task An_answer_keeps_its_time_and_source_until_it_changes()
    {
        var shop = await fixture.OpenAsync();
        await shop.EnrolAsync("ann", new { name = "Ann" }, "profile.marketing=null", "profile.marketingAt=null");
        await shop.EnrolAsync("ann", new { marketing = true }, "profile.marketingSource=api");
        shop.Now = shop.Now.AddDays(1);
        var ann = await shop.AsMemberAsync("ann");

        await ann.PutAsync("/me", new { marketing = true }).Expect(200);
        await shop.EnrolAsync("ann", new { name = "A" }, $"profile.marketingAt={ShopSteps.Start}");
        await ann.PutAsync("/me", new { marketing = false }).Expect(200);

        await shop.GetAsync("/members/ann")
            .Expect(200, "profile.marketingSource=member", "profile.marketingAt=2025-01-11T12:00:00Z");
    }

    [Fact]
    public async Task A_till_records_a_first_answer_or_a_withdrawal_but_overrules_no_refusal()
    {
        var shop = await fixture.OpenAsync();
        var till = await shop.NewKeyAsync("till");
        await shop.EnrolAsync("ann", new { name = "Ann" });

        await till.EnrolAsync("ann", new { marketing = true }, "profile.marketingSource=till");
        await till.EnrolAsync("ann", new { marketing = false }, "profile.marketing=false");

        await till.PutAsync("/members/ann", new { marketing = true }).Expect(403);
        await till.PutAsync("/members/ann", """{"marketing":null}""").Expect(403);
    }

    [Theory]
    [InlineData(true, false, 1, false)]
    [InlineData(false, true, 1, true)]
    [InlineData(false, true, 0, false)]
    [InlineData(false, null, 1, false)]
    public async Task In_a_merge_the_later_answer_counts_whoever_remains(bool first, bool? second, int days, bool kept)
    {
        foreach (var (survivor, from) in new[] { ("a", "b"), ("b", "a") })
        {
            var shop = await fixture.OpenAsync();
            await shop.EnrolAsync("a", new { marketing = first, language = "de" });
            shop.Now = shop.Now.AddDays(days);
            await shop.EnrolAsync("b", new { marketing = second });

            await shop.ApplyAsync("merge", survivor, new { from, reference = "m" });

            await shop.GetAsync($"/members/{survivor}")
                .Expect(200, $"profile.marketing={(kept ? "true" : "false")}", "profile.language=de");
        }
    }
}
