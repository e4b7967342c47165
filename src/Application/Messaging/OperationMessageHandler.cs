using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Messaging;

/// <summary>Sends the command that a message of the type <c>loyalty.OPERATION</c> stands for.</summary>
internal sealed class OperationMessageHandler(OperationReader reader, ISender sender) : IMessageHandler
{
    private const string Prefix = "loyalty.";

    public static bool Wants(Message message) =>
        message.Type.StartsWith(Prefix, StringComparison.Ordinal)
            && OperationReader.Operations.ContainsKey(message.Type[Prefix.Length..]);

    public async Task<IReadOnlyList<Message>> HandleAsync(Message message, CancellationToken cancellation)
    {
        var command = MemberId.Parse(message.Subject ?? "") is { } member
            ? reader.Read(message.Type[Prefix.Length..], member, message.Data.Span, message.Get(Arrival.Key)!.Actor)
            : Refusal.Invalid("subject", $"names the member, and {MemberId.Rule}");
        var receipt = command.Refusal ?? await sender.Send(command.Value, cancellation);
        message.Set(
            Arrival.Receipt, receipt.IsRefused ? throw new MessageRefusedException(receipt.Refusal) : receipt.Value);
        return [];
    }
}
