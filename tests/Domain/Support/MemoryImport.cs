namespace LoyaltyPoints.Domain.Tests.Support;

/// <summary>One member's imported rows. The account is kept from row to row, and each is judged at its time.</summary>
internal sealed class MemoryImport(MemoryShop shop, Account account)
{
    public Result<LedgerEntry> Buy(decimal amount, string at) => Row(
        At(at), (origin, now) => account.Earn(new Purchase { Amount = new(amount) }, shop.Rulebook, origin, now));

    public Result<LedgerEntry> Redeem(long points, string at) =>
        Row(At(at), (origin, now) => account.Redeem(new(points), null, now, overdraw: false, origin, now));

    public Result<LedgerEntry> Adjust(long points, string at) =>
        Row(At(at), (origin, now) => account.Adjust(new(points), shop.Rulebook, origin, now));

    public Result<LedgerEntry> Refund(LedgerEntry? purchase, decimal amount, string at)
    {
        var clawback = shop.ClawbackOf(purchase, amount, points: null, At(at));
        return clawback.Refusal
            ?? Row(At(at), (origin, now) => account.Refund(clawback.Value, now, shop.Rulebook, origin, now));
    }

    public Result<LedgerEntry> Offset(long owed, string refundedAt) => Row(
        At(refundedAt) - Account.OffsetLead,
        (origin, now) => account.OffsetRefund(new(owed), shop.Rulebook, origin, now));

    public Result<LedgerEntry> List(ListedBalance listed, DateTimeOffset asOf) =>
        Row(asOf, (origin, now) => account.SetBalance(listed, shop.Rulebook, origin, now));

    private Result<LedgerEntry> Row(
        DateTimeOffset at, Func<OperationOrigin, DateTimeOffset, Result<LedgerEntry>> operation)
    {
        shop.Store.CatchUp(account, at);
        var result = shop.Store.Run(() => operation(shop.NextOrigin(), at));
        shop.Store.Save(account);
        return result;
    }
}
