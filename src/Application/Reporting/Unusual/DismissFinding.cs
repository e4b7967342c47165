using LoyaltyPoints.Domain.Monitoring;

namespace LoyaltyPoints.Application.Reporting.Unusual;

/// <summary>Takes a finding off the list, until it grows worse.</summary>
public sealed record DismissFinding(string Id, Actor Actor) : IRequest<Result<Unit>>
{
    /// <summary>The count that the caller was shown. If it has risen since, the finding stays.</summary>
    public int? SeenCount { get; init; }
}

internal sealed class DismissFindingHandler(
    ITransactionManager transactions, IFindingRepository findings, SettingsAudit audit)
    : IRequestHandler<DismissFinding, Result<Unit>>
{
    public Task<Result<Unit>> Handle(DismissFinding command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            await findings.LockStateAsync(transaction, cancellationToken);
            if (!Guid.TryParse(command.Id, out var id)
                || await findings.FindAsync(transaction, id, cancellationToken) is not { } finding)
            {
                return new Refusal(RefusalCode.FindingNotFound, "There is no such finding, or it no longer applies.");
            }

            if (finding.Count > command.SeenCount)
            {
                return new Refusal(RefusalCode.InvalidRequest, "It has grown meanwhile. Please look at it again.");
            }

            if (!finding.IsDismissed)
            {
                var what = new { Kind = FindingDescriber.KindOf(finding.Pattern), finding.Count, finding.Points };
                var change = new SettingChange("finding", $"{id}", what, null, "dismiss");
                await findings.ReplaceAsync(
                    transaction, [finding], [finding with { IsDismissed = true }], cancellationToken);
                await audit.RecordAsync(transaction, command.Actor, change, cancellationToken);
            }

            return Unit.Value;
        }, cancellationToken);
}
