namespace LoyaltyPoints.Domain.Tests.Programs;

public sealed class VersionTests
{
    private readonly MemoryShop shop = new("""{"earn":{"points":2}}""");

    [Fact]
    public void A_version_added_to_an_empty_ledger_covers_all_time()
    {
        shop.PutProgram("""{"earn":{"points":3}}""");

        Assert.Equal(30, shop.Ann.Buy(10, at: "1999-01-01").Points.Value);
    }

    [Fact]
    public void A_version_added_after_an_entry_starts_now()
    {
        shop.Ann.Earn(1);

        shop.PutProgram("""{"earn":{"points":3}}""");

        Assert.Equal(20, shop.Ann.Buy(10, at: "2025-01-10T11:59:59.999999Z").Points.Value);
        Assert.Equal(30, shop.Ann.Buy(10).Points.Value);
    }

    [Fact]
    public void The_first_version_covers_earlier_purchases_and_leaves_the_value_of_the_past()
    {
        var draft = Parsed<ProgramRules>("""{"pointValue":"0.05"}""");
        var empty = new Rulebook([], []);

        var saved = empty.With(empty.NextVersion(draft, ledgerIsEmpty: false, At("2025-01-10")));

        Assert.Equal((1, 0), (saved.InForceAt(At("2020-01-01")).Version, saved.ValuingAt(At("2020-01-01")).Version));
    }

    [Theory]
    [InlineData("2025-01-31T23:59:59Z", 1)]
    [InlineData("2025-02-01", 4)]
    [InlineData("2025-03-01", 2)]
    public void The_version_in_force_is_the_last_to_start_and_of_two_the_newer(string at, int version)
    {
        shop.PutProgram("""{"effectiveFrom":"2025-03-01T00:00:00Z"}""");
        shop.PutProgram("""{"effectiveFrom":"2025-02-01T00:00:00Z"}""");
        shop.PutProgram("""{"effectiveFrom":"2025-02-01T00:00:00Z"}""");

        Assert.Equal(version, shop.Rulebook.InForceAt(At(at)).Version);
    }

    [Fact]
    public void Points_earned_before_a_new_version_keep_their_expiry()
    {
        shop.Ann.Buy(10);

        shop.PutProgram("""{"expiry":{"kind":"rolling","days":1}}""");
        shop.Ann.Buy(7);
        shop.Now = At("2030-01-01");

        Assert.Equal(new ModelBalance(20), shop.Ann.Balance);
    }

    [Theory]
    [InlineData("usd", null)]
    [InlineData("CHF", RefusalCode.CurrencyMismatch)]
    public void Earning_takes_only_the_programs_currency_in_any_case(string currency, RefusalCode? refusal) =>
        Assert.Equal(refusal, shop.Ann.Earn(new Purchase { Amount = new(1), Currency = currency }).Refusal?.Code);

    [Theory]
    [InlineData("2025-01-10T11:59Z", 1)]
    [InlineData("2025-01-10T12:00Z", 2)]
    public void A_backdated_version_values_points_only_from_when_it_was_added(string at, int version)
    {
        shop.Ann.Earn(1);

        shop.PutProgram("""{"effectiveFrom":"2025-01-01T00:00:00Z"}""");

        Assert.Equal((2, version), (shop.Rulebook.InForceAt(At(at)).Version, shop.Rulebook.ValuingAt(At(at)).Version));
    }
}
