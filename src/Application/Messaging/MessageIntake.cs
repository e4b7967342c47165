using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Messaging;

/// <summary>The entry point for operations as messages, over HTTP or from a broker.</summary>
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
            .Route(BatchMessageHandler.Matches, new AckForward(), new BatchMessageHandler(format))
            .Route(
                OperationMessageHandler.Matches,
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

    /// <summary>Completes when the message and every part of a batch are acked or nacked.</summary>
    public async Task<IntakeOutcome> HandleAsync(
        Message message, MessageSource source, CancellationToken cancellationToken)
    {
        await router.DispatchAsync(message.Set(MessageSource.Key, source), cancellationToken);
        var parts = message.Get(MessageSource.Parts);
        var outcomes = await Task.WhenAll((parts ?? [message]).Select(async part =>
            new PartOutcome(part.Id, (await part.Settled).Error, part.Get(MessageSource.Receipt))));
        return new IntakeOutcome((await message.Settled).Error is null, parts is not null, outcomes);
    }
}

/// <param name="Parts">One for each event of a batch, or else one for the message itself.</param>
public sealed record IntakeOutcome(bool IsAcked, bool WasSplit, IReadOnlyList<PartOutcome> Parts);

/// <param name="Receipt">Valid only if there is no error. Null for a message that was already handled.</param>
public sealed record PartOutcome(string Id, Exception? Error, IReceipt? Receipt);
