using LoyaltyPoints.Domain.Identity;
using LoyaltyPoints.Domain.Monitoring;

namespace LoyaltyPoints.Application.Reporting.Unusual;

/// <summary>Queues the daily mail to each owner, if a finding is new or has grown worse. It returns false.</summary>
public sealed record MailFindings : IRequest<Result<bool>>
{
    /// <summary>In the program's time zone.</summary>
    public static TimeOnly Time { get; } = new(7, 0);

    internal static DateTimeOffset NextAfter(DateTimeOffset time, Zone zone) =>
        Enumerable.Range(0, 3)
            .Select(days => zone.InstantOf(zone.Day(time).AddDays(days).ToDateTime(Time)))
            .First(morning => morning > time);
}

internal sealed class MailFindingsHandler(
    ITransactionManager transactions,
    IFindingRepository findings,
    IStaffRepository staff,
    EmailQueue emails,
    TimeProvider clock) : IRequestHandler<MailFindings, Result<bool>>
{
    public Task<Result<bool>> Handle(MailFindings command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<bool>>(async transaction =>
        {
            var state = await findings.LockStateAsync(transaction, cancellationToken);
            var now = clock.Now();

            // Another instance may just have done it.
            if (await findings.NextMailAtAsync(transaction, cancellationToken) is not { } dueAt || dueAt > now)
            {
                return false;
            }

            await findings.SaveStateAsync(transaction, state with { MailedThrough = now }, cancellationToken);
            var people = await staff.ListAsync(transaction, cancellationToken);
            foreach (var owner in people.Where(one => one is { Role: StaffRole.Owner, RemovedAt: null }))
            {
                await emails.SendToStaffAsync(
                    transaction, StaffEmailKind.UnusualActivity, owner.Id, cancellationToken,
                    data: Instant.Format(state.MailedThrough));
            }

            return false;
        }, cancellationToken);
}
