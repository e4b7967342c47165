using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Messaging;

/// <summary>The way in for operations as messages, the same over HTTP and from a broker.</summary>
public sealed class MessageIntake
{
    private readonly IEventFormat format;
    private readonly MessageRouter router;

    public MessageIntake(
        IEventFormat format,
        OperationReader reader,
        ISender sender,
        Tenancy.TenantFinder tenants,
        TransactionMiddleware transaction,
        InboxMiddleware inbox)
    {
        this.format = format;
        router = new MessageRouter()
            .Route(BatchMessageHandler.Wants, new AckForward(), new BatchMessageHandler(format))
            .Route(
                OperationMessageHandler.Wants,
                new AckOnSuccess(),
                new OperationMessageHandler(reader, sender),
                new TenantMiddleware(tenants),
                transaction,
                inbox);
    }

    /// <summary>Reads one structured CloudEvent, or a JSON array of them.</summary>
    public Result<Message> Open(ReadOnlyMemory<byte> body)
    {
        body = body.Span.StartsWith("\uFEFF"u8) ? body[3..] : body;
        if (body.Length > RequestReader.MaxBytes)
        {
            return RequestReader.TooLarge;
        }

        return body.Span.TrimStart(" \t\r\n"u8) is [(byte)'[', ..]
            ? new Message("", "", "") { Data = body }.Set(BatchMessageHandler.Marker, "")
            : format.Decode(body);
    }

    /// <summary>Ends once the message is settled, and every part of a batch has had its turn.</summary>
    public async Task<IntakeOutcome> HandleAsync(
        Message message, MessageSource arrival, CancellationToken cancellationToken)
    {
        await router.DispatchAsync(message.Set(MessageSource.Key, arrival), cancellationToken);
        var parts = message.Get(MessageSource.Parts);
        var outcomes = await Task.WhenAll((parts ?? [message]).Select(async part =>
            new PartOutcome(part.Id, (await part.Settled).Error, part.Get(MessageSource.Receipt))));
        return new IntakeOutcome((await message.Settled).Error is null, parts is not null, outcomes);
    }
}

/// <param name="Parts">One for each event of a batch, or else one for the message itself.</param>
public sealed record IntakeOutcome(bool IsAcked, bool WasSplit, IReadOnlyList<PartOutcome> Parts);

/// <param name="Receipt">Counts only if there is no error. Null for a message that had been handled before.</param>
public sealed record PartOutcome(string Id, Exception? Error, IReceipt? Receipt);
