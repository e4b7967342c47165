namespace LoyaltyPoints.Application.Programs;

/// <summary>Removes a promotion. Purchases that it matched keep their terms.</summary>
public sealed record DeletePromotion(string Id, Actor Actor) : IRequest<Result<Unit>>;

internal sealed class DeletePromotionHandler(
    ITransactionManager transactions, IProgramRepository programs, SettingsAudit audit)
    : IRequestHandler<DeletePromotion, Result<Unit>>
{
    public Task<Result<Unit>> Handle(DeletePromotion command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            var before = (await programs.LockAsync(transaction, cancellationToken)).FindPromotion(command.Id);
            if (before.IsRefused)
            {
                return before.Refusal;
            }

            await programs.DeletePromotionAsync(transaction, command.Id, cancellationToken);
            await audit.RecordAsync(
                transaction, command.Actor, new("promotion", command.Id, before.Value, null), cancellationToken);
            return Unit.Value;
        }, cancellationToken);
}
