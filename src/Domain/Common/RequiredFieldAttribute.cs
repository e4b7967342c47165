namespace LoyaltyPoints.Domain.Common;

/// <summary>Tells the API's document of a field without which a validator refuses the request.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class RequiredFieldAttribute : Attribute
{
    /// <summary>The properties that can each stand in for it.</summary>
    public string[] Or { get; init; } = [];
}
