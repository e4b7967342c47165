using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Programs;

/// <summary>One version of a tenant's rules of points. Every field has a default.</summary>
public sealed record ProgramRules
{
    /// <summary>Counts from 1; 0 is the default program. The service assigns it and ignores one that is sent.</summary>
    public int Version { get; init; }

    /// <summary>The ISO 4217 code of all amounts.</summary>
    public string Currency { get; init; } = "USD";

    /// <summary>The zone in which days and months are counted.</summary>
    public Zone TimeZone { get; init; } = Zone.Utc;

    /// <summary>What one point costs the shop, for the liability.</summary>
    public Money PointValue { get; init; } = new(0.01m);

    /// <summary>
    /// When this version starts. If left out: now, or all time while the ledger is empty. The first version also covers
    /// earlier purchases that arrive after it is saved.
    /// </summary>
    public DateTimeOffset? EffectiveFrom { get; init; }

    /// <summary>
    /// When this version was added, if that was after its start and the ledger had entries. What was recorded by then,
    /// and the point value and currency of earlier times, stay as they were. One that is sent is ignored.
    /// </summary>
    public DateTimeOffset? BackdatedAt { get; init; }

    /// <summary>
    /// The version that takes over from this one, at its own start, which may have passed. One that is sent is ignored.
    /// </summary>
    public int? SupersededBy { get; init; }

    /// <summary>
    /// True if it replaced a version with the same start before that one took effect. One that is sent is ignored.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? ReplacesScheduled { get; init; }

    public EarnRule Earn { get; init; } = new();

    /// <summary>Earned points can be spent this many times 24 hours after the purchase.</summary>
    public int PendingDays { get; init; }

    public ExpiryRule Expiry { get; init; } = new();

    /// <summary>
    /// What the expiry rule does to points that members already have. If left out: "extend", but points that were kept
    /// stay so while the rule is the same. A stored version without it moves none.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ExistingPoints? ExistingPoints { get; init; }

    /// <summary>How many days before points expire a warning event goes out. With 0, none does.</summary>
    public int ExpiryWarningDays { get; init; } = 14;

    public Shortfall Shortfall { get; init; } = Shortfall.Debt;

    public TierRule Tiers { get; init; } = new();

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RedeemRule? Redeem { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public BonusRule? Bonuses { get; init; }

    /// <summary>The country, such as US, whose phone numbers may be written with no country code.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Region { get; init; }

    /// <summary>Its start, or when it was added if that is later.</summary>
    internal DateTimeOffset? TakesOverAt => BackdatedAt ?? EffectiveFrom;

    /// <summary>For a redeem or a hold of plain points. A reward has its own price.</summary>
    public Refusal? RefuseRedeeming(Points points) =>
        points < Redeem?.MinimumPoints ? OutOfRange($"at least {Redeem!.MinimumPoints}")
        : points > Redeem?.MaximumPoints ? OutOfRange($"at most {Redeem!.MaximumPoints}")
        : null;

    public Refusal? RefuseOtherCurrency(string? currency) =>
        currency is null || currency.Equals(Currency, StringComparison.OrdinalIgnoreCase)
            ? null
            : new Refusal(RefusalCode.CurrencyMismatch, $"The program counts in {Currency}, not in {currency}.");

    /// <summary>For an amount in a setting. A rate, such as <c>earn.per</c>, may be finer than the currency.</summary>
    /// <param name="stored">What the setting has now, in this currency. It may stay.</param>
    public Refusal? RefuseAmount(string field, Money? amount, Money? stored) =>
        amount is not { } given || given == stored || given.Fits(Currency) ? null
        : Money.DecimalsOf(Currency) is > 0 and var places
            ? Refusal.Invalid(field, $"must have at most {places} decimal places in {Currency}")
            : Refusal.Invalid(field, $"must be a whole amount in {Currency}");

    /// <summary>For this version's own amounts.</summary>
    public Refusal? RefuseAmounts(ProgramRules previous)
    {
        var stored = previous.Currency == Currency ? previous : null;
        return RefuseAmount("earn.minimumAmount", Earn.MinimumAmount, stored?.Earn.MinimumAmount)
            ?? RefuseAmount(
                "bonuses.referral.minimumAmount", Bonuses?.Referral?.MinimumAmount,
                stored?.Bonuses?.Referral?.MinimumAmount);
    }

    private static Refusal OutOfRange(string bound) =>
        new(RefusalCode.RedemptionOutOfRange, $"One redemption takes {bound} points.");
}

/// <summary>Bounds on one redemption of plain points.</summary>
public sealed record RedeemRule
{
    public Points? MinimumPoints { get; init; }

    public Points? MaximumPoints { get; init; }
}

/// <summary>What happens when a refund takes back points that are already spent.</summary>
public enum Shortfall
{
    Debt,
    Forgive,
}
