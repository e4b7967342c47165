namespace LoyaltyPoints.Domain.Ledger;

/// <summary>A member's points.</summary>
/// <param name="Available">What can be spent now. Negative while the member is in debt.</param>
/// <param name="Pending">Earned, but not yet available.</param>
/// <param name="Held">Set aside by open holds.</param>
public readonly record struct Balance(Points Available, Points Pending, Points Held)
{
    public Points Total() => Available + Pending + Held;
}
