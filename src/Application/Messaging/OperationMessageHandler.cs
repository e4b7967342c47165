using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Orders;

namespace LoyaltyPoints.Application.Messaging;

/// <summary>Sends the command that a message of the type <c>loyalty.OPERATION</c> stands for.</summary>
internal sealed class OperationMessageHandler(OperationReader reader, ISender sender) : IMessageHandler
{
    private const string Prefix = "loyalty.";

    public static bool Matches(Message message) =>
        message.Type.StartsWith(Prefix, StringComparison.Ordinal) && IsOperation(message.Type[Prefix.Length..]);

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

    private static bool IsOperation(string name) =>
        name == OrderRequestReader.Name || OperationReader.Operations.ContainsKey(name);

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

        var read = reader.Requests.Read(message.Data.Span, (PutOrder order) => order with { Actor = actor });
        if (read.IsRefused)
        {
            return read.Refusal;
        }

        // The subject is the member only if the order states none, and the subject is not the order's id.
        if (read.Value.StatesMember || message.Subject is null || message.Subject == read.Value.Id?.Value)
        {
            return read.Value;
        }

        return member is null ? noMember : read.Value with { Member = member };
    }
}
