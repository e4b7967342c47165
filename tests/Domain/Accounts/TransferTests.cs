namespace LoyaltyPoints.Domain.Tests.Accounts;

public sealed class TransferTests
{
    private readonly MemoryShop shop = new();

    public TransferTests()
    {
        shop.Ann.Earn(10, expiresAt: "2025-02-01");
        shop.Ann.Earn(20, expiresAt: "2025-09-01");
        shop.Bob.Earn(5);
    }

    [Fact]
    public void Transferring_keeps_each_points_expiry_whatever_the_program_says_now()
    {
        shop.PutProgram("""{"pendingDays":5,"expiry":{"kind":"rolling","days":1}}""");

        shop.Ann.Transfer(shop.Bob, 14);

        Assert.Equal(new ModelBalance(19), shop.Bob.Balance);
        Assert.Equal([(10, At("2025-02-01")), (4, At("2025-09-01"))], shop.Bob.Expiring);
    }

    [Fact]
    public void Transferring_writes_two_linked_entries_of_which_the_senders_claims_the_reference()
    {
        var sent = shop.Ann.Transfer(shop.Bob, 14).Value;

        var received = shop.Bob.Entries[^1];
        Assert.Equal((-14, 14), (sent.Points.Value, received.Points.Value));
        Assert.Equal((sent.Id, sent.Reference), (received.ParentId, received.Reference));
        Assert.NotNull(sent.Fingerprint);
        Assert.Null(received.Fingerprint);
    }

    [Fact]
    public void Transferring_too_much_or_to_oneself_is_refused()
    {
        Assert.Equal(RefusalCode.InsufficientPoints, shop.Ann.Transfer(shop.Bob, 31).Refusal?.Code);
        Assert.Equal(RefusalCode.InvalidRequest, shop.Ann.Transfer(shop.Ann, 1).Refusal?.Code);
    }
}
