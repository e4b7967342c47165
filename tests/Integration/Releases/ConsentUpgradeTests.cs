namespace LoyaltyPoints.Integration.Tests.Releases;

public sealed class ConsentUpgradeTests(ServiceFixture fixture)
{
    [Fact]
    public async Task A_member_who_stopped_their_reminders_has_declined_mail_even_by_a_merged_account()
    {
        var address = await fixture.Postgres.CreateDatabaseAsync();
        await TestPostgres.SqlAsync(
            address, await File.ReadAllTextAsync(Path.Combine(ReleaseDumps.Folder, "Identity/0.2.0.sql")));

        // The rows that 0.2.0 wrote on unsubscribing: for a bare id, a member with a profile, and a merged account.
        var declined = await TestPostgres.SqlAsync(address, """
            set search_path = tenant_shop;
            with open as (select * from accounts where closed_at is null), chosen as (
                (select id, member from open where membership is null and absorbed = '{}' limit 1)
                union all (select id, member from open where membership is not null limit 1)
                union all (select absorbed[1], member from open where absorbed <> '{}' limit 1)
            ), written as (
                insert into mailboxes (account_id, unsubscribe_code, is_unsubscribed, reminders)
                select id, gen_random_uuid(), true, '[]' from chosen
            )
            select member from chosen
            """);

        await using var service = await TestService.StartAsync(address);

        var shop = new Shop(service, service.Operator.OnHost("shop.test"));
        Assert.Equal(3, declined.Count);
        foreach (var member in declined)
        {
            var profile = await shop.GetAsync($"/members/{Uri.EscapeDataString(member)}")
                .Expect(200, "profile.marketing=false", "profile.marketingSource=unsubscribe");
            Assert.NotNull(Domain.Members.Profile.ParseReferralCode(profile.Text("profile.referralCode")));
        }

        Assert.Equal(declined.Distinct().Count(), await shop.CountAsync("profiles where marketing is not null"));
    }
}
