namespace LoyaltyPoints.Application.Programs;

/// <summary>Removes an action. Members keep its points, and their uses count again if its id comes back.</summary>
public sealed record DeleteAction(string Id, Actor Actor) : IRequest<Result<Unit>>;

internal sealed class DeleteActionHandler(
    ITransactionManager transactions, IProgramRepository programs, SettingsAudit audit)
    : IRequestHandler<DeleteAction, Result<Unit>>
{
    public Task<Result<Unit>> Handle(DeleteAction command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            var before = (await programs.LockAsync(transaction, cancellationToken)).FindAction(command.Id);
            if (before.IsRefused)
            {
                return before.Refusal;
            }

            await programs.DeleteActionAsync(transaction, command.Id, cancellationToken);
            await audit.RecordAsync(
                transaction, command.Actor, new("action", command.Id, before.Value, null), cancellationToken);
            return Unit.Value;
        }, cancellationToken);
}
