using System.Text.Json.Serialization;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>
/// What the rules of points know of a member beyond their entries. It lies on the account, so that its lock guards it
/// and an operation needs no other row. It holds no personal text, and its property names are a stored format.
/// </summary>
public sealed record Membership
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsBlocked { get; init; }

    public TierGrant? Tier { get; init; }

    /// <summary>The time of the member's latest listed balance.</summary>
    public DateTimeOffset? ListedAt { get; init; }

    /// <summary>The tier that came with it. While <see cref="Tier"/> equals this, staff have set no other.</summary>
    public TierGrant? ListedTier { get; init; }

    /// <summary>Whether the moment for a sign-up bonus has passed, whether or not the program had one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasSignedUp { get; init; }

    /// <summary>The latest year for which a birthday bonus was paid.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int BirthdayYear { get; init; }

    /// <summary>
    /// Whether a shop's customer controls the account without proof, because nothing has reached it from elsewhere.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasProvisionalController { get; init; }

    /// <summary>The account of the member who referred this one.</summary>
    public Guid? Referrer { get; init; }

    /// <summary>The referral that was paid. Only a merge makes it several.</summary>
    public IReadOnlyList<PaidReferral>? Referrals { get; init; }

    /// <summary>A list replaces the tier of an earlier list, and one that staff set only by a higher one.</summary>
    internal Membership Listed(DateTimeOffset at, TierGrant? tier, TierRule tiers) => this with
    {
        ListedAt = at,
        ListedTier = tier,
        Tier = Tier == ListedTier ? tier : Better(Tier, tier, tiers, at),
    };

    /// <summary>One person has had whatever either account had, and keeps the better of two tiers.</summary>
    internal Membership Absorb(Membership other, TierRule tiers, DateTimeOffset now) => new()
    {
        IsBlocked = IsBlocked || other.IsBlocked,
        Tier = Better(Tier, other.Tier, tiers, now),
        ListedAt = ListedAt is { } listed ? Instant.Latest(listed, other.ListedAt) : other.ListedAt,
        ListedTier = Better(ListedTier, other.ListedTier, tiers, now),
        HasSignedUp = HasSignedUp || other.HasSignedUp,
        BirthdayYear = Math.Max(BirthdayYear, other.BirthdayYear),
        Referrer = Referrer ?? other.Referrer,
        Referrals = other.Referrals is null ? Referrals : [.. Referrals ?? [], .. other.Referrals],
    };

    private static TierGrant? Better(TierGrant? one, TierGrant? other, TierRule tiers, DateTimeOffset now) =>
        new[] { one, other }.Where(grant => grant is not null && !(grant.Until <= now))
            .MaxBy(grant => (tiers.Find(grant!.Name)?.Threshold.Value, grant.Until ?? DateTimeOffset.MaxValue));
}

/// <summary>The bonuses that a friend's purchase brought, on the rule of that time.</summary>
/// <param name="Purchase">The one that they stand on, or did until they went back.</param>
public sealed record PaidReferral(Reference Purchase, ReferralRule Rule, bool IsBack = false)
{
    public PaidBonus? Friend { get; init; }

    public PaidBonus? Referrer { get; init; }

    /// <summary>The latest other purchase to reach the minimum, in case word of this one's fall comes late.</summary>
    public LaterPurchase? Later { get; init; }

    /// <summary>When the purchase that they stand on was made. Release 0.2.0 did not note it.</summary>
    public DateTimeOffset? At { get; init; }

    /// <summary>When they went back, while they are.</summary>
    public DateTimeOffset? BackAt { get; init; }

    /// <summary>
    /// Whether they stood on that purchase at some time, so that another of then could not bring them.
    /// </summary>
    internal bool StoodAt(DateTimeOffset time) => time >= At && time < BackAt;

    internal PaidReferral After(PurchaseChange news) => (news.Purchase == Purchase, Rule.IsMetBy(news.After)) switch
    {
        (true, false) when IsBack => this,
        (true, false) when Later?.At > news.At => this with { Purchase = Later.Purchase, At = Later.At, Later = null },
        (true, var isMet) => this with { IsBack = !isMet, BackAt = isMet ? null : news.At },
        (false, false) => Later?.Purchase == news.Purchase ? this with { Later = null } : this,
        (false, true) when Rule.IsMetBy(news.Before) => this,
        (false, true) when news.At < At =>
            this with { Purchase = news.Purchase, At = news.At, Later = Later ?? new(Purchase, At.Value) },
        (false, true) => Later?.At >= news.At ? this : this with { Later = new(news.Purchase, news.At) },
    };
}

public sealed record LaterPurchase(Reference Purchase, DateTimeOffset At);

/// <summary>What it takes to ask a bonus back, and to give it again.</summary>
public sealed record PaidBonus(BonusKind Kind, Guid Account, Guid Entry, Points Points, DateTimeOffset At);

/// <summary>What a purchase comes to for one member, before and after some news of it.</summary>
/// <param name="At">When that occurred.</param>
public readonly record struct PurchaseChange(Reference Purchase, Money Before, Money After, DateTimeOffset At);
