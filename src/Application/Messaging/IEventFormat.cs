namespace LoyaltyPoints.Application.Messaging;

/// <summary>Structured CloudEvents in JSON. In-process values have no place in it.</summary>
public interface IEventFormat
{
    Result<Message> Decode(ReadOnlyMemory<byte> body);

    ReadOnlyMemory<byte> Encode(Message message);
}
