using LoyaltyPoints.Application.Members.Localization;

namespace LoyaltyPoints.Application.Members.Portal;

public sealed record GetStorefront(ClientInfo Client) : IRequest<Result<Storefront>>;

/// <summary>What anyone may know of the program.</summary>
/// <param name="TextColour">Black or white, whichever reads better on the colour.</param>
/// <param name="Logo">The address of an image.</param>
/// <param name="Language">That of every text in this reply.</param>
/// <param name="Rewards">Those that can be had now, cheapest first.</param>
public sealed record Storefront(
    string Name,
    string Colour,
    string TextColour,
    string? Logo,
    string Language,
    string Currency,
    string JoinUrl,
    string MemberUrl,
    ShopLinks Links,
    IReadOnlyList<WayToEarn> WaysToEarn,
    IReadOnlyList<RewardOffer> Rewards,
    IReadOnlyList<TierOffer> Tiers,
    StorefrontTexts Texts);

/// <summary>A tier as a shopper sees it.</summary>
public sealed record TierOffer(string Name, Points Threshold, Multiplier Multiplier, string Description);

/// <summary>The shop's word for one point and for several, and the program's conditions as sentences.</summary>
public sealed record StorefrontTexts(string Point, string Points, IReadOnlyList<string> Conditions);

internal sealed class GetStorefrontHandler(
    ISnapshotManager snapshots, IPortalQueries portal, OwnAccountReader reader, TimeProvider clock)
    : IRequestHandler<GetStorefront, Result<Storefront>>
{
    public Task<Result<Storefront>> Handle(GetStorefront query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<Storefront>>(async snapshot =>
        {
            var catalog = await portal.CatalogAsync(snapshot, cancellationToken);
            var texts = await reader.TextsAsync(snapshot, query.Client.Languages, cancellationToken);
            var (shop, program) = (texts.Shop, texts.Program);
            var links = new PageLinks(shop, query.Client.Origin);
            var tiers = program.Tiers.Levels.OrderBy(tier => tier.Threshold)
                .Select(tier => new TierOffer(tier.Name, tier.Threshold, tier.Multiplier, texts.Describe(tier)));
            return new Storefront(
                shop.Name, shop.Colour, shop.TextColour(), links.Logo, texts.Language, program.Currency,
                links.Join, links.Home, shop.Links,
                [.. texts.WaysToEarn()],
                [.. catalog.OnOffer(RewardsHad.None).Select(reward => RewardOffer.Of(reward, texts))],
                [.. tiers],
                new StorefrontTexts(texts.Point, texts.Points, [.. texts.Conditions(clock.Now())]));
        }, cancellationToken);
}
