using System.Text.Json;
using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>The audit log, or the part that concerns one member and those merged into them.</summary>
public sealed record ListAudit(MemberId? Member, AuditFilter Filter, PageRequest Page)
    : IRequest<Result<Page<AuditView>>>;

/// <summary>A null field matches everything.</summary>
/// <param name="Action">An action, or a kind of setting such as "key".</param>
/// <param name="Actor">An actor, or the name of any number of them, in any case.</param>
/// <param name="Until">Exclusive.</param>
public sealed record AuditFilter(
    string? Action = null, string? Actor = null, DateTimeOffset? From = null, DateTimeOffset? Until = null)
{
    public string? Location { get; init; }

    public IReadOnlyList<Guid>? AccountIds { get; init; }

    /// <summary>The actors that <see cref="Actor"/> stands for.</summary>
    public IReadOnlyList<string>? Actors { get; init; }
}

internal sealed class ListAuditValidator : AbstractValidator<ListAudit>
{
    public ListAuditValidator()
    {
        RuleFor(query => query.Filter.Action).Label(100).OverridePropertyName("action");
        RuleFor(query => query.Filter.Actor).Label(200).OverridePropertyName("actor");
        RuleFor(query => query.Filter.Location).SettingId().OverridePropertyName("location");
    }
}

/// <summary>Who changed what, and why.</summary>
/// <param name="Actor">
/// "key:ID", "operator" or "staff:ID", each also after "console:" or "till:"; or "connector:ID", "member",
/// "command-line", "broker" or "system".
/// </param>
/// <param name="ActorName">What the key, person or connector is called now. Plain words for the others.</param>
/// <param name="Location">The id of the location where the actor was.</param>
/// <param name="SubjectName">What that key, person, till, location or reward is called now.</param>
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
    string? Reason,
    string ActorName,
    string? Location,
    string? SubjectName);

public interface IAuditQueries
{
    Task<Page<AuditView>> ListAsync(
        ITransactionContext? transaction, AuditFilter filter, PageRequest page, CancellationToken cancellationToken);

    /// <summary>Everyone who can appear in the log, but for connectors that were removed.</summary>
    Task<List<NamedActor>> ActorsAsync(ITransactionContext? transaction, CancellationToken cancellationToken);
}

internal sealed class ListAuditHandler(MemberCatchUp catchUp, IAuditQueries audit)
    : IRequestHandler<ListAudit, Result<Page<AuditView>>>
{
    public async Task<Result<Page<AuditView>>> Handle(ListAudit query, CancellationToken cancellationToken)
    {
        var accountIds = query.Member is { } member
            ? (await catchUp.FindAndCatchUpAsync(member, cancellationToken))?.Lineage ?? []
            : null;
        var actors = query.Filter.Actor is { Length: > 0 } text ? await ActorsAsync(text, cancellationToken) : null;
        return await audit.ListAsync(
            null, query.Filter with { AccountIds = accountIds, Actors = actors }, query.Page, cancellationToken);
    }

    private async Task<List<string>> ActorsAsync(string text, CancellationToken cancellationToken)
    {
        var named = (await audit.ActorsAsync(null, cancellationToken))
            .Where(actor => actor.Name.Equals(text, StringComparison.OrdinalIgnoreCase));
        return [text, Actor.Connector(text).Name, .. named.Select(actor => actor.Actor)];
    }
}
