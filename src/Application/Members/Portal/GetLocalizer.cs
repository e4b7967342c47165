using LoyaltyPoints.Application.Members.Localization;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>The texts for one reader: in the member's language, or else the browser's, or else the shop's.</summary>
public sealed record GetLocalizer(ClientInfo Client, MemberSession? Session = null) : IRequest<Result<Localizer>>;

internal sealed class GetLocalizerHandler(ISnapshotManager snapshots, OwnAccountReader reader)
    : IRequestHandler<GetLocalizer, Result<Localizer>>
{
    public Task<Result<Localizer>> Handle(GetLocalizer query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<Localizer>>(async snapshot =>
            query.Session is { } session
            && await reader.FindAsync(snapshot, session, query.Client, cancellationToken) is { } own
                ? own.Texts
                : await reader.TextsAsync(snapshot, query.Client.Languages, cancellationToken), cancellationToken);
}
