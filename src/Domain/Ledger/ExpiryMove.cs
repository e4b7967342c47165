namespace LoyaltyPoints.Domain.Ledger;

/// <summary>One lot in a reschedule entry, whose points leave it on the old terms and return on the new.</summary>
public sealed record ExpiryMove(LotShare From, LotShare To)
{
    public Points Points => To.Points;

    /// <summary>Whether the points are now gone sooner, if the member does nothing.</summary>
    public bool IsSooner => To.ExpiresAt < (From.ExpiresAt ?? DateTimeOffset.MaxValue);

    public static List<ExpiryMove> Of(Explanation reschedule) =>
        [.. reschedule.Lots!.Chunk(2).Select(pair => new ExpiryMove(pair[0], pair[^1]))];
}
