using System.Text.Json.Nodes;

namespace LoyaltyPoints.Model.Orders;

/// <summary>A request on its way to the service.</summary>
public abstract record Delivery
{
    public DateTimeOffset ArrivesAt { get; init; }

    /// <summary>The request as an operation of a batch.</summary>
    public abstract JsonObject AsOperation();

    protected static JsonObject Operation(string name, object body)
    {
        var operation = JsonNode.Parse(ModelJson.Json(body))!.AsObject();
        operation["operation"] = name;
        return operation;
    }
}

/// <summary>A version of an order. A field that it does not state is left out, and an empty one is sent.</summary>
public sealed record Sent(string Id, OrderVersion Version, bool StatesMember, bool StatesRedemptions) : Delivery
{
    public override JsonObject AsOperation()
    {
        var operation = Operation("order", Version with { Member = null, Redemptions = null });
        operation["id"] = Id;
        if (StatesMember)
        {
            operation["member"] = Version.Member;
        }

        if (StatesRedemptions)
        {
            operation["redemptions"] = Version.Redemptions is { } named ? JsonNode.Parse(ModelJson.Json(named)) : null;
        }

        return operation;
    }
}

/// <summary>An earn by amount.</summary>
public sealed record Bought(string Member, string Reference, decimal Amount, DateTimeOffset OccurredAt) : Delivery
{
    public override JsonObject AsOperation() => Operation("earn", new { Member, Reference, Amount, OccurredAt });
}

/// <summary>A refund that names an earn.</summary>
public sealed record Refunded(string Member, string Reference, string Purchase, decimal Amount) : Delivery
{
    public override JsonObject AsOperation() => Operation("refund", new { Member, Reference, Purchase, Amount });
}

/// <summary>A redeem, which orders may name. A reward has the redeem's reference as its id.</summary>
public sealed record Spent(string Member, string Reference, long Points, bool IsReward) : Delivery
{
    public override JsonObject AsOperation() => IsReward
        ? Operation("redeem", new { Member, Reference, Reward = Reference, Overdraw = true })
        : Operation("redeem", new { Member, Reference, Points, Overdraw = true });
}

/// <summary>A reversal by hand. One that takes all that is left counts as a reversal of the whole redeem.</summary>
public sealed record Reversed(string Member, string Reference, string Redemption, long Points, bool TakesAllLeft)
    : Delivery
{
    public override JsonObject AsOperation() => Operation("reverse", new { Member, Reference, Redemption, Points });
}
