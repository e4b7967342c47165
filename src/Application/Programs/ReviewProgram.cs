using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Programs;

/// <summary>
/// A new program version or month can change the tier or the expiries of inactive members. If a scan of all members is
/// due, this reviews the next page of them. Returns whether more is due.
/// </summary>
public sealed record ReviewProgram : IRequest<Result<bool>>;

/// <param name="DueAt">When the next scan is due. Null if no change is coming.</param>
/// <param name="Cursor">The position of the current scan.</param>
/// <param name="ExpiryWarningDays">Copied from the version in force, for the scheduler's query.</param>
public sealed record ReviewProgress(DateTimeOffset? DueAt, string? Cursor, int ExpiryWarningDays);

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

    // A change of expiry replays each account of a page under its lock, and a sale may be waiting for one of them.
    private const string ShortPageLength = "50";

    public Task<Result<bool>> Handle(ReviewProgram command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<bool>>(async transaction =>
        {
            var progress = await reviews.LockAsync(transaction, cancellationToken);
            var now = clock.Now();
            if (progress.DueAt is null || progress.DueAt > now)
            {
                return false;
            }

            var rulebook = await programs.GetAsync(transaction, cancellationToken);
            var length = rulebook.ExpiryChangeBy(now) is null ? PageLength : ShortPageLength;
            var page = await members.ListAsync(
                transaction, PageRequest.Parse(progress.Cursor, length).Value, cancellationToken);

            // Members are locked only to change their expiries or store their spend, or if their tier seems new.
            var program = rulebook.InForceAt(now);
            var candidates = page.Items
                .Where(read => IsBehind(read) || read.LacksSpend(program) || read.ReviewTier(rulebook, now))
                .Select(read => new AccountIntent(read.Member!.Value)).ToList();
            await accounts.LockAllAsync(transaction, candidates, cancellationToken);
            foreach (var candidate in candidates)
            {
                if (await accounts.LockAsync(transaction, candidate.Member, cancellationToken) is { } account)
                {
                    if (IsBehind(account))
                    {
                        await operations.CatchUpAndSaveAsync(transaction, account, cancellationToken);
                    }

                    await operations.ReviewTierAsync(transaction, account, clock.Now(), cancellationToken);
                    await operations.SaveAsync(transaction, account, Actor.System, cancellationToken);
                }
            }

            // The next scan is timed from this one's start, so a change made meanwhile triggers another.
            var startedAt = progress.Cursor is null ? now : progress.DueAt.Value;
            var dueAt = page.Next is null ? rulebook.NextChangeAfter(startedAt) : startedAt;
            await reviews.SaveAsync(
                transaction, new(dueAt, page.Next, program.ExpiryWarningDays), cancellationToken);
            return dueAt <= now;

            bool IsBehind(Account account)
            {
                account.Follow(rulebook);
                return account.IsBehind(now);
            }
        }, cancellationToken);
}
