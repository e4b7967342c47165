using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Rewards;

/// <summary>Something a member can have for a fixed number of points.</summary>
public sealed record Reward
{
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

    /// <summary>How many were retaken while out of stock. That many must come back before the stock rises.</summary>
    [JsonIgnore]
    public int Oversold { get; init; }

    public static Refusal NotFound(string id) => new(RefusalCode.RewardNotFound, $"There is no reward '{id}'.");

    /// <summary>The reward with one fewer in stock.</summary>
    public Result<Reward> Claim(int timesClaimedByMember) =>
        RefuseClaim(timesClaimedByMember) is { } refusal ? refusal : this with { Stock = Stock - 1 };

    public Refusal? RefuseClaim(int timesClaimedByMember) =>
        Stock == 0 ? new(RefusalCode.RewardUnavailable, $"The reward '{Id}' is out of stock.")
        : timesClaimedByMember >= PerMemberLimit
            ? new(RefusalCode.RewardUnavailable, $"The member has reached the limit of {PerMemberLimit}.")
        : null;

    public Reward Restock() => Oversold > 0 ? this with { Oversold = Oversold - 1 } : this with { Stock = Stock + 1 };

    /// <summary>An order shows that a member has it after all, whatever is in stock.</summary>
    public Reward Retake() => Stock == 0 ? this with { Oversold = Oversold + 1 } : this with { Stock = Stock - 1 };
}

/// <summary>A member has had a reward. A full reversal of the redemption removes the claim.</summary>
public sealed record RewardClaim(Guid EntryId, Guid AccountId, string RewardId);
