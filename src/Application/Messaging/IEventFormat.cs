namespace LoyaltyPoints.Application.Messaging;

/// <summary>Reads and writes structured CloudEvents in JSON, without in-process values.</summary>
public interface IEventFormat
{
    Result<Message> Decode(ReadOnlyMemory<byte> body);

    ReadOnlyMemory<byte> Encode(Message message);
}
