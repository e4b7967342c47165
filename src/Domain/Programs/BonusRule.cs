namespace LoyaltyPoints.Domain.Programs;

/// <summary>Points that members get for something other than a purchase. They give no tier credit.</summary>
public sealed record BonusRule
{
    /// <summary>Once, when a member is first enrolled with a name, an email or a phone.</summary>
    public Points? Signup { get; init; }

    /// <summary>Once in a calendar year.</summary>
    public Points? Birthday { get; init; }

    public ReferralRule? Referral { get; init; }

    /// <summary>Null if there is no such bonus.</summary>
    public Points? PointsFor(BonusKind kind)
    {
        var points = kind switch
        {
            BonusKind.Signup => Signup,
            BonusKind.Birthday => Birthday,
            BonusKind.Referrer => Referral?.Referrer,
            BonusKind.Friend => Referral?.Friend,
            _ => null,
        };
        return points is { IsPositive: true } ? points : null;
    }
}

/// <summary>What both get with the friend's first purchase of at least <c>minimumAmount</c>.</summary>
public sealed record ReferralRule
{
    public Points? Referrer { get; init; }

    public Points? Friend { get; init; }

    public Money? MinimumAmount { get; init; }

    internal bool IsMetBy(Money amount) => amount != Money.Zero && !(amount < MinimumAmount);
}

/// <summary>What a bonus is for.</summary>
public enum BonusKind
{
    Signup,
    Birthday,

    /// <summary>A friend whom the member referred made a purchase.</summary>
    Referrer,

    /// <summary>The member was referred, and made a purchase.</summary>
    Friend,

    /// <summary>One of the shop's own actions.</summary>
    Action,
}
