using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Common;

namespace LoyaltyPoints.Integration.Tests.Members;

public sealed class BonusPerPersonTests(ServiceFixture fixture)
{
    private const string SignUp = """{"region":"US","bonuses":{"signup":100}}""";
    private const string Referral = """{"bonuses":{"referral":{"referrer":500,"friend":200,"minimumAmount":10}}}""";

    [Theory]
    [InlineData("""{"email":"ann.lee@gmail.com"}""", """{"email":"AnnLee+2@googlemail.com"}""", 0)]
    [InlineData("""{"email":"ann@example.com"}""", """{"email":"ann+2@example.com"}""", 0)]
    [InlineData("""{"email":"ann.lee@example.com"}""", """{"email":"annlee@example.com"}""", 100)]
    [InlineData("""{"phone":"2025550143"}""", """{"email":"ann@example.com","phone":"+12025550143"}""", 0)]
    public async Task An_address_has_one_sign_up_bonus_whether_it_was_cleared_or_erased(
        string first, string second, int paid)
    {
        foreach (var isErased in new[] { false, true })
        {
            var shop = await fixture.OpenAsync(SignUp);
            await shop.EnrolAsync("a", first, "balance.available=100");

            await (isErased ? shop.DeleteAsync("/members/a") : shop.EnrolAsync("a", """{"email":null,"phone":null}"""));

            await shop.EnrolAsync("b", second, $"balance.available={paid}");
        }
    }

    [Fact]
    public async Task An_address_that_was_added_after_the_bonus_has_had_it_too()
    {
        var shop = await fixture.OpenAsync(SignUp);
        await shop.EnrolAsync("a", new { name = "Ann" }, "balance.available=100");
        await shop.EnrolAsync("a", new { email = "ann@example.com" });

        await shop.EnrolAsync("b", new { email = "ann+2@example.com" }, "balance.available=0");
    }

    [Fact]
    public async Task Variants_of_one_address_that_enrol_at_once_get_one_bonus()
    {
        var shop = await fixture.OpenAsync(SignUp);

        await Task.WhenAll(Enumerable.Range(0, 8).Select(n => shop.EnrolAsync($"m{n}", new { email = $"a+{n}@b.c" })));

        await shop.GetAsync("/reports/summary").Expect(200, "members=8", "outstanding=100");
    }

    [Theory]
    [InlineData("email,order,total\nann@example.com,1,5", 5)]
    [InlineData("email,name,balance\nann@example.com,Ann,0", 0)]
    public async Task A_member_who_came_by_an_import_has_joined_already(string file, int points)
    {
        var shop = await fixture.OpenAsync(SignUp);
        await shop.ImportAsync(file);

        await shop.EnrolAsync("ann@example.com", new { name = "Ann Lee" }, $"balance.available={points}");
        await shop.DeleteAsync("/members/ann@example.com").Expect(204);

        await shop.EnrolAsync("ann", new { email = "ann@example.com" }, "balance.available=0");
    }

    [Fact]
    public async Task A_tills_enrolment_pays_only_with_an_email_or_a_phone()
    {
        var till = await (await fixture.OpenAsync(SignUp)).NewKeyAsync("till");

        await till.EnrolAsync("a", new { name = "Ann", cards = (string[])["1"] }, "balance.available=0");
        await till.EnrolAsync("a", new { phone = "2025550143" }, "balance.available=100");
    }

    [Theory]
    [InlineData(SignUpChoice.Ask, 404)]
    [InlineData(SignUpChoice.Postpone, 200)]
    public async Task Asking_first_or_postponing_leaves_the_bonus_to_be_paid(SignUpChoice choice, int status)
    {
        var shop = await fixture.OpenAsync(SignUp);

        var saved = await shop.HandleAsync(Enrol("a", "ann@example.com", choice));

        Assert.Equal(choice == SignUpChoice.Ask ? PutMember.WouldPayBonus : null, saved.Refusal);
        await shop.GetAsync("/members/a").Expect(status);
        await shop.EnrolAsync("a", new { email = "ann@example.com" }, "balance.available=100");
    }

    [Fact]
    public async Task Nothing_is_asked_about_a_person_who_has_had_the_bonus()
    {
        var shop = await fixture.OpenAsync(SignUp);
        await shop.EnrolAsync("a", new { email = "ann@example.com" });

        await shop.HandleAsync(Enrol("b", "ann+2@example.com", SignUpChoice.Ask));

        await shop.GetAsync("/members/b").Expect(200, "balance.available=0");
    }

    [Fact]
    public async Task A_bonus_that_was_left_out_is_not_paid_by_a_later_save_a_till_or_a_new_account()
    {
        var shop = await fixture.OpenAsync(SignUp);
        var till = await shop.NewKeyAsync("till");

        await shop.HandleAsync(Enrol("a", "ann@example.com", SignUpChoice.LeaveOutBonus));

        await shop.EnrolAsync("a", new { name = "Ann" }, "balance.available=0");
        await till.EnrolAsync("a", new { phone = "2025550143" }, "balance.available=0");
        await till.EnrolAsync("b", new { email = "ann+2@example.com" }, "balance.available=0");
        await shop.DeleteAsync("/members/a").Expect(204);
        await till.EnrolAsync("c", new { phone = "2025550143" }, "balance.available=0");
    }

    [Fact]
    public async Task A_friend_is_referred_once_even_after_an_erasure()
    {
        var shop = await ReferredAsync();
        await shop.DeleteAsync("/members/bob").Expect(204);
        Assert.Empty(await shop.TablesWithAsync("bob"));

        await shop.EnrolAsync("again", new { email = "bob+2@example.com", referredBy = "ann" });
        await shop.BuyAsync("again", 20, "second", "balance.available=20");

        await shop.HasAsync("ann", 500);
    }

    [Theory]
    [InlineData("ann", "bob")]
    [InlineData("bob", "ann")]
    public async Task Merging_a_friend_and_their_referrer_takes_both_bonuses_back_for_good(string into, string from)
    {
        var shop = await ReferredAsync();

        await shop.ApplyAsync("merge", into, new { from, reference = "m" }, "balance.available=30");

        await shop.OrderAsync("o", new { member = "bob", status = "cancelled" }, "balance.available=0");
        await shop.OrderAsync("o", new { member = "bob", amount = 30 }, "balance.available=30");
        await shop.BuyAsync("bob", 20, "more", "balance.available=50");
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task The_referrers_bonus_follows_the_newest_version_of_an_erased_friends_order()
    {
        var shop = await ReferredAsync();
        await shop.DeleteAsync("/members/bob").Expect(204);
        shop.Now = shop.Now.AddDays(3);

        await shop.OrderAsync("o", new { status = "cancelled", updatedAt = shop.Now.AddDays(-1) });
        await shop.OrderAsync("o", new { amount = 30, updatedAt = shop.Now.AddDays(-2) });
        await shop.HasAsync("ann", 0);
        await shop.OrderAsync("o", new { amount = 30, refunded = 5 });

        await shop.HasAsync("ann", 500);
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task A_shops_cancellation_takes_it_back_too()
    {
        var shop = await fixture.NewShopAsync(Referral);
        var (store, sale) = (await shop.ConnectAsync("woocommerce"), new Sale(1, 1, new SaleLine(30)));
        await shop.EnrolAsync("ann", new { });
        await shop.EnrolAsync("bob", new { email = sale.Email, referredBy = "ann" });
        await store.SendAsync(shop, sale);
        await shop.DeleteAsync("/members/bob").Expect(204);

        await store.SendAsync(shop, sale.Later() with { Status = "cancelled" });

        await shop.HasAsync("ann", 0);
        Assert.Empty(await shop.TablesWithAsync(sale.Email!));
    }

    /// <summary>Bob's order "o" of 30 has paid Ann and him for the referral.</summary>
    private static PutMember Enrol(string id, string email, SignUpChoice choice) =>
        new() { Member = MemberId.Restore(id), Email = email, SignUp = choice };

    private async Task<Shop> ReferredAsync()
    {
        var shop = await fixture.OpenAsync(Referral);
        await shop.EnrolAsync("ann", new { });
        await shop.EnrolAsync("bob", new { email = "bob@example.com", referredBy = "ann" });
        await shop.OrderAsync("o", new { member = "bob", amount = 30 }, "balance.available=230");
        return shop;
    }
}
