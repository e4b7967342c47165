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

    /// <summary>2: it will succeed later. 1: it may have arrived before what it needs. 0: it never will.</summary>
    public static int RetryPriorityOf(Refusal refusal) => refusal.Code switch
    {
        Unavailable => 2,
        MemberNotFound or PurchaseNotFound or RedemptionNotFound or HoldNotFound or InternalError => 1,
        _ => 0,
    };

    /// <summary>The retry or dead-letter queue for a refused message, and the properties of its copy.</summary>
    public (string Queue, BasicProperties Properties) Reroute(Refusal refusal)
    {
        // The x- headers go: RabbitMQ reads a repeated move between the same queues as a cycle, and drops the message.
        Dictionary<string, object?> headers = new(
            Properties.Headers?.Where(header => !header.Key.StartsWith("x-", StringComparison.Ordinal)) ?? []);
        var retries = headers.Remove(RetriesHeader, out var counted) && counted is int count and >= 0 ? count : 0;
        headers[CodeHeader] = EnumNames.Of(refusal.Code);
        headers[ReasonHeader] = string.Concat(refusal.Detail.EnumerateRunes().Take(MaxReasonLength));

        var queue = Broker.DeadLetters;
        if (refusal.Code == Unavailable)
        {
            queue = Broker.RetryQueue(Broker.RetrySeconds[1]);
            headers[RetriesHeader] = retries;
        }
        else if (RetryPriorityOf(refusal) > 0 && retries < Broker.RetrySeconds.Length)
        {
            queue = Broker.RetryQueue(Broker.RetrySeconds[retries]);
            headers[RetriesHeader] = retries + 1;
        }

        // The broker would reject the sender's user id from us, and an expiration would remove a dead letter.
        return (queue, new BasicProperties(Properties) { Headers = headers, UserId = null, Expiration = null });
    }
}
