using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>
/// What the rules know of a member beyond their entries. It is stored on the account, so that an operation needs no
/// other row or lock. It holds no personal text, and its property names are a stored format.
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

    /// <summary>Whether a shop's customer controls the account without proof, as all in it came from them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasProvisionalController { get; init; }

    /// <summary>When the member closed their own account. It earns on, to pay any debt, until it is erased.</summary>
    public DateTimeOffset? LeftAt { get; init; }

    /// <summary>Sessions and tokens from before this time have ended.</summary>
    public DateTimeOffset? SignedOutAt { get; init; }

    /// <summary>The account of the member who referred this one.</summary>
    public Guid? Referrer { get; init; }

    /// <summary>The referral that was paid. Only a merge makes it several.</summary>
    public IReadOnlyList<PaidReferral>? Referrals { get; init; }

    /// <summary>Neither blocked, nor closed by the member.</summary>
    [JsonIgnore]
    public bool IsActive => !IsBlocked && LeftAt is null;

    /// <summary>A list replaces the tier of an earlier list, and one that staff set only by a higher one.</summary>
    internal Membership Listed(DateTimeOffset at, TierGrant? tier, TierRule tiers) => this with
    {
        ListedAt = at,
        ListedTier = tier,
        Tier = Tier == ListedTier ? tier : Better(Tier, tier, tiers, at),
    };

    /// <summary>
    /// Each bonus counts as paid if either account had it, and the better tier is kept. The member has left only if
    /// they closed both.
    /// </summary>
    internal Membership Absorb(Membership other, TierRule tiers, DateTimeOffset now) => new()
    {
        IsBlocked = IsBlocked || other.IsBlocked,
        Tier = Better(Tier, other.Tier, tiers, now),
        ListedAt = ListedAt is { } listed ? Instant.Latest(listed, other.ListedAt) : other.ListedAt,
        ListedTier = Better(ListedTier, other.ListedTier, tiers, now),
        HasSignedUp = HasSignedUp || other.HasSignedUp,
        BirthdayYear = Math.Max(BirthdayYear, other.BirthdayYear),
        LeftAt = other.LeftAt is null || LeftAt is null ? null : Instant.Latest(LeftAt.Value, other.LeftAt),
        SignedOutAt = SignedOutAt is { } signedOut ? Instant.Latest(signedOut, other.SignedOutAt) : other.SignedOutAt,
        Referrer = Referrer ?? other.Referrer,
        Referrals = other.Referrals is null ? Referrals : [.. Referrals ?? [], .. other.Referrals],
    };

    private static TierGrant? Better(TierGrant? one, TierGrant? other, TierRule tiers, DateTimeOffset now) =>
        new[] { one, other }.Where(grant => grant is not null && !(grant.Until <= now))
            .MaxBy(grant => (tiers.Find(grant!.Name)?.Threshold.Value, grant.Until ?? DateTimeOffset.MaxValue));
}

/// <summary>The bonuses paid for a referred friend's purchase, with the rule of that time.</summary>
/// <param name="Purchase">The purchase that qualified.</param>
/// <param name="IsBack">Whether the bonuses were taken back, since too little of that purchase is left.</param>
public sealed record PaidReferral(Reference Purchase, ReferralRule Rule, bool IsBack = false)
{
    public PaidBonus? Friend { get; init; }

    public PaidBonus? Referrer { get; init; }

    /// <summary>The latest other purchase to qualify. It takes over if an earlier refund of this one arrives.</summary>
    public LaterPurchase? Later { get; init; }

    /// <summary>When the purchase was made. Null if release 0.2.0 stored it.</summary>
    public DateTimeOffset? At { get; init; }

    /// <summary>When the bonuses were taken back.</summary>
    public DateTimeOffset? BackAt { get; init; }

    /// <summary>Whether the bonuses were held then, so that another purchase of that time cannot earn them.</summary>
    internal bool WasActiveAt(DateTimeOffset time) => time >= At && time < BackAt;

    /// <summary>The referral after a change to its own purchase, or to another one.</summary>
    internal PaidReferral After(PurchaseChange change)
    {
        var (purchase, at) = (change.Purchase, change.At);
        return (IsOwn: purchase == Purchase, Qualifies: Rule.IsMetBy(change.After)) switch
        {
            (true, false) when IsBack => this,
            (true, false) when Later?.At > at => this with { Purchase = Later.Purchase, At = Later.At, Later = null },
            (true, var qualifies) => this with { IsBack = !qualifies, BackAt = qualifies ? null : at },
            (false, false) => Later?.Purchase == purchase ? this with { Later = null } : this,
            (false, true) when Rule.IsMetBy(change.Before) => this,
            (false, true) when at < At =>
                this with { Purchase = purchase, At = at, Later = Later ?? new(Purchase, At.Value) },
            (false, true) => Later?.At >= at ? this : this with { Later = new(purchase, at) },
        };
    }
}

public sealed record LaterPurchase(Reference Purchase, DateTimeOffset At);

/// <summary>What is needed to take a bonus back, and to give it again.</summary>
public sealed record PaidBonus(BonusKind Kind, Guid Account, Guid Entry, Points Points, DateTimeOffset At);

/// <summary>A purchase's amount for one member, before and after a change.</summary>
public readonly record struct PurchaseChange(Reference Purchase, Money Before, Money After, DateTimeOffset At);
