using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Integration.Tests.Members;

public sealed class BonusTests(ServiceFixture fixture)
{
    private const string Bonuses = """
        "bonuses":{"signup":100,"birthday":200,"referral":{"referrer":500,"friend":50,"minimumAmount":"20"}}
        """;

    [Fact]
    public async Task The_sign_up_bonus_comes_once_with_no_tier_credit_and_is_no_purchase()
    {
        var shop = await OpenAsync(""" "expiry":{"kind":"rolling","days":10} """);
        await shop.PutAsync("/promotions/first", new { firstPurchase = true, bonus = 7 }).Expect(200);

        await shop.EnrolAsync("ann", new { birthday = "06-01" }, "balance.available=0");
        await shop.EnrolAsync("ann", new { name = "Ann" }, "tierCredit=0", "expiring.0.points=100");
        await shop.EnrolAsync("ann", """{"name":null}""");
        await shop.EnrolAsync("ann", new { email = "ann@example.com" }, "balance.available=100");

        await shop.BuyAsync("ann", 1, "e", "entry.points=8");
        await shop.GetAsync("/members/ann/ledger").Expect(200, "items.0.explanation.bonus=signup");
        await shop.AssertLedgerAgreesAsync();
    }

    [Theory]
    [InlineData("02-29", "2025-02-27T23:59:59Z", 0)]
    [InlineData("02-29", "2025-02-28T00:00:00Z", 200)]
    [InlineData("02-09", "2025-12-31T00:00:00Z", 0)]
    [InlineData("02-09", "2026-02-09T00:00:00Z", 200)]
    [InlineData("12-31", "2027-01-05T00:00:00Z", 400)]
    public async Task A_birthday_is_paid_once_a_year_after_its_notice_however_late_and_often_it_is_looked_for(
        string birthday, string now, int points)
    {
        var shop = await OpenAsync();
        await shop.EnrolAsync("ann", new { birthday });

        shop.Now = Times.At(now);
        await Task.WhenAll(VisitAsync(shop), VisitAsync(shop), VisitAsync(shop));

        await shop.HasAsync("ann", points);
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task Neither_another_birthday_nor_a_merge_brings_a_second_bonus_in_a_year()
    {
        var shop = await OpenAsync();
        await shop.EnrolAsync("ann", new { birthday = "03-01" });
        await shop.EnrolAsync("bob", new { birthday = "09-01" });
        shop.Now = Times.At("2025-02-20T00:00:00Z");
        await shop.EnrolAsync("ann", new { birthday = "1990-03-01" });
        shop.Now = Times.At("2025-03-01T00:00:00Z");
        await VisitAsync(shop);

        await shop.EnrolAsync("ann", new { birthday = "05-01" });
        shop.Now = Times.At("2025-06-01T00:00:00Z");
        await VisitAsync(shop);
        await shop.ApplyAsync("merge", "bob", new { from = "ann", reference = "m" });
        shop.Now = Times.At("2025-12-01T00:00:00Z");
        await VisitAsync(shop);

        await shop.HasAsync("bob", 200);
    }

    [Fact]
    public async Task A_referral_follows_its_order_back_and_forth_into_debt_and_is_paid_once()
    {
        var shop = await ReferredAsync();
        await shop.BuyAsync("bob", 19, "small", "balance.available=19");
        await shop.OrderAsync("o1", new { member = "bob", amount = 30, status = "pending" }, "change=0");
        await shop.OrderAsync("o1", new { member = "bob", amount = 30 }, "change=80");
        await shop.OrderAsync("o2", new { member = "bob", amount = 30 }, "change=30");
        await shop.SpendAsync("ann", 400, "spent");

        await shop.OrderAsync("o1", new { member = "bob", amount = 30, refunded = 10 }, "change=-10");
        await shop.OrderAsync("o1", new { member = "bob", amount = 30, refunded = 11 }, "change=-51");
        await shop.GetAsync("/members/ann").Expect(200, "balance.available=-400", "tierCredit=0");

        await shop.OrderAsync("o1", new { member = "bob", amount = 30 }, "change=61");
        await shop.HasAsync("ann", 100);
        await shop.OrderAsync("o1", new { member = "cy", amount = 30 });
        await shop.HasAsync("ann", -400);
        await shop.HasAsync("bob", 49);
        await shop.AssertLedgerAgreesAsync();
    }

    [Theory]
    [InlineData("012")]
    [InlineData("021")]
    [InlineData("201")]
    [InlineData("120")]
    public async Task A_referral_stands_on_a_purchase_after_a_cancelled_one_whichever_is_heard_of_first(string turns)
    {
        var shop = await ReferredAsync();
        var (first, cancelled, second) = (shop.Now.AddHours(1), shop.Now.AddHours(2), shop.Now.AddHours(3));
        (string Id, object Body)[] versions =
        [
            ("o1", new { member = "bob", amount = 30, placedAt = first, updatedAt = first }),
            ("o1", new { member = "bob", status = "cancelled", placedAt = first, updatedAt = cancelled }),
            ("o2", new { member = "bob", amount = 40, placedAt = second, updatedAt = second }),
        ];
        shop.Now = second;

        foreach (var (id, body) in turns.Select(turn => versions[turn - '0']))
        {
            await shop.OrderAsync(id, body);
        }

        await shop.HasAsync("ann", 500);
        await shop.HasAsync("bob", 90);
        await shop.AssertLedgerAgreesAsync();
    }

    [Theory]
    [InlineData("")]
    [InlineData("merge")]
    [InlineData("erase")]
    [InlineData("expire")]
    public async Task A_refund_of_an_earn_takes_both_bonuses_back_whatever_became_of_them(string meanwhile)
    {
        var shop = await ReferredAsync(""" "expiry":{"kind":"rolling","days":10} """);
        await shop.BuyAsync("bob", 20, "e", "balance.available=70");
        shop.Now = shop.Now.AddDays(meanwhile == "expire" ? 20 : 1);
        await (meanwhile == "merge" ? shop.ApplyAsync("merge", "ann", new { from = "bob", reference = "m" })
            : meanwhile == "erase" ? shop.DeleteAsync("/members/ann").Expect(204)
            : Task.CompletedTask);

        await shop.ApplyAsync("refund", "bob", new { purchase = "e", reference = "f" }, "balance.available=0");

        await shop.GetAsync("/reports/summary").Expect(200, "outstanding=0");
        await shop.AssertLedgerAgreesAsync();
    }

    [Theory]
    [InlineData(""" "shortfall":"forgive" """, 500, 0)]
    [InlineData(""" "expiry":{"kind":"rolling","days":10} """, 1, 20)]
    public async Task Buying_again_after_a_refund_makes_no_second_bonus_of_one_that_was_forgiven_or_has_expired(
        string rule, int spent, int days)
    {
        var shop = await ReferredAsync(rule);
        await shop.BuyAsync("bob", 20, "first");
        await shop.SpendAsync("ann", spent, "spent");
        shop.Now = shop.Now.AddDays(days);
        await shop.ApplyAsync("refund", "bob", new { purchase = "first", reference = "f" });

        await shop.BuyAsync("bob", 20, "second");

        await shop.HasAsync("ann", 0);
        await shop.AssertLedgerAgreesAsync();
    }

    [Theory]
    [InlineData("block")]
    [InlineData("merge")]
    public async Task Cancelling_and_reinstating_loses_no_bonus(string meanwhile)
    {
        var shop = await ReferredAsync();
        await shop.OrderAsync("o", new { member = "bob", amount = 30 });
        await shop.EnrolAsync("cy", new { });
        await (meanwhile == "merge"
            ? shop.ApplyAsync("merge", "cy", new { from = "bob", reference = "m" })
            : shop.EnrolAsync("ann", new { blocked = true }));

        await shop.OrderAsync("o", new { member = "bob", status = "cancelled" }, "balance.available=0");
        await shop.OrderAsync("o", new { member = "bob", amount = 30 });

        await shop.GetAsync("/reports/summary").Expect(200, "outstanding=580");
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task A_refund_pays_no_referral()
    {
        var shop = await ReferredAsync();
        await shop.BuyAsync("bob", 30, "first");
        await shop.BuyAsync("bob", 40, "second");
        await shop.OrderAsync("third", new { member = "bob", amount = 50 });
        await shop.ApplyAsync("refund", "bob", new { purchase = "first", reference = "f1" });

        await shop.ApplyAsync("refund", "bob", new { purchase = "second", amount = 1, reference = "f2" });
        await shop.OrderAsync("third", new { member = "bob", amount = 50, refunded = 1 });

        await shop.GetAsync("/reports/summary").Expect(200, "outstanding=88");
    }

    [Theory]
    [InlineData("earn")]
    [InlineData("order")]
    [InlineData("import")]
    public async Task The_bonuses_of_a_late_purchase_expire_as_if_it_had_come_on_time(string entryPoint)
    {
        const string Then = "2024-12-01T10:00:00Z";
        var shop = await ReferredAsync(""" "expiry":{"kind":"rolling","days":30} """);

        await (entryPoint == "earn" ? shop.ApplyAsync(
            "earn", "bob", new { amount = 30, reference = "e", occurredAt = Then })
            : entryPoint == "order" ? shop.OrderAsync("e", new { member = "bob", amount = 30, placedAt = Then })
            : (Task)shop.ImportAsync($"member,date,amount\nann,2024-11-30,1\nbob,{Then},30"));

        await shop.GetAsync("/members/ann?at=2024-12-31T12:00:00Z").Expect(200, "balance.available=500");
        await shop.GetAsync("/reports/summary").Expect(200, "outstanding=0");
        await shop.AssertLedgerAgreesAsync();
    }

    [Theory]
    [InlineData("bob", "new", 580)]
    [InlineData("new", "bob", 580)]
    [InlineData("bob", "customer", 31)]
    [InlineData("customer", "bob", 31)]
    [InlineData("bob", "ann", 30)]
    [InlineData("cy", "ann", 30)]
    public async Task A_merge_keeps_an_unpaid_referral_only_if_it_could_still_be_named(
        string to, string from, int total)
    {
        var shop = await ReferredAsync();
        await shop.EnrolAsync("new", new { });
        await shop.EnrolAsync("cy", new { referredBy = "bob" });
        await (to == "customer" || from == "customer" ? shop.BuyAsync("customer", 1, "old") : Task.CompletedTask);
        await shop.ApplyAsync("merge", to, new { from, reference = "m" });

        await shop.BuyAsync(to, 30, "e");

        await shop.GetAsync("/reports/summary").Expect(200, $"outstanding={total}");
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task Many_friends_at_once_each_pay_their_referrer_once()
    {
        var shop = await ReferredAsync();
        foreach (var friend in Enumerable.Range(0, 8))
        {
            await shop.EnrolAsync($"f{friend}", new { referredBy = "ann" });
        }

        await Task.WhenAll(Enumerable.Range(0, 32).Select(number => number % 4 == 0
            ? shop.BuyAsync("ann", 1, $"e{number}")
            : shop.BuyAsync($"f{number / 4}", 20, $"e{number}")));

        await shop.HasAsync("ann", 4008);
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task A_referrer_is_named_before_the_first_purchase_and_never_in_a_ring()
    {
        var shop = await ReferredAsync();
        await shop.EnrolAsync("cy", new { referredBy = "bob" });
        await shop.BuyAsync("cy", 1, "e");

        foreach (var (member, referredBy) in new[] { ("ann", "cy"), ("ann", "ann"), ("cy", "ann"), ("di", "nobody") })
        {
            await shop.PutAsync($"/members/{member}", new { referredBy }).Expect(422, "code=referral_refused");
        }

        await shop.EnrolAsync("cy", new { referredBy = "bob" }, "profile.referredBy=bob");
        await shop.EnrolAsync("di", new { });
        var both = await shop.RaceAsync(
            0,
            () => shop.PutAsync("/members/ann", new { referredBy = "di" }),
            () => shop.PutAsync("/members/di", new { referredBy = "ann" }));
        Assert.Equal([200, 422], both.Select(reply => reply.Status).Order());
    }

    private static async Task VisitAsync(Shop shop)
    {
        while ((await shop.HandleAsync(new ProcessDueMembers())).Value)
        {
        }
    }

    private Task<Shop> OpenAsync(string more = "\"pendingDays\":0") => fixture.OpenAsync($"{{{Bonuses},{more}}}");

    /// <summary>Ann has referred Bob by her code, and neither has a point.</summary>
    private async Task<Shop> ReferredAsync(string more = "\"pendingDays\":0")
    {
        var shop = await OpenAsync(more);
        var code = (await shop.EnrolAsync("ann", new { })).Text("profile.referralCode");
        await shop.EnrolAsync("bob", new { referredBy = code.ToLowerInvariant() }, "profile.referredBy=ann");
        return shop;
    }
}
