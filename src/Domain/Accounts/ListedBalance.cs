namespace LoyaltyPoints.Domain.Accounts;

/// <summary>What a list of balances says of one member.</summary>
/// <param name="List">A digest of the whole list.</param>
public sealed record ListedBalance(string List, Points Points)
{
    public DateTimeOffset? ExpiresAt { get; init; }

    /// <summary>Null if the list has no tiers, and empty if the member has none.</summary>
    public string? Tier { get; init; }

    /// <summary>All the points that the member ever earned.</summary>
    public Points? Lifetime { get; init; }

    /// <summary>Its lot has no real limit, since a redemption from before the list can be reversed into it.</summary>
    internal static Points LotSize => Points.MaxBalance;

    /// <summary>The member's minimum tier credit. The balance counts only if no tier or lifetime is listed.</summary>
    internal Points TierCreditUnder(TierRule tiers)
    {
        if (Lifetime is not { } lifetime)
        {
            return Tier is null ? Points : Points.Zero;
        }

        var listed = tiers.CountsSpend ? null : tiers.Find(Tier);
        return listed?.Threshold < tiers.StatusWith(lifetime).Level?.Threshold ? listed.Threshold : lifetime;
    }

    /// <summary>A tier that the program lacks is kept by its name, and counts once the program has it.</summary>
    internal TierGrant? GrantUnder(TierRule tiers, DateTimeOffset listedAt)
    {
        var name = tiers.Find(Tier)?.Name;
        if (name is null && Lifetime is { } lifetime && tiers is { WindowMonths: not null, CountsSpend: false })
        {
            // Credit alone would not keep the tier: history imported later may date it outside the window.
            name = tiers.StatusWith(lifetime).Level?.Name;
        }

        name ??= Tier;
        DateTimeOffset? until = tiers.WindowMonths is { } months ? listedAt.AddMonths(months) : null;
        return string.IsNullOrEmpty(name) ? null : new TierGrant { Name = name, Until = until };
    }
}
