using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Orders;

namespace LoyaltyPoints.Application.Messaging;

/// <summary>Sends the command that a message of the type <c>loyalty.OPERATION</c> stands for.</summary>
internal sealed class OperationMessageHandler(OperationReader reader, ISender sender) : IMessageHandler
{
    private const string Prefix = "loyalty.";

    public static bool Wants(Message message) => message.Type.StartsWith(Prefix, StringComparison.Ordinal)
        && message.Type[Prefix.Length..] is var name
        && (name == OrderRequestReader.Name || OperationReader.Operations.ContainsKey(name));

    public async Task<IReadOnlyList<Message>> HandleAsync(Message message, CancellationToken cancellationToken)
    {
        var command = Read(message, message.Type[Prefix.Length..], message.Get(MessageSource.Key)!.Actor);
        var receipt = command.Refusal ?? await command.Value.SendAsync(sender, cancellationToken);
        if (receipt.IsRefused)
        {
            throw new MessageRefusedException(receipt.Refusal);
        }

        message.Set(MessageSource.Receipt, receipt.Value);
        return [];
    }

    private Result<IOperation> Read(Message message, string name, Actor actor)
    {
        var member = MemberId.Parse(message.Subject ?? "");
        var noMember = Refusal.Invalid("subject", $"names the member, and {MemberId.Rule}");
        if (name != OrderRequestReader.Name)
        {
            return member is null
                ? noMember
                : reader.Read(name, member.Value, message.Data.Span, actor).Map(IOperation (command) => command);
        }

        // An order names its own member. If it does not, the subject does, unless that is absent or the order's id.
        var read = reader.Requests.Read(message.Data.Span, (PutOrder order) => order with { Actor = actor });
        return read.IsRefused ? read.Refusal
            : read.Value.StatesMember || message.Subject is null || message.Subject == read.Value.Id?.Value
                ? read.Value
            : member is null ? noMember
            : read.Value with { Member = member };
    }
}
