namespace LoyaltyPoints.Domain.Accounts;

/// <summary>
/// The amounts that earned in one currency, net of refunds. An account keeps this only while tiers count spend, and
/// <see cref="SpendHistory"/> can always rebuild it. Its property names are a stored format.
/// </summary>
/// <param name="Months">By month, such as 202503. A month that comes to zero is left out.</param>
public sealed record MonthlySpend(string Currency, IReadOnlyDictionary<int, decimal> Months)
{
    internal static MonthlySpend None(string currency) => new(currency, new Dictionary<int, decimal>());

    internal bool IsSameAs(MonthlySpend other) =>
        Currency == other.Currency && Months.ToHashSet().SetEquals(other.Months);

    /// <returns>Null if the entry alone does not tell what changed.</returns>
    internal MonthlySpend? After(LedgerEntry entry, Explanation why) => entry.Type switch
    {
        EntryType.Merge or EntryType.Erase => null,
        _ when SpendHistory.MayRebook(entry, why) => null,
        _ when why.Amount is null => this,

        // An order's entries state its whole amount. Only the first, which claims the reference, has none before it.
        _ when why.Order is not null && entry is not { Type: EntryType.Earn, Fingerprint: not null } => null,
        _ => With(why.Currency, why.TierCredit![0].Month, SpendHistory.SignedAmount(entry, why)),
    };

    internal MonthlySpend With(string? currency, int month, decimal change)
    {
        if (currency != Currency || change == 0)
        {
            return this;
        }

        Dictionary<int, decimal> months = new(Months) { [month] = Months.GetValueOrDefault(month) + change };
        if (months[month] == 0)
        {
            months.Remove(month);
        }

        return this with { Months = months };
    }
}
