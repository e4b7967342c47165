namespace LoyaltyPoints.Domain.Stamps;

/// <summary>
/// A member's stamps on all cards. It shares no rule with their points, but is stored in the account's row: one lock
/// then covers both, and stamps cost a sale no query.
/// </summary>
public sealed class StampBook(IReadOnlyList<StampBalance> balances)
{
    public static StampBook Empty { get; } = new([]);

    public IReadOnlyList<StampBalance> Balances => balances;

    public StampBalance Of(int series) => balances.FirstOrDefault(one => one.Series == series) ?? new(series);

    /// <param name="latest">The card as it is now, which decides how many stamps fill it.</param>
    public StampBook Add(StampCardVersion latest, long change) => With(Of(latest.Series).Add(change, latest.Card));

    /// <param name="change">Vouchers issued, or if negative, cancelled.</param>
    public StampBook CountVouchers(int series, long change) =>
        With(Of(series) with { Vouchers = Of(series).Vouchers + change });

    public StampBook Absorb(StampBook other, StampCards cards) => other.Balances.Aggregate(
        this, (book, theirs) => book.With(Of(theirs.Series).Absorb(theirs, cards.Latest(theirs.Series).Card)));

    private StampBook With(StampBalance changed) =>
        new([.. balances.Where(one => one.Series != changed.Series), changed]);
}
