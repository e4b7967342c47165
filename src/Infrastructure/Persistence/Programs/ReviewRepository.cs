using LoyaltyPoints.Application.Programs;

namespace LoyaltyPoints.Infrastructure.Persistence.Programs;

internal sealed class ReviewRepository : IReviewRepository
{
    public async Task<ReviewProgress> LockAsync(ITransactionContext transaction, CancellationToken cancellationToken)
    {
        var row = await transaction.LockAsync<ReviewRow>(
            $"select * from review where id = 1 for update", cancellationToken);
        return new ReviewProgress(row!.DueAt, row.Cursor, row.ExpiryWarningDays);
    }

    public async Task SaveAsync(
        ITransactionContext transaction, ReviewProgress progress, CancellationToken cancellationToken)
    {
        var row = new ReviewRow(1, progress.DueAt, progress.Cursor, progress.ExpiryWarningDays);
        await (await transaction.WritableAsync(cancellationToken)).UpdateAsync(row, cancellationToken);
    }
}

internal sealed record ReviewRow(int Id, DateTimeOffset? DueAt, string? Cursor, int ExpiryWarningDays);

internal sealed class ReviewTable : IEntityTypeConfiguration<ReviewRow>
{
    public void Configure(EntityTypeBuilder<ReviewRow> review) =>
        review.HasOneRow("review", new ReviewRow(1, null, null, new ProgramRules().ExpiryWarningDays));
}
