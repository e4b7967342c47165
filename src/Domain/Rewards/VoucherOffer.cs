namespace LoyaltyPoints.Domain.Rewards;

/// <summary>What a reward's voucher is good for: an amount off, or a percentage.</summary>
public sealed record VoucherOffer
{
    [RequiredField(Or = [nameof(PercentOff)])]
    public Money? AmountOff { get; init; }

    /// <summary>Above 0, and up to 100.</summary>
    public Multiplier? PercentOff { get; init; }

    /// <summary>The least that must be bought. The shop or the till sees to that.</summary>
    public Money? MinimumAmount { get; init; }

    /// <summary>It is good through so many days after the day on which it is issued.</summary>
    public int ValidDays { get; init; } = 90;

    /// <summary>The id of the connector whose shop is to accept the code.</summary>
    public string? Connector { get; init; }

    public DateTimeOffset ExpiryIfIssuedAt(DateTimeOffset time, Zone zone) =>
        ExpiryRule.PeriodEnd(time, ValidDays, null, zone);
}
