namespace LoyaltyPoints.Application.Rewards.Stamps;

/// <summary>Ends a stamp card. Its vouchers stay good, and the stamps on started cards lapse.</summary>
public sealed record DeleteStampCard(string Id, Actor Actor) : IRequest<Result<Unit>>;

internal sealed class DeleteStampCardHandler(
    ITransactionManager transactions, IProgramRepository programs, SettingsAudit audit, TimeProvider clock)
    : IRequestHandler<DeleteStampCard, Result<Unit>>
{
    public Task<Result<Unit>> Handle(DeleteStampCard command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            var cards = (await programs.LockAsync(transaction, cancellationToken)).StampCards;
            var before = cards.Find(command.Id);
            if (before.IsRefused)
            {
                return before.Refusal;
            }

            var end = cards.Next(before.Value.Card, clock.Now()) with { IsDeleted = true };
            await programs.AddStampCardVersionAsync(transaction, end, cancellationToken);
            await audit.RecordAsync(
                transaction, command.Actor, new("stamp-card", command.Id, before.Value.Card, null), cancellationToken);
            return Unit.Value;
        }, cancellationToken);
}
