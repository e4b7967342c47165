using System.Text.Json.Serialization;
using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Application.Members;

/// <summary>A member's standing.</summary>
/// <param name="Id">After a merge, the id of the member who remains.</param>
/// <param name="Tier">The name of the tier, or null.</param>
/// <param name="TierCredit">The points earned, net of refunds, that count toward tiers.</param>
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
            : null;
        return new MemberView(id, balance, tier.Level?.Name, tier.Credit, next, expiring) { TierUntil = tier.Until };
    }
}

/// <summary>The next tier up, and how far off it is.</summary>
public sealed record NextTier(string Name, Points Threshold, Points PointsToGo);
