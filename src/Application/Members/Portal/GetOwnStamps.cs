using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members.Localization;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>The history of a member's own stamps, the latest first.</summary>
public sealed record GetOwnStamps(MemberSession Session, ClientInfo Client, PageRequest Page)
    : IRequest<Result<Page<OwnStampEntry>>>;

/// <summary>A change of stamps as its member sees it.</summary>
/// <param name="Card">The card's id.</param>
/// <param name="Text">What happened, in the member's language.</param>
public sealed record OwnStampEntry(DateTimeOffset RecordedAt, string Card, string Text, long Change);

internal sealed class GetOwnStampsHandler(
    ISnapshotManager snapshots, OwnAccountReader reader, IStampQueries stamps, IProgramRepository programs)
    : IRequestHandler<GetOwnStamps, Result<Page<OwnStampEntry>>>
{
    public Task<Result<Page<OwnStampEntry>>> Handle(GetOwnStamps query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<Page<OwnStampEntry>>>(async snapshot =>
        {
            if (await reader.FindAsync(snapshot, query.Session, query.Client, cancellationToken)
                is not var ((account, _), _, _, texts))
            {
                return MemberSession.Ended;
            }

            var cards = (await programs.GetAsync(snapshot, cancellationToken)).StampCards;
            var page = await stamps.ListAsync(
                snapshot, account.Lineage, query.Page with { NewestFirst = true }, cancellationToken);
            return page.Map(entry =>
            {
                var card = cards.Latest(cards.Version(entry.Version).Series).Card;
                var text = texts[entry.Change > 0 ? "Stamp.Given" : "Stamp.TakenBack", texts.NameOf(card)];
                return new OwnStampEntry(entry.RecordedAt, card.Id, text, entry.Change);
            });
        }, cancellationToken);
}
