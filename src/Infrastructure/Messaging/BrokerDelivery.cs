using RabbitMQ.Client;
using static LoyaltyPoints.Domain.Common.RefusalCode;

namespace LoyaltyPoints.Infrastructure.Messaging;

/// <summary>A message as the broker delivered it, and where it goes if it was not applied.</summary>
internal sealed record BrokerDelivery(ulong Tag, BasicProperties Properties, byte[] Body)
{
    public const string RetriesHeader = "loyalty-retries";
    public const string CodeHeader = "loyalty-code";
    public const string ReasonHeader = "loyalty-reason";

    private const int MaxReasonLength = 1000;

    /// <summary>
    /// 2 if it is bound to succeed later; 1 if it may have overtaken what it needs; 0 if it never will.
    /// </summary>
    public static int HopeOf(Refusal refusal) => refusal.Code switch
    {
        Unavailable => 2,
        MemberNotFound or PurchaseNotFound or RedemptionNotFound or HoldNotFound or InternalError => 1,
        _ => 0,
    };

    /// <summary>The queue for its copy, and the copy's properties.</summary>
    public (string Queue, BasicProperties Properties) SetAside(Refusal refusal)
    {
        // The broker takes a message that it has moved between the same queues before for a cycle, and drops it.
        Dictionary<string, object?> headers = new(
            Properties.Headers?.Where(header => !header.Key.StartsWith("x-", StringComparison.Ordinal)) ?? []);
        var retries = headers.Remove(RetriesHeader, out var counted) && counted is int count and >= 0 ? count : 0;
        headers[CodeHeader] = EnumNames.Of(refusal.Code);
        headers[ReasonHeader] = string.Concat(refusal.Detail.EnumerateRunes().Take(MaxReasonLength));

        var queue = Broker.DeadLetters;
        if (refusal.Code == Unavailable)
        {
            (queue, headers[RetriesHeader]) = (Broker.RetryQueue(Broker.RetrySeconds[1]), retries);
        }
        else if (HopeOf(refusal) > 0 && retries < Broker.RetrySeconds.Length)
        {
            (queue, headers[RetriesHeader]) = (Broker.RetryQueue(Broker.RetrySeconds[retries]), retries + 1);
        }

        // The sender's user id would be refused from us, and its expiry would remove a dead letter.
        return (queue, new BasicProperties(Properties) { Headers = headers, UserId = null, Expiration = null });
    }
}
