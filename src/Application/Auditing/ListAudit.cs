using System.Text.Json;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Requests;

namespace LoyaltyPoints.Application.Auditing;

/// <summary>The audit log, or the part that concerns one member and those merged into them.</summary>
public sealed record ListAudit(MemberId? Member, PageRequest Page) : IRequest<Result<Page<AuditView>>>;

/// <summary>Who changed what, and why.</summary>
/// <param name="Actor">"key:ID", "operator", "command-line", or "system" for what time did.</param>
/// <param name="Action">An entry's type, or such as "program.update".</param>
/// <param name="Member">Null for a change of settings, or once the member is erased.</param>
/// <param name="Subject">The id of the setting that changed.</param>
/// <param name="Before">The balance or setting before; null if it did not exist.</param>
/// <param name="After">The balance or setting after; null if it was removed.</param>
/// <param name="Reason">The operation's reason, or else its description.</param>
public sealed record AuditView(
    long Id,
    DateTimeOffset At,
    string Actor,
    string Action,
    MemberId? Member,
    string? Subject,
    Guid? EntryId,
    Reference? Reference,
    JsonElement? Before,
    JsonElement? After,
    string? Reason);

/// <summary>Reads the audit log.</summary>
public interface IAuditQueries
{
    /// <param name="accountIds">If null, every record.</param>
    Task<Page<AuditView>> ListAsync(
        ITransactionContext? transaction, IReadOnlyList<Guid>? accountIds, PageRequest page, CancellationToken cancellation);
}

internal sealed class ListAuditHandler(MemberSettler settler, IAuditQueries audit)
    : IRequestHandler<ListAudit, Result<Page<AuditView>>>
{
    public async Task<Result<Page<AuditView>>> Handle(ListAudit query, CancellationToken cancellation)
    {
        var accountIds = query.Member is { } member
            ? (await settler.FindSettledAsync(member, cancellation))?.Lineage ?? []
            : null;
        return await audit.ListAsync(null, accountIds, query.Page, cancellation);
    }
}
