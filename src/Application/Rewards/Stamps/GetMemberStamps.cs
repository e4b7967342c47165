using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Rewards.Stamps;

/// <summary>Where a member stands on each card, with those on which they have no stamp.</summary>
public sealed record ListMemberStampCards(MemberId Member, PageRequest Page) : IRequest<Result<Page<StampCardView>>>;

/// <summary>The history of a member's stamps, with that of the members who were merged in.</summary>
public sealed record ListMemberStamps(MemberId Member, PageRequest Page) : IRequest<Result<Page<StampEntryView>>>;

/// <summary>Stamps that a purchase gave, or if negative, that a change to it took back.</summary>
/// <param name="Card">The card's id.</param>
/// <param name="Name">The card's name.</param>
/// <param name="Purchase">An order's id or an earn's reference.</param>
public sealed record StampEntryView(
    string Card, string Name, long Change, Reference Purchase, DateTimeOffset RecordedAt);

internal sealed class GetMemberStampsHandler(
    IMemberQueries members, IStampQueries stamps, IProgramRepository programs) :
    IRequestHandler<ListMemberStampCards, Result<Page<StampCardView>>>,
    IRequestHandler<ListMemberStamps, Result<Page<StampEntryView>>>
{
    public async Task<Result<Page<StampCardView>>> Handle(
        ListMemberStampCards query, CancellationToken cancellationToken)
    {
        if (await members.FindAsync(null, query.Member, null, cancellationToken) is not var (account, _))
        {
            return Refusal.MemberNotFound();
        }

        var cards = (await programs.GetAsync(null, cancellationToken)).StampCards;
        return GetStampCardsHandler.PageOf(cards, query.Page).Map(latest => StampCardView.Of(latest, account.Stamps));
    }

    public async Task<Result<Page<StampEntryView>>> Handle(ListMemberStamps query, CancellationToken cancellationToken)
    {
        if (await members.FindAsync(null, query.Member, null, cancellationToken) is not var (account, _))
        {
            return Refusal.MemberNotFound();
        }

        var entries = await stamps.ListAsync(null, account.Lineage, query.Page, cancellationToken);
        var cards = (await programs.GetAsync(null, cancellationToken)).StampCards;
        return entries.Map(entry =>
        {
            var card = cards.Latest(cards.Version(entry.Version).Series).Card;
            return new StampEntryView(card.Id, card.Name!, entry.Change, entry.Purchase, entry.RecordedAt);
        });
    }
}
