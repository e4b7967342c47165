namespace LoyaltyPoints.Application.Reporting;

/// <summary>Those by whom the audit log can be filtered.</summary>
public sealed record ListActors : IRequest<Result<List<NamedActor>>>;

/// <param name="Actor">As an audit record has it.</param>
public sealed record NamedActor(string Actor, string Name);

internal sealed class ListActorsHandler(IAuditQueries audit) : IRequestHandler<ListActors, Result<List<NamedActor>>>
{
    public async Task<Result<List<NamedActor>>> Handle(ListActors query, CancellationToken cancellationToken) =>
        await audit.ActorsAsync(null, cancellationToken);
}
