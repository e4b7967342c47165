using System.Text.Json;
using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>The audit log, or the part that concerns one member and those merged into them.</summary>
public sealed record ListAudit(MemberId? Member, AuditFilter Filter, PageRequest Page)
    : IRequest<Result<Page<AuditView>>>;

/// <summary>A null field matches everything.</summary>
/// <param name="Action">An action, or a kind of setting such as "key".</param>
/// <param name="Until">Exclusive.</param>
public sealed record AuditFilter(
    string? Action = null, string? Actor = null, DateTimeOffset? From = null, DateTimeOffset? Until = null)
{
    public IReadOnlyList<Guid>? AccountIds { get; init; }
}

internal sealed class ListAuditValidator : AbstractValidator<ListAudit>
{
    public ListAuditValidator()
    {
        RuleFor(query => query.Filter.Action).Label(100).OverridePropertyName("action");
        RuleFor(query => query.Filter.Actor).Label(100).OverridePropertyName("actor");
    }
}

/// <summary>Who changed what, and why.</summary>
/// <param name="Actor">"key:ID", "operator", either after "console:", "command-line", "broker" or "system".</param>
/// <param name="Action">An entry's type, or such as "program.update".</param>
/// <param name="Member">Null for a change of settings, or once the member is erased.</param>
/// <param name="Subject">The id of the setting that changed.</param>
/// <param name="Before">The balance or setting before; null if it did not exist.</param>
/// <param name="After">The balance or setting after; null if it was removed.</param>
/// <param name="Reason">The operation's reason, or else its description. For an erasure, any debt written off.</param>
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

public interface IAuditQueries
{
    Task<Page<AuditView>> ListAsync(
        ITransactionContext? transaction, AuditFilter filter, PageRequest page, CancellationToken cancellationToken);
}

internal sealed class ListAuditHandler(MemberCatchUp catchUp, IAuditQueries audit)
    : IRequestHandler<ListAudit, Result<Page<AuditView>>>
{
    public async Task<Result<Page<AuditView>>> Handle(ListAudit query, CancellationToken cancellationToken)
    {
        var accountIds = query.Member is { } member
            ? (await catchUp.FindAndCatchUpAsync(member, cancellationToken))?.Lineage ?? []
            : null;
        return await audit.ListAsync(
            null, query.Filter with { AccountIds = accountIds }, query.Page, cancellationToken);
    }
}
