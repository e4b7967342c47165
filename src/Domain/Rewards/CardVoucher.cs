namespace LoyaltyPoints.Domain.Rewards;

/// <summary>The stamp card that a voucher is for. Its property names are a stored format.</summary>
/// <param name="Series">See <see cref="StampCardVersion.Series"/>.</param>
/// <param name="Purchase">The purchase with which it was issued, if any.</param>
/// <param name="Price">What the reward costs in points, by which reports value a voucher that has no amount.</param>
public sealed record CardVoucher(string Id, int Series, Reference? Purchase, Points Price)
{
    /// <summary>Such a voucher has no redeem. Its redemption is this, the series, a colon and a random part.</summary>
    public const string Prefix = "stamp-card:";

    public static bool IsRedemption(Reference? reference) =>
        reference?.Value.StartsWith(Prefix, StringComparison.Ordinal) is true;

    public static Voucher Issue(
        StampCardVersion card, Reward reward, Guid account, Reference? purchase, ProgramRules program,
        DateTimeOffset now)
    {
        var redemption = Reference.Restore($"{Prefix}{card.Series}:{Guid.NewGuid():N}");
        var voucher = Voucher.Issue(reward, account, redemption, program, now);
        var paidBy = new CardVoucher(card.Card.Id, card.Series, purchase, reward.Points);
        return voucher with { Terms = voucher.Terms with { Points = Points.Zero, Card = paidBy } };
    }

    /// <summary>
    /// Cancels the vouchers of cards that are no longer full. Open ones go first. An expired one settles only its own
    /// card, or it would pay for a later voucher that was used.
    /// </summary>
    /// <param name="standing">The member's vouchers of the card that are not cancelled, newest first.</param>
    public static List<(Voucher Before, Voucher After)> Withdraw(
        IReadOnlyList<Voucher> standing, long count, DateTimeOffset now) =>
    [
        .. standing.OrderByDescending(voucher => voucher.At(now).IsOpen).Take((int)Math.Min(count, standing.Count))
            .Where(voucher => voucher.Status != VoucherStatus.Used)
            .Select(voucher => (voucher, (voucher with { UnusedStatus = VoucherStatus.Cancelled }).At(now))),
    ];
}
