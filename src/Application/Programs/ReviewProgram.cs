using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Programs;

/// <summary>
/// A new version or a new month can change the tier of members who did nothing. This takes the next step of a pass
/// over all members that notices it, if a pass is due, and tells whether there are more steps.
/// </summary>
public sealed record ReviewProgram : IRequest<Result<bool>>;

/// <param name="DueAt">When the next pass is due; null if nothing can change by itself.</param>
/// <param name="Cursor">How far the current pass has come.</param>
/// <param name="ExpiryWarningDays">That of the version in force, kept where the scheduler's query can see it.</param>
public sealed record ReviewProgress(DateTimeOffset? DueAt, string? Cursor, int ExpiryWarningDays);

/// <summary>Stores the one <see cref="ReviewProgress"/> of a tenant.</summary>
public interface IReviewRepository
{
    Task<ReviewProgress> LockAsync(ITransactionContext transaction, CancellationToken cancellationToken);

    Task SaveAsync(ITransactionContext transaction, ReviewProgress progress, CancellationToken cancellationToken);
}

internal sealed class ReviewProgramHandler(
    ITransactionManager transactions,
    AccountOperations operations,
    IReviewRepository reviews,
    IProgramRepository programs,
    IMemberQueries members,
    IAccountRepository accounts,
    TimeProvider clock) : IRequestHandler<ReviewProgram, Result<bool>>
{
    private const string PageLength = "500";

    public Task<Result<bool>> Handle(ReviewProgram command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<bool>>(async transaction =>
        {
            var progress = await reviews.LockAsync(transaction, cancellationToken);
            var now = clock.Now();
            if (!(progress.DueAt <= now))
            {
                return false;
            }

            var rulebook = await programs.GetAsync(transaction, cancellationToken);
            var page = await members.ListAsync(
                transaction, PageRequest.Parse(progress.Cursor, PageLength).Value, cancellationToken);

            // Only the few whose tier seems to have changed are locked, and judged again under the lock.
            List<AccountIntent> suspects =
                [.. page.Items.Where(read => read.ReviewTier(rulebook, now))
                    .Select(read => new AccountIntent(read.Member!.Value))];
            await accounts.LockAllAsync(transaction, suspects, cancellationToken);
            foreach (var suspect in suspects)
            {
                if (await accounts.LockAsync(transaction, suspect.Member, cancellationToken) is { } account
                    && account.ReviewTier(rulebook, clock.Now()))
                {
                    await operations.SaveAccountLedgerAndAuditAsync(
                        transaction, account, Actor.System, cancellationToken);
                }
            }

            // A pass counts from its start, so a change that came while it ran leads to another.
            var startedAt = progress.Cursor is null ? now : progress.DueAt.Value;
            var dueAt = page.Next is null ? rulebook.NextChangeAfter(startedAt) : startedAt;
            await reviews.SaveAsync(
                transaction, new(dueAt, page.Next, rulebook.InForceAt(now).ExpiryWarningDays), cancellationToken);
            return dueAt <= now;
        }, cancellationToken);
}
