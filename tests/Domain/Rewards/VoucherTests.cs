using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Domain.Tests.Rewards;

public sealed class VoucherTests
{
    private static readonly Reference Sale = Reference.Restore("s1"), Other = Reference.Restore("s2");
    private static readonly DateTimeOffset End = At("2025-01-13");

    private readonly Voucher issued = Issue(connector: null);

    [Fact]
    public void Its_points_are_due_back_from_the_end_of_its_last_day_unless_it_was_used()
    {
        Assert.True(issued.At(End.AddTicks(-10)) is { Status: VoucherStatus.Issued, IsClosed: false, EndedAt: null });
        Assert.True(issued.At(End) is { Status: VoucherStatus.Expired, IsClosed: true });
        Assert.Equal(End, issued.At(End.AddDays(1)).EndedAt);
        Assert.True(issued.UsedBy(Sale).At(End) is { Status: VoucherStatus.Used, IsClosed: false });
    }

    [Fact]
    public void A_till_may_use_it_once_and_repeat_that()
    {
        var used = issued.Use(Sale).Value;

        Assert.Equal([Sale], used.Use(Sale).Value.Uses);
        Assert.Equal(RefusalCode.VoucherUsed, used.Use(Other).Refusal?.Code);
        Assert.Equal(RefusalCode.VoucherClosed, issued.Cancel().Use(Sale).Refusal?.Code);
    }

    [Fact]
    public void A_use_outweighs_closing_in_either_order_until_no_sale_uses_it()
    {
        var twice = issued.UsedBy(Sale).Cancel().UsedBy(Other);

        Assert.Equal(VoucherStatus.Used, issued.Cancel().UsedBy(Sale).Status);
        Assert.Equal(VoucherStatus.Used, twice.NotUsedBy(Sale).Status);
        Assert.Equal(VoucherStatus.Cancelled, twice.NotUsedBy(Sale).NotUsedBy(Other).At(End).Status);
    }

    [Fact]
    public void A_shops_code_is_prepared_first_and_a_closed_one_stays_closed()
    {
        var preparing = Issue("web");

        Assert.True(preparing is { Status: VoucherStatus.Preparing, IsOpen: true });
        Assert.Equal(VoucherStatus.Issued, preparing.Ready().Status);
        Assert.Equal(VoucherStatus.Cancelled, preparing.Cancel().Ready().Status);
    }

    [Fact]
    public void It_is_reversed_only_whole_and_unused()
    {
        Assert.Null(issued.RefuseReversing(null) ?? issued.RefuseReversing(new(50)));
        Assert.Equal(RefusalCode.RedemptionOutOfRange, issued.RefuseReversing(new(49))?.Code);
        Assert.Equal(RefusalCode.VoucherUsed, issued.UsedBy(Sale).RefuseReversing(null)?.Code);
    }

    private static Voucher Issue(string? connector) => Voucher.Issue(
        new Reward { Id = "five", Points = new(50), Voucher = new() { ValidDays = 2, Connector = connector } },
        Guid.NewGuid(),
        Reference.Restore("r1"),
        new ProgramRules(),
        At("2025-01-10T12:00Z"));
}
