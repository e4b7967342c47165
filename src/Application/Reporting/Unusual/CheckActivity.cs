using LoyaltyPoints.Domain.Identity;
using LoyaltyPoints.Domain.Monitoring;

namespace LoyaltyPoints.Application.Reporting.Unusual;

/// <summary>
/// Brings the findings up to date with the next part of the event feed, so that no sale waits for that. It always
/// returns false, and leaves the next part until after a pause.
/// </summary>
public sealed record CheckActivity : IRequest<Result<bool>>;

internal sealed class CheckActivityHandler(
    ITransactionManager transactions,
    IFindingRepository findings,
    IActivityQueries activity,
    IProgramRepository programs,
    IStaffRepository staff,
    UsualAmounts usual,
    TimeProvider clock) : IRequestHandler<CheckActivity, Result<bool>>
{
    /// <summary>With a backlog it rests so many times as long as it worked, since sales need the database.</summary>
    private const int RestPerWork = 9;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    public Task<Result<bool>> Handle(CheckActivity command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<bool>>(async transaction =>
        {
            var state = await findings.LockStateAsync(transaction, cancellationToken);
            var now = clock.Now();
            var since = Thresholds.WindowStart(now);
            await findings.PruneAsync(transaction, since, cancellationToken);
            var batch = await activity.NextAsync(transaction, state.CheckedThrough, since, cancellationToken);
            if (batch.Entries.Count > 0)
            {
                await UpdateAsync(transaction, batch, state, now, cancellationToken);
            }

            var rest = batch.IsFull ? (clock.Now() - now) * RestPerWork : Pause;
            state = state with { CheckedThrough = batch.Through, PausedUntil = clock.Now() + rest };
            await findings.SaveStateAsync(transaction, state, cancellationToken);
            return false;
        }, cancellationToken);

    private async Task UpdateAsync(
        ITransactionContext transaction, ActivityBatch batch, MonitorState state, DateTimeOffset now,
        CancellationToken cancellationToken)
    {
        var program = (await programs.GetAsync(transaction, cancellationToken)).InForceAt(now);
        var members = await activity.HistoriesAsync(
            transaction, batch.Entries.Select(entry => entry.Account), Thresholds.WindowStart(now), cancellationToken);
        var stored = await findings.ListAsync(
            transaction, [.. members.SelectMany(member => member.Lineage)],
            [.. batch.Entries.Select(entry => program.TimeZone.Day(entry.At)).Distinct()], cancellationToken);
        var sales = await usual.SampleAsync(transaction, cancellationToken);
        var matcher = new OwnAccountMatcher(await staff.ListAsync(transaction, cancellationToken));

        var mailAt = MailFindings.NextAfter(Instant.Latest(now, state.MailedThrough), program.TimeZone);
        var newEntries = batch.Entries.Select(entry => entry.Id).ToHashSet();
        var byAccount = stored.ToLookup(finding => finding.AccountId);
        List<Finding> counts = [.. byAccount[null]], next = [];
        foreach (var member in members)
        {
            var detector = new FindingDetector(
                member.Account.Id, new MemberActivity(member.Entries), program, sales.LimitFor(member.Lineage));
            List<Finding> own = [.. member.Lineage.SelectMany(account => byAccount[account])];
            next.AddRange(Review(member, detector, own, matcher, mailAt));
            detector.CountInto(counts, newEntries);
        }

        next.AddRange(counts.Select(count => count.Replacing(stored.FindAll(old => old.Id == count.Id), mailAt)));
        await findings.ReplaceAsync(transaction, stored, next, cancellationToken);
    }

    private static List<Finding> Review(
        MemberHistory member, FindingDetector detector, List<Finding> stored, OwnAccountMatcher matcher,
        DateTimeOffset mailAt)
    {
        stored.RemoveAll(old => old.IsErasedWithMember() && member.Account.Member is null);
        var found = detector.Detect(stored, matcher.OwnersOf(member).Contains)
            .Select(one => one.Replacing(stored.FindAll(old => old.Pattern == one.Pattern), mailAt))
            .ToList();

        // Entries beyond the most that are read were not seen, so nothing has cleared their findings.
        var unseen = stored.Where(old => member.Entries is [] || old.LastAt < member.Entries[0].At)
            .Select(old => old with { AccountId = member.Account.Id });
        return [.. found.UnionBy(unseen, finding => finding.Pattern)];
    }
}
