using LoyaltyPoints.Application.Errands;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Connectors;

internal sealed class PutShopOrderHandler(
    ITransactionManager transactions,
    IAccountRepository accounts,
    IOrderRepository orders,
    IOrderLinkRepository links,
    IProgramRepository programs,
    IErrandRepository errands,
    ShopMembers members,
    ShopOrderIds ids,
    OrderMembers orderMembers,
    CustomerProfiles customers,
    ISender sender) : IRequestHandler<PutShopOrder, Result<ShopOrderReceipt>>
{
    private static readonly ShopOrderReceipt Ignored = new(DeliveryOutcome.Ignored);

    public Task<Result<ShopOrderReceipt>> Handle(PutShopOrder command, CancellationToken cancellation) =>
        transactions.InTransactionAsync<Result<ShopOrderReceipt>>(async transaction =>
        {
            var (connector, news, order) = (command.Connector, command.News, command.News.Order);
            await accounts.LockAllAsync(transaction, [command.Intent], cancellation);
            var link = await links.LockAsync(transaction, connector.Id, order.ShopId, cancellation);

            // An order keeps the id under which it first came, so a new number or prefix earns nothing again.
            // A deletion only guesses it.
            var isGuessed = link is { IsDeleted: true, UpdatedAt: null };
            var chosen = (isGuessed ? null : link.OrderId) ?? await ids.ChooseAsync(transaction, command, cancellation);
            if (chosen.IsRefused)
            {
                return chosen.Refusal;
            }

            var (id, stored) = (chosen.Value, await orders.LockAsync(transaction, chosen.Value, cancellation));
            var isOutranked = link.Outranks(news);
            var settles = isOutranked && !link.IsDeleted && stored is not null && link.IsSettledBy(order);

            // A late version may also name an imported order whose deletion came first.
            var names = stored is not null && link is { IsDeleted: true, OrderId: null };
            if (isOutranked && !settles && !names && !HasLateNews(command, link, stored))
            {
                return Ignored;
            }

            var details = (link.Notes.Details ?? OrderDetails.None).With(command.Details);
            var next = (isOutranked ? link : link.After(news, connector.HasCredentials)) with { OrderId = id };
            var buyer = BuyerOf(command, stored);
            var (match, wasErased) = await LockBuyerAsync(transaction, command, buyer, stored, cancellation);
            if (match.IsEmailACard)
            {
                return new Refusal(
                    RefusalCode.AliasTaken, $"Order {id}: its buyer's email is a member's card. Remove that card.");
            }

            var version = settles
                ? Versions.After(order, link.Notes.Bill!, details, stored!)
                : Versions.Of(order, details, stored);
            var hasNewKey = link.PlacedAt != order.PlacedAt
                && await ids.FindAsync(transaction, command, cancellation) is null;
            version = version with
            {
                Id = id,
                ShopKey = hasNewKey ? command.Key : null,
                Tags = wasErased ? null : version.Tags,
                UpdatedAt = isOutranked && !settles && !link.IsDeleted ? order.UpdatedAt
                    : next.UpdatedAt is { } time ? Instant.Latest(time, link.DeletedAt)
                    : link.DeletedAt,
                Actor = connector.ToActor(),
            };
            if (!settles && !KeepsMember(command, match, stored))
            {
                version = version with { Member = match.Member, Customer = match.Customer };
            }
            else if (Buyer.IsAnonymous(stored?.Member?.Value))
            {
                version = version with { Member = await EarlierMemberAsync(transaction, stored!, cancellation) };
            }

            var sent = await sender.Send(next.IsDeleted ? Versions.Deleted(version, next) : version, cancellation);
            if (sent.IsRefused)
            {
                return sent.Refusal with { Detail = $"Order {id}: {sent.Refusal.Detail}" };
            }

            var notes = settles ? next.Notes with { SettledAt = order.UpdatedAt } : next.Notes;
            next = next with { Notes = notes with { Details = details == OrderDetails.None ? null : details } };
            await links.SaveAsync(transaction, sent.Value.Stale ? link with { OrderId = id } : next, cancellation);
            if (match.Member is { } member && member == version.Member
                && sent.Value.Order is { Status: OrderStatus.Paid, Member: not null }
                && (!sent.Value.Stale || stored!.Member is null))
            {
                await MeetBuyerAsync(transaction, version.Actor, buyer, match, cancellation);
            }

            if (connector.HasCredentials && next.Notes.Bill is { } bill
                && details.Lacks(bill, await programs.GetAsync(transaction, cancellation)))
            {
                await errands.AddAsync(
                    transaction, connector.ErrandTo(ShopErrands.Details, order.ShopId), cancellation);
            }

            var notice = stored is null && id == command.SpareId && id != command.Id
                ? $"Order {order.Number} is kept as '{id}', since '{command.Id}' is the number of another purchase."
                : null;
            return (sent.Value.Stale && sent.Value.Order.Member == stored!.Member) || stored is { IsErased: true }
                ? Ignored
                : new ShopOrderReceipt(DeliveryOutcome.Applied, notice);
        }, cancellation);

    /// <summary>Whether an older version names a buyer since anonymised, or shows a payment since undone.</summary>
    private static bool HasLateNews(PutShopOrder command, OrderLink link, Order? stored)
    {
        var late = command.News.Order;
        return stored is not null && !link.IsDeleted && late.UpdatedAt < link.UpdatedAt
            && ((command.Member is not null && !(stored.MemberStatedAt >= late.UpdatedAt))
                || (late.Status == OrderStatus.Paid && stored.PaidAt is null));
    }

    /// <summary>
    /// Whether the version has no news of the buyer: the platform hid or anonymised them, or they are the same customer
    /// under a connector that has another name.
    /// </summary>
    private static bool KeepsMember(PutShopOrder command, BuyerMatch match, Order? stored)
    {
        var (connector, news, _) = command;
        var isRenamed = news.Buyer.Id is { } customer && stored?.Alias is { Value: var alias }
            && alias.StartsWith($"{connector.Platform}:", StringComparison.Ordinal)
            && alias.EndsWith($":{customer}", StringComparison.Ordinal)
            && stored.Alias != connector.AliasOf(news.Buyer);
        return isRenamed || (news.Buyer.Email is null && match.Member is null)
            || (news.IsBuyerHidden && stored?.Member is not null);
    }

    /// <summary>Release 0.2.0 moved an anonymised order to the placeholder. This finds whom it took it from.</summary>
    private async Task<MemberId?> EarlierMemberAsync(
        ITransactionContext transaction, Order stored, CancellationToken cancellation) =>
        stored.Standing.Holdings is [.., var earlier, _]
            ? (await accounts.LockAsync(transaction, earlier.Account, cancellation)).Member
            : null;

    /// <summary>
    /// An export names an order's member by the address of its day, which the customer may have left.
    /// </summary>
    private static Buyer BuyerOf(PutShopOrder command, Order? stored)
    {
        var buyer = command.News.Buyer;
        var then = buyer with { Email = buyer.OrderEmail, IsEmailProven = false };
        var isImported = stored?.Member is { } member && member == command.Connector.MemberOf(then)
            && member != command.Connector.MemberOf(buyer);
        return isImported ? then : buyer;
    }

    private async Task<(BuyerMatch Match, bool WasErased)> LockBuyerAsync(
        ITransactionContext transaction,
        PutShopOrder command,
        Buyer buyer,
        Order? stored,
        CancellationToken cancellation)
    {
        var (connector, news, _) = command;
        var nobody = new BuyerMatch(null, null, null);
        if (stored is { IsErased: true })
        {
            return (nobody, true);
        }

        var match = await members.LockAsync(transaction, connector, buyer, cancellation);
        if (match.IsTied)
        {
            return (match, false);
        }

        if (connector.MemberOf(buyer) is { } name
            && await orderMembers.IsFormerNameAsync(transaction, stored, name, cancellation)
            && await accounts.LockAsync(transaction, stored!.Member!.Value, cancellation) is { } holder
            && holder != match.Account)
        {
            return (new BuyerMatch(name, holder, null), false);
        }

        // A guest whose address an enrolled member has today is that member, whoever was erased under it.
        var isEnrolledGuest = buyer.Id is null && match.Account?.Membership is not null;
        return !isEnrolledGuest && await members.WasErasedAsync(transaction, connector, news, cancellation)
            ? (nobody, true)
            : (match, false);
    }

    /// <summary>After a paid order: enrols the member whom it created, or ties its customer to the member.</summary>
    private async Task MeetBuyerAsync(
        ITransactionContext transaction, Actor actor, Buyer buyer, BuyerMatch match, CancellationToken cancellation)
    {
        if (match.Account is null)
        {
            if (await accounts.LockAsync(transaction, match.Member!.Value, cancellation) is { } created)
            {
                await customers.EnrolAsync(transaction, created, buyer, match.Customer, actor, cancellation);
            }
        }
        else if (match.Customer is not null && (!match.IsTied || buyer.IsEmailProven))
        {
            await customers.TieAsync(transaction, match, buyer, actor, cancellation);
        }
    }
}
