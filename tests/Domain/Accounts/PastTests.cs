namespace LoyaltyPoints.Domain.Tests.Accounts;

/// <summary>Reads of an earlier instant, on 10 January 2025 or later.</summary>
public sealed class PastTests
{
    private const string ThreeDays = """{"expiry":{"kind":"rolling","days":3}}""";

    private readonly MemoryShop shop = new(now: "2025-01-10");

    private MemoryMember Ann => shop.Ann;

    [Fact]
    public void Pending_points_are_available_from_the_instant_that_their_time_is_up()
    {
        shop.PutProgram("""{"pendingDays":2}""");

        Ann.Buy(10, at: "2025-01-07");

        Assert.Equal((new ModelBalance(
            0, Pending: 10), new ModelBalance(10)), (FundsAt("2025-01-08T23:59Z"), FundsAt("2025-01-09")));
    }

    [Fact]
    public void Points_that_paid_a_debt_are_not_about_to_expire()
    {
        Ann.Refund(null, 4);
        Ann.Earn(10, expiresAt: "2025-02-01");

        Assert.Equal([(6, At("2025-02-01"))], ExpiringAt("2025-01-10"));
    }

    [Fact]
    public void Activity_that_had_not_occurred_yet_puts_no_expiry_off()
    {
        shop.PutProgram("""{"expiry":{"kind":"inactivity","days":3}}""");
        Ann.Buy(10);

        Ann.Buy(7, at: "2025-01-08");

        Assert.Equal([(7, At("2025-01-12"))], ExpiringAt("2025-01-09"));
    }

    [Fact]
    public void Points_that_expire_before_a_hold_lapses_are_gone_at_their_own_time()
    {
        shop.PutProgram(ThreeDays);
        Ann.Earn(30);
        Ann.Hold(10, At("2025-01-17"));
        shop.Now = At("2025-01-18");

        shop.Sweep();

        Assert.Equal(new ModelBalance(0, Held: 10), FundsAt("2025-01-14"));
    }

    [Fact]
    public void A_late_earn_takes_the_place_of_the_lot_that_a_hold_drew_on()
    {
        shop.PutProgram(ThreeDays);
        Ann.Buy(10);
        Ann.Hold(10, At("2025-01-11"));
        shop.Now = At("2025-01-11");

        Ann.Buy(10, at: "2025-01-08");

        Assert.Equal([(10, At("2025-01-14"))], ExpiringAt("2025-01-10"));
    }

    [Fact]
    public void A_late_refund_leaves_no_debt_between_an_expiry_and_the_lapse_of_a_hold()
    {
        shop.PutProgram(ThreeDays);
        Ann.Buy(40, at: "2025-01-08");
        Ann.Hold(10, At("2025-01-13"));
        shop.Now = At("2025-01-13");

        Ann.Refund(null, 10, At("2025-01-09"));

        Assert.Equal(new ModelBalance(0, Held: 10), FundsAt("2025-01-12"));
    }

    [Fact]
    public void An_expiry_that_was_corrected_twice_counts_once()
    {
        shop.PutProgram(ThreeDays);
        shop.Orders.Put(Ann.Buy(10, at: "2025-01-04").Reference!.Value.Value, "ann", 30);

        Ann.Refund(null, 10, At("2025-01-02"));

        Assert.Equal((new ModelBalance(0), new ModelBalance(0)), (FundsAt("2025-01-09"), Ann.Balance));
    }

    private ModelBalance FundsAt(string at) => Ann.HistoryAt(At(at))!.Balance.ToFunds();

    private List<(long, DateTimeOffset)> ExpiringAt(string at) => Ann.HistoryAt(At(at))!.Expiring.ToPairs();
}
