using System.Text.Json;
using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Notifications.Events;

/// <summary>A CloudEvent, the same in the feed, in a webhook and on the broker.</summary>
/// <param name="Id">For an entry's event, the entry's id. It is the same on every delivery.</param>
/// <param name="Type">loyalty.entry.TYPE, .voucher.STATUS, .tier.changed or .points.expiring.</param>
/// <param name="Subject">The member. Left out once they are erased.</param>
/// <param name="Time">When it occurred.</param>
/// <param name="Account">The member's internal id, which outlasts an erasure.</param>
/// <param name="Cursor">Its place in the feed. As <c>after</c>, it gives the events that follow.</param>
/// <param name="Data">{entry, balance, sequence}, a voucher, {from, to} or {points, expiresAt}.</param>
public sealed record FeedEvent(
    Guid Id,
    string Type,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] MemberId? Subject,
    DateTimeOffset Time,
    TenantId Tenant,
    Guid Account,
    string Cursor,
    JsonElement Data)
{
    public string Specversion { get; } = "1.0";

    public string Datacontenttype { get; } = "application/json";

    public string Source => $"urn:loyaltypoints:tenant:{Tenant}";

    [JsonIgnore]
    public long Position => long.Parse(Cursor, provider: null);

    public static JsonElement DataOf(LedgerEntry entry) => JsonSerializer.SerializeToElement(
        new { Entry = EntrySummary.Of(entry), entry.Balance, entry.Sequence }, ApiJson.Options);
}
