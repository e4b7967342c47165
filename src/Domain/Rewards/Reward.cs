using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Rewards;

/// <summary>Something a member can have for a fixed number of points.</summary>
public sealed record Reward
{
    public const int MaxQuantity = 1_000_000;

    /// <summary>Taken from the route.</summary>
    public string Id { get; init; } = "";

    /// <summary>What members see. By default the id.</summary>
    public string? Name { get; init; }

    /// <summary>The name in other languages, by their tags, such as {"de": "Tasse"}.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, string>? Names { get; init; }

    [RequiredField]
    public Points Points { get; init; }

    /// <summary>How many are left. If null, there is no end to them.</summary>
    public int? Stock { get; init; }

    /// <summary>How many one member may have in all.</summary>
    public int? PerMemberLimit { get; init; }

    /// <summary>If given, redeeming the reward gives a single-use code.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public VoucherOffer? Voucher { get; init; }

    /// <summary>If given, only a member who is now in one of these tiers may have it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Tiers { get; init; }

    /// <summary>The first instant at which it can be had.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? From { get; init; }

    /// <summary>The first instant at which it can no longer be had. Its vouchers stay good.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? Until { get; init; }

    /// <summary>The program's currency when the reward was saved.</summary>
    [JsonIgnore]
    public string Currency { get; init; } = "";

    /// <summary>How many were retaken while out of stock. That many must come back before the stock rises.</summary>
    [JsonIgnore]
    public int Oversold { get; init; }

    public static Refusal NotFound(string id) => new(RefusalCode.RewardNotFound, $"There is no reward '{id}'.");

    /// <summary>Whether any member could have it at that time.</summary>
    public Refusal? RefuseOffering(Rulebook rulebook, DateTimeOffset time) =>
        time < From ? Unavailable("is not on offer yet")
        : time >= Until ? Unavailable("is no longer on offer")
        : IsInOldCurrency(rulebook, time) ? Unavailable($"has amounts in {Currency}, and must be saved again")
        : null;

    /// <summary>
    /// 500 yen off must not become 500 euros off. Amounts follow a new currency only if they fit it, and the old one
    /// was replaced before any points were recorded.
    /// </summary>
    public bool IsInOldCurrency(Rulebook rulebook, DateTimeOffset time)
    {
        var current = rulebook.InForceAt(time).Currency;
        return current != Currency && new[] { Voucher?.AmountOff, Voucher?.MinimumAmount }
            .Any(amount => amount is { Value: > 0 } set && (rulebook.HasCountedIn(Currency) || !set.Fits(current)));
    }

    public bool IsFor(string? tier) => Tiers is null || Tiers.Contains(tier, StringComparer.OrdinalIgnoreCase);

    /// <summary>The program's levels that it names, lowest first. A name that no level has admits nobody.</summary>
    public IReadOnlyList<TierLevel> LevelsIn(ProgramRules program) =>
        Tiers is null ? [] : [.. program.Tiers.Levels.Where(one => IsFor(one.Name)).OrderBy(one => one.Threshold)];

    public Refusal? RefuseTier(string? tier) => IsFor(tier) ? null : Unavailable("is not for the member's tier");

    /// <summary>The reward with so many fewer in stock.</summary>
    public Result<Reward> Claim(long timesClaimedByMember, int quantity = 1) =>
        RefuseClaim(timesClaimedByMember, quantity) is { } refusal ? refusal : this with { Stock = Stock - quantity };

    public Refusal? RefuseClaim(long timesClaimedByMember, int quantity = 1) =>
        quantity > 1 && Voucher?.AmountOff is null
            ? Refusal.Invalid("quantity", "may be more than 1 only for a reward that is an amount off")
        : quantity > MostInOneVoucher() ? Refusal.Invalid("quantity", $"must be at most {MostInOneVoucher()}")
        : Stock == 0 ? Unavailable("is out of stock")
        : Stock < quantity ? Unavailable("has too few in stock")
        : timesClaimedByMember + quantity > PerMemberLimit
            ? new(RefusalCode.RewardUnavailable, $"The member would pass the limit of {PerMemberLimit}.")
        : null;

    /// <summary>The greatest quantity that a member could have in one redeem.</summary>
    public int MostFor(Points available, long timesClaimedByMember) => (int)Math.Max(0, new[]
    {
        MostInOneVoucher(), available.Value / Points.Value, Stock, PerMemberLimit - timesClaimedByMember,
    }.Min()!.Value);

    /// <summary>The price and the amount off of several at once. The minimum purchase stays.</summary>
    public Reward Times(int quantity) => quantity == 1 ? this : this with
    {
        Points = new(Points.Value * quantity),
        Voucher = Voucher! with { AmountOff = new(Voucher.AmountOff!.Value.Value * quantity) },
    };

    public Reward Restock(int quantity = 1) => WithNetStock(Stock - Oversold + quantity);

    /// <summary>An order shows that a member has it after all, whatever is in stock.</summary>
    public Reward Retake(int quantity = 1) => WithNetStock(Stock - Oversold - quantity);

    private Reward WithNetStock(int? net) =>
        net is { } left ? this with { Stock = Math.Max(left, 0), Oversold = Math.Max(-left, 0) } : this;

    private int MostInOneVoucher() => Voucher?.AmountOff is { } amount
        ? (int)Math.Min(Math.Min(Points.MaxPerOperation.Value / Points.Value, MaxQuantity), Money.Max / amount.Value)
        : 1;

    private Refusal Unavailable(string reason) => new(RefusalCode.RewardUnavailable, $"The reward '{Id}' {reason}.");
}

/// <summary>A member has had a reward. A full reversal of the redemption removes the claim.</summary>
public sealed record RewardClaim(Guid EntryId, Guid AccountId, string RewardId, int Quantity = 1);
