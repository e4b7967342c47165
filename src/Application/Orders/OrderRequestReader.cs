using System.Runtime.InteropServices;
using System.Text.Json;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Orders;

/// <summary>Parses an order for any entry point. Unlike an operation, it has its member and id in its body.</summary>
public sealed class OrderRequestReader(RequestReader reader, OperationReader operations)
{
    /// <summary>Its name in batches and messages.</summary>
    public const string Name = "order";

    public Result<PutOrder> Read(Reference id, ReadOnlySpan<byte> body, Actor actor)
    {
        var read = reader.Read(body, (PutOrder order) => order with { Id = order.Id ?? id, Actor = actor });
        return read.IsRefused || read.Value.Id == id ? read : Refusal.Invalid("id", "must be the route's, or left out");
    }

    /// <summary>Reads one item of a batch: an order, or any operation.</summary>
    public Result<IOperation> ReadBatchItem(JsonElement item, Actor actor) =>
        item.ValueKind == JsonValueKind.Object && OperationReader.TextOf(item, "operation") == Name
            ? reader.Read(
                JsonMarshal.GetRawUtf8Value(item),
                OperationReader.BatchItemJson.GetTypeInfo(typeof(PutOrder)),
                IOperation (PutOrder order) => order with { Actor = actor })
            : operations.ReadBatchItem(item, actor).Map(IOperation (command) => command);
}
