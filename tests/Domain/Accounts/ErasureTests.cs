namespace LoyaltyPoints.Domain.Tests.Accounts;

public sealed class ErasureTests
{
    private readonly MemoryShop shop = new();

    public ErasureTests() => shop.Ann.Earn(30, expiresAt: "2025-09-01");

    [Fact]
    public void Erasing_forfeits_available_pending_and_held_points_and_leaves_nothing_due()
    {
        shop.Ann.Hold(12);
        shop.PutProgram("""{"pendingDays":1}""");
        shop.Ann.Earn(7);

        var entry = shop.Ann.Erase();

        var state = shop.Store.Accounts[entry.AccountId];
        Assert.Equal((EntryType.Erase, -37, shop.Now), entry.InBrief());
        Assert.Equal((null, null, default), (state.Member, state.NextDueAt, state.Balance));
        Assert.Empty(shop.Store.Holds);
    }

    [Fact]
    public void Erasing_a_member_in_debt_writes_the_debt_off()
    {
        shop.Ann.Refund(null, 41);

        Assert.Equal(11, shop.Ann.Erase().Points.Value);
    }

    [Fact]
    public void Erasing_without_every_lot_loaded_throws() =>
        Assert.Throws<NotLoadedException>(() => shop.Ann.Load().Erase(shop.Now));

    [Fact]
    public void Adjusting_an_erased_account_throws()
    {
        var account = new Account(shop.Store.Accounts[shop.Ann.Erase().AccountId]);

        Assert.Throws<InvalidOperationException>(() => account.Adjust(new(1), shop.Rulebook, OriginOf("x"), shop.Now));
    }
}
