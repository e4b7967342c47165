using System.Text.Json;
using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Orders;

namespace LoyaltyPoints.Application.Connectors.Plugin;

/// <summary>Tells a plugin what to show beside a product, a cart or an order.</summary>
public sealed record QuoteCart : IRequest<Result<CartQuote>>
{
    /// <summary>As the shop's webhook would send it. Until it is placed, its id is "cart".</summary>
    public JsonElement Order { get; init; }

    /// <summary>The names and slugs of each product's categories, by its id.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? Categories { get; init; }

    /// <summary>The id of the customer who is signed in.</summary>
    public long? Customer { get; init; }

    /// <summary>For a cart: what the shop compares with a coupon's minimum. Without it, no rewards are given.</summary>
    public Money? Subtotal { get; init; }

    [JsonIgnore]
    public string Connector { get; init; } = "";

    [JsonIgnore]
    public ClientInfo? Client { get; init; }
}

/// <summary>What a plugin shows. Every text is plain, and in the shopper's language.</summary>
/// <param name="Title">For the tab in the shop's account pages, in the shop's language.</param>
/// <param name="Earns">A sentence. Null if it earns nothing.</param>
public sealed record CartQuote(string Title, Points Points, string? Earns, CartTexts Texts)
{
    /// <summary>A sentence, for a customer who controls a member.</summary>
    public string? Balance { get; init; }

    /// <summary>The member's vouchers and then the rewards, as far as this shop accepts them.</summary>
    public IReadOnlyList<CartOffer> Offers { get; init; } = [];

    /// <summary>For a cart: the member's progress with stamp cards and tiers, or else what the cards are.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <summary>A reward, or a voucher that the member has.</summary>
/// <param name="Code">Set for a voucher.</param>
/// <param name="Obstacle">Why it cannot be applied now, if so.</param>
public sealed record CartOffer(
    string Reward, string? Code, string Name, Points Points, string Description, string? Obstacle)
{
    /// <summary>What it is good for. Only the shop can tell whether the cart has its goods.</summary>
    public required VoucherOffer Voucher { get; init; }

    /// <summary>The most of the reward that the member can have and the cart can take, if more than one.</summary>
    public SeveralInCart? Several { get; init; }
}

/// <param name="Points">The price of all.</param>
/// <param name="Description">Such as "Use 300 points for $3.00 off".</param>
public sealed record SeveralInCart(int Quantity, Points Points, Money AmountOff, string Description);

/// <summary>The captions and messages of a plugin's box.</summary>
public sealed record CartTexts(
    string Apply, string TakeOff, string SignIn, string Prove, string Mailed, string AskShop, string OnOrder,
    string Unavailable, string NeedsGoods, string NeedsShipping);

internal sealed class QuoteCartHandler(
    ConnectorFinder finder, IOrderLinkRepository links, IProgramRepository programs,
    ISnapshotManager snapshots, ISender sender) : IRequestHandler<QuoteCart, Result<CartQuote>>
{
    public async Task<Result<CartQuote>> Handle(QuoteCart query, CancellationToken cancellationToken)
    {
        if (await finder.FindRecentAsync(query.Connector) is not { } shop)
        {
            return Connector.NotFound(query.Connector);
        }

        if (query.Order.ValueKind != JsonValueKind.Object
            || shop.Platform.ReadOrder(query.Order) is not { IsRefused: false, Value: OrderChanged sent })
        {
            return Refusal.Invalid("order", "must be an order, as the shop's webhook has it");
        }

        // Without control the quote is a new member's, since a tier's rate would tell of somebody else's account.
        var session = await FindSessionAsync(query, cancellationToken);
        var points = await PointsAsync(query, sent.Order, session?.Customer, cancellationToken);
        if (points.IsRefused)
        {
            return points.Refusal;
        }

        var pageTexts = (await sender.Send(new GetLocalizer(query.Client!), cancellationToken)).Value;
        var texts = (await sender.Send(new GetLocalizer(query.Client!, session), cancellationToken)).Value;
        var needsAccount = shop.Connector.MemberBy == MemberBy.Id && sent.Buyer.Id is null;
        var earns = points.Value.IsPositive ? Earns(sent.Order, points.Value, needsAccount, texts) : null;
        var quote = new CartQuote(pageTexts["Home.Title"], points.Value, earns, TextsOf(texts));
        if (query.Subtotal is not { } subtotal)
        {
            return quote;
        }

        return session is null
            ? (await sender.Send(new GetStorefront(query.Client!), cancellationToken)).Map(front => quote with
            {
                Notes = [.. front.StampCards.Select(card => texts["Cart.StampCard", card.Name, card.Description])],
            })
            : (await sender.Send(new GetOwnAccount(session, query.Client!), cancellationToken)).Map(own => quote with
            {
                Balance = texts["Cart.Balance", own.Balance.Available],
                Offers = CartOffers.Of(own, query.Connector, subtotal, texts),
                Notes = [.. Progress(own, texts)],
            });
    }

    private static IEnumerable<string> Progress(OwnAccount own, Localizer texts) => own.StampCards
        .Select(card => texts["Cart.StampCard", card.Name, card.Progress])
        .Append(own.NextTier?.Description).OfType<string>();

    private static string? Earns(ShopOrder order, Points points, bool needsAccount, Localizer texts) =>
        (order.ShopId, order.Status) switch
        {
            ("cart", _) => texts[needsAccount ? "Cart.EarnsWithAccount" : "Cart.Earns", points],
            _ when needsAccount => null,
            (_, OrderStatus.Paid) => texts["Cart.OrderEarns", points],
            (_, OrderStatus.Cancelled) => null,
            _ => texts["Cart.OrderEarnsOncePaid", points],
        };

    private static CartTexts TextsOf(Localizer texts) => new(
        texts["Cart.Apply"], texts["Cart.TakeOff"], texts["Cart.SignIn"], texts["Cart.Prove"], texts["SignIn.Sent"],
        texts["Widget.AskShop"], texts["Cart.OnOrder"], texts["Refusal.Unavailable"], texts["Cart.NeedsGoods"],
        texts["Cart.NeedsShipping"]);

    private async Task<MemberSession?> FindSessionAsync(QuoteCart query, CancellationToken cancellationToken) =>
        query.Customer is { } customer
        && await sender.Send(new VouchForMember(PluginCustomer.AliasOf(query.Connector, customer)), cancellationToken)
            is { IsRefused: false } session
            ? session.Value
            : null;

    private async Task<Result<Points>> PointsAsync(
        QuoteCart query, ShopOrder order, string? alias, CancellationToken cancellationToken)
    {
        // An order that has earned may have used up a cap or reached a tier, so a quote would no longer be right.
        if (await links.FindAsync(null, query.Connector, order.ShopId, cancellationToken) is { OrderId: { } id } link
            && await sender.Send(new GetOrder(id, IsForTill: false), cancellationToken)
                is { IsRefused: false, Value: { Status: OrderStatus.Paid } earned }
            && !await AwaitsCategoriesAsync(link.Notes, cancellationToken))
        {
            return earned.Points;
        }

        var details = OrderDetails.None with { Categories = query.Categories ?? OrderDetails.None.Categories };
        var quote = new QuotePoints
        {
            Member = alias is null ? null : MemberId.Restore(alias),
            Lines = order.Bill.Resolve(details).Lines,
            Currency = order.Currency,
        };
        return (await sender.Send(quote, cancellationToken)).Map(view => view.Points);
    }

    private async Task<bool> AwaitsCategoriesAsync(LinkNotes notes, CancellationToken cancellationToken) =>
        notes.Bill is { } bill && await snapshots.InSnapshotAsync(
            async snapshot => (notes.Details ?? OrderDetails.None)
                .LackingProducts(bill, await programs.GetAsync(snapshot, cancellationToken)) is not [],
            cancellationToken);
}
