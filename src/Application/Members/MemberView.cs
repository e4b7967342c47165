using System.Text.Json.Serialization;
using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Application.Members;

/// <summary>A member's standing.</summary>
/// <param name="Id">After a merge, the id of the member who remains.</param>
/// <param name="Tier">The name of the tier, or null.</param>
/// <param name="TierCredit">The points earned, or the whole units spent, that count toward tiers.</param>
/// <param name="NextTier">Null at the top.</param>
/// <param name="Expiring">The next 25 times at which points expire. Held points are not among them.</param>
public sealed record MemberView(
    MemberId Id,
    Balance Balance,
    string? Tier,
    Points TierCredit,
    NextTier? NextTier,
    IReadOnlyList<ExpiringPoints> Expiring)
{
    /// <summary>The exact spend that counts. Left out unless tiers count spend.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Money? TierSpend { get; init; }

    /// <summary>When the tier ends, if it is only kept by grace or was set by staff until then.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? TierUntil { get; init; }

    /// <summary>Left out for a member who is only an id.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ProfileView? Profile { get; init; }

    internal static MemberView Of(MemberId id, Balance balance, TierStatus tier, IReadOnlyList<ExpiringPoints> expiring)
    {
        var next = tier.Next is { } level
            ? new NextTier(level.Name, level.Threshold, level.Threshold - tier.Credit)
            {
                SpendToGo = new Money(level.Threshold.Value) - tier.Spend,
            }
            : null;
        return new MemberView(id, balance, tier.Level?.Name, tier.Credit, next, expiring)
        {
            TierSpend = tier.Spend,
            TierUntil = tier.Until,
        };
    }
}

/// <summary>The next tier up, and how far off it is.</summary>
/// <param name="PointsToGo">Where tiers count spend, the money to go, rounded up to a whole unit.</param>
public sealed record NextTier(string Name, Points Threshold, Points PointsToGo)
{
    /// <summary>Left out unless tiers count spend.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Money? SpendToGo { get; init; }

    /// <summary>How far off it is, as a sentence. Only in a member's own account.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Description { get; init; }
}
