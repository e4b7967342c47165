using LoyaltyPoints.Application.Members.Localization;

namespace LoyaltyPoints.Application.Members.Portal;

public sealed record GetStorefront(ClientInfo Client) : IRequest<Result<StorefrontView>>;

/// <summary>What anyone may know of the program.</summary>
/// <param name="TextColour">Black or white, whichever reads better on the colour.</param>
/// <param name="Logo">The address of an image.</param>
/// <param name="Language">That of every text in this reply.</param>
/// <param name="Locale">The tag by which to format numbers and dates, such as de-AT.</param>
/// <param name="TimeZone">The one in which the program counts days.</param>
/// <param name="Rewards">Those that can be had now, cheapest first.</param>
/// <param name="TierBasis">What the tiers' thresholds count.</param>
public sealed record StorefrontView(
    string Name,
    string Colour,
    string TextColour,
    string? Logo,
    string Language,
    string Locale,
    Zone TimeZone,
    string Currency,
    string JoinUrl,
    string MemberUrl,
    ShopLinks Links,
    IReadOnlyList<WayToEarn> WaysToEarn,
    IReadOnlyList<RewardOffer> Rewards,
    IReadOnlyList<TierOffer> Tiers,
    TierBasis TierBasis,
    StorefrontTexts Texts,
    IReadOnlyList<StampCardOffer> StampCards);

/// <summary>A stamp card as a shopper sees it.</summary>
/// <param name="Size">How many stamps fill it.</param>
public sealed record StampCardOffer(string Id, string Name, int Size, string Description);

/// <summary>A tier as a shopper sees it.</summary>
public sealed record TierOffer(string Name, Points Threshold, Multiplier Multiplier, string Description);

/// <summary>The shop's word for one point and for several, and the program's conditions as sentences.</summary>
/// <param name="Units">The word that follows a number, for a sample of each plural form.</param>
/// <param name="Labels">The widget's texts, in which {0} and {1} stand for values. Their keys may change.</param>
public sealed record StorefrontTexts(
    string Point,
    string Points,
    IReadOnlyList<string> Conditions,
    IReadOnlyDictionary<string, string> Units,
    IReadOnlyDictionary<string, string> Labels);

internal sealed class GetStorefrontHandler(
    ISnapshotManager snapshots, IPortalQueries portal, OwnAccountReader reader, IProgramRepository programs,
    TimeProvider clock) : IRequestHandler<GetStorefront, Result<StorefrontView>>
{
    public Task<Result<StorefrontView>> Handle(GetStorefront query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<StorefrontView>>(async snapshot =>
        {
            var catalog = await portal.CatalogAsync(snapshot, cancellationToken);
            var texts = await reader.TextsAsync(snapshot, query.Client.Languages, cancellationToken);
            var (shop, program) = (texts.Shop, texts.Program);
            var rulebook = await programs.GetAsync(snapshot, cancellationToken);
            var rewards = catalog.OnOffer(RewardsHad.None, rulebook, clock.Now());
            var links = new PageLinks(shop, query.Client.Origin);
            var tiers = program.Tiers.Levels.OrderBy(tier => tier.Threshold)
                .Select(tier => new TierOffer(tier.Name, tier.Threshold, tier.Multiplier, texts.Describe(tier)));
            var cards =
                from latest in rulebook.StampCards.Current
                let card = latest.Card
                select new StampCardOffer(
                    card.Id, texts.NameOf(card), card.Stamps, texts.Describe(card, catalog.Rewards));
            return new StorefrontView(
                shop.Name, shop.Colour, shop.TextColour(), links.Logo, texts.Language, texts.Culture.Name,
                program.TimeZone, program.Currency, links.Join, links.Home, shop.Links,
                [.. texts.WaysToEarn()],
                [.. rewards.Select(reward => RewardOffer.Of(reward, texts))],
                [.. tiers], program.Tiers.Basis,
                new StorefrontTexts(
                    texts.Point, texts.Points, [.. texts.Conditions(clock.Now())], texts.Units(), texts.Labels()),
                [.. cards]);
        }, cancellationToken);
}
