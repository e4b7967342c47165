using System.Text.Json.Serialization;

namespace LoyaltyPoints.Application.Members;

/// <summary>Who a member is, and what staff have set for them.</summary>
/// <param name="ReferredBy">The member who referred them, unless that one was erased.</param>
/// <param name="ReferralCode">What their friends can give as <c>referredBy</c>.</param>
/// <param name="Tier">The least tier that they have, if staff set one.</param>
/// <param name="Unconfirmed">An email that a till added gets no mail. A phone that a shop gave leads nowhere.</param>
/// <param name="OtherIdentifiers">All else that leads to them: shops' customers, and what came with a merge.</param>
public sealed record ProfileView(
    string? Name,
    string? Email,
    string? Phone,
    IReadOnlyList<string> Cards,
    Birthday? Birthday,
    MemberId? ReferredBy,
    string ReferralCode,
    bool Blocked,
    TierGrant? Tier,
    IReadOnlyList<IdentifierKind> Unconfirmed,
    IReadOnlyList<IdentifierView> OtherIdentifiers)
{
    public string? Language { get; init; }

    /// <summary>Whether they agree to promotional mail. Null if they were never asked.</summary>
    public bool? Marketing { get; init; }

    /// <summary>When they gave that answer.</summary>
    public DateTimeOffset? MarketingAt { get; init; }

    public ConsentSource? MarketingSource { get; init; }

    /// <summary>If they have closed their account: when it is erased, unless they owe points then.</summary>
    public DateTimeOffset? ErasureAt { get; init; }

    /// <param name="merged">The ids and referral codes of the members who were merged into this one.</param>
    internal static ProfileView Of(
        Profile profile, Membership membership, MemberId? referrer, IEnumerable<Identifier> merged)
    {
        List<IdentifierKind> unconfirmed = [];
        if (profile.IsEmailUnconfirmed)
        {
            unconfirmed.Add(IdentifierKind.Email);
        }

        if (profile.IsPhoneUnconfirmed)
        {
            unconfirmed.Add(IdentifierKind.Phone);
        }

        var customers = profile.Customers.Select(customer =>
            new IdentifierView(IdentifierKind.ShopCustomer, customer.Alias)
            {
                Control = profile.ControlOf(customer.Alias, membership),
            });
        var others = profile.Merged.Concat(merged).DistinctBy(one => one.Value)
            .Where(one => one.Value != profile.Email)
            .Select(one => new IdentifierView(one.Kind, one.Value));
        return new(
            profile.Name, profile.Email, profile.Phone, profile.Cards, profile.Birthday, referrer, profile.ReferralCode,
            membership.IsBlocked, membership.Tier, unconfirmed, [.. customers, .. others])
        {
            Language = profile.Language,
            Marketing = profile.Marketing,
            MarketingAt = profile.MarketingAt,
            MarketingSource = profile.MarketingSource,
            ErasureAt = profile.ErasureDueAt,
        };
    }
}

/// <summary>A text that leads to a member.</summary>
public sealed record IdentifierView(IdentifierKind Kind, string Value)
{
    /// <summary>For a shop's customer: why they may see the account and spend from it, or "none".</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CustomerControl? Control { get; init; }
}
