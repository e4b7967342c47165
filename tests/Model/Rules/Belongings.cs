namespace LoyaltyPoints.Model.Rules;

/// <summary>A lot.</summary>
internal sealed class ModelLot
{
    /// <summary>The reference of the earn that made it, if one did.</summary>
    public string? Purchase { get; init; }

    public required DateTimeOffset Born { get; init; }

    public required long Left { get; set; }

    /// <summary>What expired and has not yet been set against a refund.</summary>
    public long Expired { get; set; }

    public DateTimeOffset? PendingUntil { get; set; }

    /// <summary>Its purchase, which for transferred points is before they were born.</summary>
    public required DateTimeOffset Since { get; init; }

    public required Lifetime Lifetime { get; set; }
}

/// <summary>Points last until the later of a date and the end of an idle period. With neither, for ever.</summary>
/// <param name="IsOwn">The date is an earn's own, and not the program's.</param>
internal sealed record Lifetime(DateTimeOffset? Date, ModelInactivityRule? Idle = null, bool IsOwn = false);

/// <summary>Expiry by inactivity, in the time zone of its program.</summary>
internal sealed record ModelInactivityRule(ModelExpiryRule Period, string Zone);

/// <summary>A purchase, and how much of it is not refunded.</summary>
/// <param name="Buyer">The account that it counts for.</param>
/// <param name="PointsFor">What an amount earns on the purchase's terms.</param>
internal sealed record Sale(
    string Reference, ModelAccount Buyer, DateTimeOffset At, int Month, Func<decimal, long> PointsFor)
{
    /// <summary>Null for an earn of plain points.</summary>
    public decimal? AmountLeft { get; set; }

    /// <summary>Set if it was no purchase but an action.</summary>
    public string? Action { get; init; }

    public long Kept { get; set; }

    public bool IsRefundedInFull { get; set; }
}

/// <summary>Whatever took points: a spend, a hold, or a refund beyond its own lot.</summary>
internal sealed class Withdrawal
{
    /// <summary>A capture gives a hold a new reference, but not a new key.</summary>
    public string? Key { get; init; }

    public string? Reference { get; set; }

    public DateTimeOffset At { get; init; }

    /// <summary>Set while it is a hold.</summary>
    public DateTimeOffset? LapsesAt { get; set; }

    /// <summary>The lot of each single point, in the order taken; null once a refund has the point.</summary>
    public List<ModelLot?> Points { get; } = [];

    /// <summary>What it could not take, and is still a debt.</summary>
    public long Unpaid { get; set; }

    public long Size => Points.Count + Unpaid;
}

/// <summary>One single point of a <see cref="Withdrawal"/>.</summary>
internal readonly record struct WithdrawnPoint(string Key, int Index);
