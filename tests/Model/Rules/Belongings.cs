namespace LoyaltyPoints.Model.Rules;

/// <summary>A lot.</summary>
internal sealed class Pile
{
    /// <summary>The reference of the earn that made it, if one did.</summary>
    public string? Purchase { get; init; }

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
/// <param name="Buyer">The account that it counts for.</param>
/// <param name="PointsFor">What an amount earns on the purchase's terms.</param>
internal sealed record Sale(string Reference, Person Buyer, DateTimeOffset At, int Month, Func<decimal, long> PointsFor)
{
    /// <summary>Null for an earn of plain points.</summary>
    public decimal? AmountLeft { get; set; }

    public long Kept { get; set; }

    public bool IsRefundedInFull { get; set; }
}

/// <summary>One single point that is out of its lot.</summary>
internal sealed class Point(Pile pile)
{
    public Pile Pile => pile;
}

/// <summary>Whatever took points: a spend, a hold, or a refund beyond its own lot.</summary>
internal class Taking
{
    public string? Reference { get; set; }

    public DateTimeOffset At { get; init; }

    /// <summary>Set while it is a hold.</summary>
    public DateTimeOffset? LapsesAt { get; set; }

    /// <summary>In the order taken.</summary>
    public List<Point> Points { get; } = [];

    /// <summary>What it could not take, and is still a debt.</summary>
    public long Unpaid { get; set; }

    public long Size => Points.Count + Unpaid;
}

/// <summary>A refund, which points that come back may yet make good.</summary>
internal sealed class Claim : Taking
{
    public required Pile? Own { get; init; }

    /// <summary>The points that were out at the refund, and whether the lot of each was then good.</summary>
    public required Dictionary<Point, bool> WasGood { get; init; }

    public long Forgiven { get; set; }
}
