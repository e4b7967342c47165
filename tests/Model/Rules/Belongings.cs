namespace LoyaltyPoints.Model.Rules;

/// <summary>A lot.</summary>
internal sealed class Pile
{
    public required DateTimeOffset Born { get; init; }

    public required long Left { get; set; }

    /// <summary>What expired and has not yet been set against a refund.</summary>
    public long Expired { get; set; }

    public DateTimeOffset? PendingUntil { get; set; }

    public DateTimeOffset? FixedEnd { get; init; }

    public IdleRule? Idle { get; init; }
}

/// <summary>Expiry by inactivity, as the program had it when a lot was earned.</summary>
internal sealed record IdleRule(Lifetime Period, string Zone);

/// <summary>A purchase, and how much of it is not refunded.</summary>
/// <param name="PointsFor">What an amount earns on the purchase's terms.</param>
internal sealed record Sale(string Reference, Pile Pile, int Month, Func<decimal, long> PointsFor)
{
    /// <summary>Null for an earn of plain points.</summary>
    public decimal? AmountLeft { get; set; }

    public long Kept { get; set; }

    public bool IsRefundedInFull { get; set; }
}

/// <summary>A redemption or a hold.</summary>
/// <param name="Points">The lot of each single point that is still out, in the order taken.</param>
internal sealed record Taking(string Reference, List<Pile> Points, DateTimeOffset? LapsesAt = null);
