namespace LoyaltyPoints.Domain.Tests.Accounts;

/// <summary>Each shop starts on 10 January 2025, and most change their rule on 1 March.</summary>
public sealed class ExpiryChangeTests
{
    private const string Never = """{"kind":"never"}""";
    private const string YearEnd = """{"kind":"calendar","yearsAfter":0}""";
    private const string Rolling3 = """{"kind":"rolling","months":3}""";
    private const string Rolling6 = """{"kind":"rolling","months":6}""";
    private const string Idle3 = """{"kind":"inactivity","months":3}""";
    private const string Idle6 = """{"kind":"inactivity","months":6}""";

    [Theory]
    [InlineData(Rolling3, Never, "extend", null)]
    [InlineData(Rolling3, Rolling6, "extend", "2025-07-11")]
    [InlineData(Rolling3, YearEnd, "extend", "2026-01-01")]
    [InlineData(Rolling3, Idle6, "extend", "2025-07-11")]
    [InlineData(Rolling6, Rolling3, "extend", "2025-07-11")]
    [InlineData(Rolling6, Idle3, "extend", "2025-07-11")]
    [InlineData(YearEnd, Rolling6, "extend", "2026-01-01")]
    [InlineData(Idle3, Idle6, "extend", "2025-07-11")]
    [InlineData(Idle3, """{"kind":"inactivity","days":91}""", "extend", "2025-04-12")]
    [InlineData(Idle3, Rolling6, "extend", "2025-07-11")]
    [InlineData(Idle3, Never, "extend", null)]
    [InlineData(Idle6, Idle3, "extend", "2025-07-11")]
    [InlineData(Idle6, Rolling3, "extend", "2025-07-11")]
    [InlineData(Never, Rolling3, "extend", null)]
    [InlineData(Never, Idle3, "extend", null)]
    [InlineData(Rolling3, Never, "keep", "2025-04-11")]
    [InlineData(Never, Rolling3, "apply", "2025-06-02")]
    [InlineData(Never, Idle3, "apply", "2025-06-02")]
    [InlineData(Idle6, YearEnd, "apply", "2026-01-01")]
    [InlineData(YearEnd, Rolling3, "apply", "2025-06-02")]
    [InlineData(Idle3, Never, "apply", null)]
    public void A_change_gives_an_earn_the_same_expiry_whether_it_arrives_before_or_after(
        string from, string to, string reach, string? expiry)
    {
        var shop = new MemoryShop(Program(from));
        shop.Ann.Earn(100);
        Change(shop, to, reach);
        shop.Now = At("2025-03-05");
        shop.Bob.Earn(100, at: "2025-01-10T12:00Z");

        Assert.All([shop.Ann, shop.Bob], member =>
        {
            Assert.Equal(100, member.Total);
            Assert.Equal(expiry is null ? [] : [(100, At(expiry))], member.Expiring);
        });
    }

    [Theory]
    [InlineData(Idle3, Rolling6)]
    [InlineData(Rolling6, Idle3)]
    public void Between_a_date_and_inactivity_points_last_until_the_later(string from, string to)
    {
        var shop = new MemoryShop(Program(from));
        shop.Ann.Earn(100);
        Change(shop, to);
        shop.Ann.Redeem(1);
        Assert.Equal([(99, At("2025-07-11"))], shop.Ann.Expiring);

        shop.Now = At("2025-05-20");
        shop.Ann.Redeem(1);
        Assert.Equal([(98, At("2025-08-21"))], shop.Ann.Expiring);
    }

    [Theory]
    [InlineData("extend")]
    [InlineData("apply")]
    public void Expired_points_and_an_own_expiry_stand_also_after_a_transfer(string reach)
    {
        var shop = new MemoryShop(Program(Rolling3));
        shop.Ann.Earn(7, at: "2024-11-30");
        shop.Bob.Earn(50, expiresAt: "2025-04-11");
        shop.Bob.Earn(30);
        shop.Bob.Transfer(shop.Ann, 60);
        Change(shop, Never, reach, on: "2025-03-01T00:00Z");

        Assert.Equal(60, shop.Ann.Total);
        Assert.Equal([(50, At("2025-04-11"))], shop.Ann.Expiring);
    }

    [Fact]
    public void Transferred_points_count_from_their_purchase()
    {
        var shop = new MemoryShop(Program(Rolling3));
        shop.Ann.Earn(100);
        shop.Now = At("2025-02-20");
        shop.Ann.Transfer(shop.Bob, 100);
        shop.Bob.Transfer(shop["cy"], 100);
        Change(shop, Rolling6);

        Assert.Equal([(100, At("2025-07-11"))], shop["cy"].Expiring);
    }

    [Fact]
    public void Points_that_were_held_or_spent_at_the_change_return_under_the_new_rule()
    {
        var shop = new MemoryShop(Program(Rolling3));
        shop.Ann.Earn(100);
        shop.Ann.Hold(60, At("2025-05-01"));
        var spend = shop.Ann.Redeem(40).Value;
        Change(shop, Rolling6);
        shop.Now = At("2025-06-01");
        shop.Ann.Reverse(spend);

        Assert.Equal([(100, At("2025-07-11"))], shop.Ann.Expiring);
        Assert.DoesNotContain(shop.Ann.Entries, entry => entry.Type == EntryType.Expire);
    }

    [Fact]
    public void Points_that_would_have_expired_while_pending_wait_their_whole_time()
    {
        var shop = new MemoryShop($$"""{"pendingDays":120,"expiry":{{Rolling3}}}""");
        shop.Ann.Earn(100);
        Change(shop, Never);

        Assert.Equal(100, shop.Ann.HistoryAt(At("2025-05-10T11:59Z"))!.Balance.Pending.Value);
        Assert.Equal(100, shop.Ann.HistoryAt(At("2025-05-10T12:00Z"))!.Balance.Available.Value);
    }

    [Fact]
    public void A_listed_balance_counts_from_its_list()
    {
        var shop = new MemoryShop(Program(Idle3));
        shop.Ann.Earn(5, at: "2024-12-01");
        Change(shop, Idle6);
        shop.Ann.List(80, "2025-01-05");

        Assert.Equal([(80, At("2025-07-06"))], shop.Ann.Expiring);
    }

    [Theory]
    [InlineData("apply", "apply", "2025-09-02")]
    [InlineData("apply", null, "2025-09-02")]
    [InlineData("keep", null, "2025-04-11")]
    [InlineData("keep", "keep", "2025-04-11")]
    [InlineData("keep", "extend", "2025-07-11")]
    [InlineData("extend", "apply", "2025-10-02")]
    public void The_same_rule_moves_points_again_only_if_it_is_asked_to_reach_further(
        string first, string? second, string expiry)
    {
        var shop = new MemoryShop(Program(Rolling3));
        shop.Ann.Earn(100);
        Change(shop, Rolling6, first);
        Change(shop, Rolling6, second, on: "2025-04-01");
        Change(shop, Rolling6, second, on: "2025-04-02");

        Assert.Equal([(100, At(expiry))], shop.Ann.Expiring);
    }

    [Fact]
    public void A_rule_that_was_applied_to_an_empty_ledger_moves_nothing_when_it_is_sent_back()
    {
        var shop = new MemoryShop($$"""{"expiry":{{Rolling3}},"existingPoints":"apply"}""");
        shop.Ann.Earn(100);
        Change(shop, Rolling3, "apply");

        Assert.Equal([(100, At("2025-04-11"))], shop.Ann.Expiring);
    }

    [Theory]
    [InlineData("America/New_York", 4)]
    [InlineData("Asia/Tokyo", 0)]
    public void A_new_zone_can_lengthen_the_last_day_but_restarts_nothing(string zone, int hoursLonger)
    {
        var shop = new MemoryShop();
        shop.Ann.Earn(100);
        Change(shop, Rolling3, "apply");
        shop.Bob.Earn(100);
        shop.Now = At("2025-04-01");
        shop.PutProgram($$"""{"timeZone":"{{zone}}","expiry":{{Rolling3}},"existingPoints":"apply"}""");

        Assert.Equal([(100, At("2025-06-02"))], shop.Ann.Expiring);
        Assert.Equal([(100, At("2025-06-02").AddHours(hoursLonger))], shop.Bob.Expiring);
    }

    [Fact]
    public void A_backdated_version_counts_from_when_it_was_saved()
    {
        var shop = new MemoryShop();
        shop.Ann.Earn(100);
        Change(shop, Rolling3, "apply", start: "2024-01-01");

        Assert.Equal([(100, At("2025-06-02"))], shop.Ann.Expiring);
    }

    [Fact]
    public void A_scheduled_version_moves_points_at_its_start_unless_it_is_replaced()
    {
        var shop = new MemoryShop(Program(Rolling3));
        shop.Ann.Earn(100);
        Change(shop, Never, start: "2025-04-01");
        Assert.Equal([(100, At("2025-04-11"))], shop.Ann.Expiring);
        Assert.Equal(100, shop.Ann.HistoryAt(At("2026-01-01"))!.Balance.Available.Value);

        Change(shop, Rolling3, start: "2025-04-01");
        Assert.Equal(0, shop.Ann.HistoryAt(At("2026-01-01"))!.Balance.Available.Value);
    }

    [Fact]
    public void Versions_that_were_stored_without_a_choice_move_nothing_also_when_saved_again()
    {
        var first = Parsed<ProgramRules>(Program(Rolling3)) with { Version = 1 };
        var stored = new Rulebook([first, new() { Version = 2, EffectiveFrom = At("2025-02-01") }], []);

        var again = stored.With(stored.NextVersion(new ProgramRules(), ledgerIsEmpty: false, At("2025-03-01")));

        Assert.Empty(again.ExpiryChanges);
    }

    [Fact]
    public void What_an_instance_did_before_it_saw_the_change_is_put_right()
    {
        var shop = new MemoryShop(Program(Rolling3));
        shop.Ann.Earn(100);
        shop.Now = At("2025-04-11T00:00:01Z");
        shop.Ann.Earn(5);
        Change(shop, Never, on: "2025-04-10T23:59:59Z");
        shop.Now = At("2025-04-12");

        Assert.Equal(105, shop.Ann.Total);
        Assert.Empty(shop.Ann.Expiring);
    }

    private static string Program(string rule) => $$"""{"expiry":{{rule}}}""";

    private static void Change(
        MemoryShop shop, string rule, string? reach = null, string on = "2025-03-01T12:00Z", string? start = null)
    {
        shop.Now = At(on);
        var choice = reach is null ? "" : $$""","existingPoints":"{{reach}}" """;
        var from = start is null ? "" : $$""","effectiveFrom":"{{start}}T00:00:00Z" """;
        shop.PutProgram($$"""{"expiry":{{rule}}{{choice}}{{from}}}""");
    }
}
