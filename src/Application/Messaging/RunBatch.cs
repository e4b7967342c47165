using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Messaging;

/// <summary>A <see cref="RunOperations"/> with no orders in it, so that every answer is a receipt.</summary>
/// <param name="Operations">Each one's command, or why it could not be read.</param>
public sealed record RunBatch(bool Atomic, IReadOnlyList<Result<OperationCommand>> Operations)
    : IRequest<Result<IReadOnlyList<Result<Receipt>>>>
{
    public const int MaxOperations = 1000;
}

internal sealed class RunBatchHandler(ISender sender)
    : IRequestHandler<RunBatch, Result<IReadOnlyList<Result<Receipt>>>>
{
    public async Task<Result<IReadOnlyList<Result<Receipt>>>> Handle(
        RunBatch batch, CancellationToken cancellationToken)
    {
        var operations = batch.Operations.Select(read => read.Map(IOperation (command) => command)).ToList();
        return (await sender.Send(new RunOperations(batch.Atomic, operations), cancellationToken))
            .Map(IReadOnlyList<Result<Receipt>> (all) => [.. all.Select(one => one.Map(answer => (Receipt)answer))]);
    }
}
