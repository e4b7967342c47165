namespace LoyaltyPoints.Model.Rules;

/// <summary>One version of a program.</summary>
public sealed record ModelProgram(
    string TimeZone,
    decimal PointValue,
    ModelEarnRule Earn,
    int PendingDays,
    ModelExpiryRule Expiry,
    string Shortfall,
    ModelTiers Tiers,
    DateTimeOffset? EffectiveFrom = null,
    string? ExistingPoints = null)
{
    public static ModelProgram Default { get; } =
        new("UTC", 0.01m, new ModelEarnRule(
            1, 1m, "down", false, null, null), 0, new("never"), "debt", new ModelTiers(null, []));
}

/// <summary>The earn rule.</summary>
public sealed record ModelEarnRule(
    long Points, decimal Per, string Rounding, bool WholeSteps, decimal? MinimumAmount, long? MaximumPoints)
{
    /// <param name="offers">The promotions whose conditions of time and tags the purchase met.</param>
    public long PointsFor(decimal amount, decimal tierMultiplier, IEnumerable<ModelPromotion> offers)
    {
        if (amount < MinimumAmount)
        {
            return 0;
        }

        var matching = offers.Where(offer => amount >= (offer.MinimumAmount ?? 0)).ToList();
        var counted = WholeSteps ? amount - (amount % Per) : amount;

        // Dividing last keeps a decimal exact wherever the result is whole or a half.
        var exact = counted * Points * tierMultiplier * (matching.Max(offer => offer.Multiplier) ?? 1) / Per;
        var rounded = Rounding switch
        {
            "down" => Math.Floor(exact),
            "up" => Math.Ceiling(exact),
            _ => Math.Round(exact, MidpointRounding.AwayFromZero),
        };
        return Math.Min((long)rounded + matching.Sum(offer => offer.Bonus ?? 0), MaximumPoints ?? long.MaxValue);
    }
}

/// <summary>The tiers.</summary>
public sealed record ModelTiers(int? WindowMonths, ModelTier[] Levels, string? Basis = null);

/// <summary>One tier.</summary>
public sealed record ModelTier(string Name, long Threshold, decimal Multiplier);
