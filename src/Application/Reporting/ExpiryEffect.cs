namespace LoyaltyPoints.Application.Reporting;

/// <summary>What saving a draft would do to the expiry of the available and pending points that members have.</summary>
/// <param name="Later">Points that would last longer, or never expire.</param>
/// <param name="Sooner">Points that would expire sooner, if their members do nothing.</param>
public sealed record ExpiryEffect(MovedPoints Later, MovedPoints Sooner)
{
    internal ExpiryEffect With(List<ExpiryMove> ofMember) => new(
        Later.With(ofMember.Where(move => !move.IsSooner)), Sooner.With(ofMember.Where(move => move.IsSooner)));
}

/// <summary>So many points of so many members.</summary>
public sealed record MovedPoints(decimal Points = 0, long Members = 0)
{
    internal MovedPoints With(IEnumerable<ExpiryMove> ofMember) =>
        ofMember.Sum(move => move.Points.Value) is > 0 and var sum ? new(Points + sum, Members + 1) : this;
}
