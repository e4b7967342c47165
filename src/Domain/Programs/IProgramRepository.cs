namespace LoyaltyPoints.Domain.Programs;

public interface IProgramRepository
{
    Task<Rulebook> GetAsync(ITransactionContext? transaction, CancellationToken cancellationToken);

    /// <summary>Reads the rulebook and keeps others from changing it until the transaction ends.</summary>
    Task<Rulebook> LockAsync(ITransactionContext transaction, CancellationToken cancellationToken);

    Task AddVersionAsync(ITransactionContext transaction, ProgramRules version, CancellationToken cancellationToken);

    Task AddStampCardVersionAsync(
        ITransactionContext transaction, StampCardVersion version, CancellationToken cancellationToken);

    Task SaveActionAsync(ITransactionContext transaction, EarningAction action, CancellationToken cancellationToken);

    Task DeleteActionAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken);

    Task SavePromotionAsync(ITransactionContext transaction, Promotion promotion, CancellationToken cancellationToken);

    Task DeletePromotionAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken);
}
