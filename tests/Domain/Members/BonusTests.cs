using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Domain.Tests.Members;

public sealed class BonusTests
{
    private static readonly Guid Referrer = Guid.NewGuid();

    private readonly MemoryShop shop = new("""
        {"bonuses":{"signup":100,"birthday":7,"referral":{"referrer":500,"friend":200,"minimumAmount":"20"}},
         "expiry":{"kind":"rolling","days":30}}
        """);

    [Fact]
    public void Signing_up_and_each_years_birthday_pay_once_and_give_no_tier_credit()
    {
        SignUp(shop.Ann);
        SignUp(shop.Ann);
        HaveBirthday(shop.Ann, 2025);
        Assert.Equal(107, shop.Ann.Total);
        Array.ForEach([2025, 2024, 2026], year => HaveBirthday(shop.Ann, year));

        Assert.Equal((114, 0), (shop.Ann.Total, shop.Ann.Tier.Credit.Value));
    }

    [Fact]
    public void A_blocked_member_neither_gains_nor_spends_and_has_their_bonuses_afterwards()
    {
        shop.Ann.Earn(10);
        shop.Bob.Earn(10);
        var hold = shop.Ann.Hold(1).Value;
        shop.Ann.Set(its => its with { IsBlocked = true });
        SignUp(shop.Ann);
        HaveBirthday(shop.Ann, 2025);

        Assert.All(
            [
                shop.Ann.Earn(new Purchase { Points = new(1) }), shop.Ann.Redeem(1), shop.Ann.Hold(1),
                shop.Ann.Capture(hold), shop.Ann.Transfer(shop.Bob, 1), shop.Bob.Transfer(shop.Ann, 1),
            ],
            result => Assert.Equal(RefusalCode.MemberBlocked, result.Refusal?.Code));
        Assert.Equal(10, shop.Ann.Total);
        shop.Ann.Set(its => its with { IsBlocked = false });
        SignUp(shop.Ann);
        HaveBirthday(shop.Ann, 2025);

        Assert.Equal(117, shop.Ann.Total);
    }

    [Theory]
    [InlineData("ann", "bob")]
    [InlineData("bob", "ann")]
    public void A_merged_member_has_had_what_either_had(string survivor, string other)
    {
        SignUp(shop.Ann);
        HaveBirthday(shop.Ann, 2025);
        shop.Ann.Set(its => its with { IsBlocked = true });
        shop.Bob.Earn(1);

        shop[survivor].Merge(shop[other]);

        Assert.True(shop.Ann.Load().IsBlocked);
        shop.Ann.Set(its => its with { IsBlocked = false });
        SignUp(shop.Ann);
        HaveBirthday(shop.Ann, 2025);
        Assert.Equal(108, shop.Ann.Total);
    }

    [Theory]
    [InlineData("ann", "bob", false)]
    [InlineData("ann", "bob", true)]
    [InlineData("bob", "ann", false)]
    [InlineData("bob", "ann", true)]
    public void An_unpaid_referral_lapses_in_a_merge_with_a_customer(string survivor, string other, bool hasBought)
    {
        shop.Ann.Set(its => its with { Referrer = Referrer });
        shop.Ann.Buy(1);
        _ = hasBought ? shop.Bob.Buy(1) : shop.Bob.Earn(1);

        shop[survivor].Merge(shop[other]);

        Assert.Equal(hasBought, Judge("p1", 0, 20) is null);
    }

    [Theory]
    [InlineData("ann", "bob")]
    [InlineData("bob", "ann")]
    public void A_paid_referral_can_still_go_back_after_a_merge(string survivor, string other)
    {
        shop.Ann.Set(its => its with { Referrer = Referrer });
        Judge("p1", 0, 20);
        shop.Bob.Buy(1);

        shop[survivor].Merge(shop[other]);

        Assert.Equal((Referrer, true), (shop.Ann.Load().Membership!.Referrer, Judge("p1", 20, 0)));
    }

    [Fact]
    public void A_referral_stands_on_one_purchase_at_a_time_that_reaches_the_minimum()
    {
        Assert.Null(Judge("p0", 0, 20));
        shop.Ann.Set(its => its with { Referrer = Referrer, IsBlocked = true });
        Assert.Null(Judge("p0", 0, 20));
        shop.Ann.Set(its => its with { IsBlocked = false });

        Assert.Equal(
            [null, null, false, null, null, true, null, false, true, false],
            [
                Judge("p0", 20, 30), Judge("p1", 0, 19.99m), Judge("p1", 19.99m, 20), Judge("p1", 20, 50),
                Judge("p2", 0, 50), Judge("p1", 50, 19), Judge("p1", 19, 0), Judge("p1", 0, 20), Judge("p1", 20, 0),
                Judge("p3", 0, 20),
            ]);
    }

    [Theory]
    [InlineData(1, 40, null)]
    [InlineData(2, 40, true)]
    [InlineData(1, 0, true)]
    public void Late_word_of_a_fall_leaves_a_referral_on_a_purchase_made_after_it(int fellOn, int left, bool? goesBack)
    {
        shop.Ann.Set(its => its with { Referrer = Referrer });
        Judge("p1", 0, 30);
        Judge("p2", 0, 40, day: 2);
        Judge("p3", 0, 40, day: 1);
        Judge("p2", 40, left, day: 3);

        Assert.Equal(goesBack, Judge("p1", 30, 0, fellOn));
        Assert.Equal(goesBack is null ? true : null, Judge("p2", left, 0, day: 4));
    }

    [Fact]
    public void A_bonus_that_goes_back_and_comes_again_keeps_its_first_expiry()
    {
        PaidBonus? paid = null;
        shop.Ann.Earn(5, expiresAt: "2025-01-25");
        shop.Ann.Do(ann => paid = ann.GiveBonus(BonusKind.Friend, new(200), shop.Now, shop.Rulebook, shop.Now));
        shop.Now += TimeSpan.FromDays(10);

        shop.Ann.Do(ann => ann.MoveBonus(paid!, back: true, shop.Now, shop.Rulebook, shop.Now));
        Assert.Equal([(5, At("2025-01-25"))], shop.Ann.Expiring);
        shop.Ann.Do(ann => ann.MoveBonus(paid!, back: false, shop.Now, shop.Rulebook, shop.Now));

        Assert.Equal([(5, At("2025-01-25")), (200, At("2025-02-10"))], shop.Ann.Expiring);
        Assert.Equal(5, shop.Ann.Tier.Credit.Value);
    }

    [Theory]
    [InlineData("02-09", "2026-02-08T15:00Z", "2027-02-08T15:00Z")]
    [InlineData("06-30", "2025-06-29T15:00Z", "2026-06-29T15:00Z")]
    [InlineData("02-10", "2025-02-09T15:00Z", "2026-02-09T15:00Z")]
    [InlineData("02-29", "2025-02-27T15:00Z", "2026-02-27T15:00Z")]
    [InlineData("01-01", "2025-12-31T15:00Z", "2026-12-31T15:00Z")]
    [InlineData("1990-12-31", "2025-12-30T15:00Z", "2026-12-30T15:00Z")]
    public void A_birthday_is_due_each_year_from_thirty_days_after_it_was_set(string day, string due, string next)
    {
        var tokyo = Parsed<ProgramRules>("""{"timeZone":"Asia/Tokyo"}""").TimeZone;
        var profile = Profile.New(Referrer).With(Birthday.Parse(day), tokyo, shop.Now);

        var (passed, year) = profile.AdvanceBirthday(tokyo);

        Assert.Equal((At(due), At(next)), (profile.BirthdayDueAt, passed.BirthdayDueAt));
        Assert.Equal(At(due).AddHours(9).Year, year);
        Assert.Equal(profile, profile.With(Birthday.Parse(day), tokyo, At(due).AddDays(-1)));
        var other = Profile.New(Referrer).With(Birthday.Parse("07-07"), tokyo, shop.Now);
        var (ann, bob) = (MemberId.Restore("ann"), MemberId.Restore("bob"));
        Assert.All(
            [Profile.New(Referrer).Absorb(ann, profile, bob), profile.Absorb(ann, other, bob)],
            merged => Assert.Equal((profile.Birthday, At(due)), (merged.Birthday, merged.BirthdayDueAt)));
    }

    [Fact]
    public void Merged_friends_keep_the_survivors_referrer_and_each_referral_goes_by_its_own_purchase()
    {
        var rule = shop.Rulebook.InForceAt(shop.Now).Bonuses!.Referral!;
        var (own, other) = (new PaidReferral(Reference.Restore("p1"), rule), Reference.Restore("p2"));
        shop.Ann.Set(its => its with { Referrer = Referrer, Referrals = [own] });
        shop.Bob.Set(its => its with { Referrer = Guid.NewGuid(), Referrals = [new(other, rule)] });

        shop.Ann.Merge(shop.Bob);

        var ann = shop.Ann.Load();
        Assert.Equal(Referrer, ann.Membership!.Referrer);
        Assert.All([own.Purchase, other], purchase => Assert.Equal(
            new PaidReferral(purchase, rule, IsBack: true) { BackAt = shop.Now },
            ann.EvaluateReferral(new(purchase, new(20), Money.Zero, shop.Now), shop.Rulebook)?.After));
    }

    [Fact]
    public void A_referral_that_went_back_comes_again_on_its_first_rule()
    {
        shop.Ann.Set(its => its with { Referrer = Referrer });
        _ = (Judge("p1", 0, 20), Judge("p1", 20, 0));

        shop.PutProgram("""{"bonuses":{"referral":{"friend":1,"minimumAmount":"99"}}}""");

        Assert.False(Judge("p2", 0, 20));
    }

    [Fact]
    public void A_referral_passes_to_the_first_known_of_two_later_purchases_whatever_else_falls()
    {
        shop.Ann.Set(its => its with { Referrer = Referrer });
        _ = (Judge("p1", 0, 30), Judge("p2", 0, 40, day: 2), Judge("p3", 0, 40, day: 2), Judge("p3", 40, 0, day: 3));

        Assert.Null(Judge("p1", 30, 0, day: 1));
    }

    [Fact]
    public void A_birthday_that_starts_just_thirty_days_after_it_was_set_waits_a_year() => Assert.Equal(
        At("2026-02-09"),
        Profile.New(Referrer).With(Birthday.Parse("02-09"), Zone.Utc, At("2025-01-10")).BirthdayDueAt);

    private void SignUp(MemoryMember member) => member.Do(account => account.SignUp(shop.Rulebook, shop.Now));

    private void HaveBirthday(MemoryMember member, int year) =>
        member.Do(account => account.HaveBirthday(year, shop.Rulebook, shop.Now));

    /// <returns>Whether Ann's referral goes back, or null if nothing moves.</returns>
    private bool? Judge(string purchase, decimal before, decimal after, int day = 0)
    {
        var change = new PurchaseChange(Reference.Restore(purchase), new(before), new(after), shop.Now.AddDays(day));
        var judged = shop.Ann.Load().EvaluateReferral(change, shop.Rulebook);
        shop.Ann.Set(its => judged is var (_, next) ? its with { Referrals = [next] } : its);
        return judged?.Before?.IsBack == judged?.After.IsBack ? null : judged?.After.IsBack;
    }
}
