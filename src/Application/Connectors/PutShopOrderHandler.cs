using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Application.Connectors;

internal sealed class PutShopOrderHandler(
    ITransactionManager transactions,
    IAccountRepository accounts,
    IOrderRepository orders,
    IOrderLinkRepository links,
    IProgramRepository programs,
    IOutboundJobRepository jobs,
    BuyerMatcher members,
    ShopOrderIdResolver ids,
    OrderMemberResolver orderMembers,
    CustomerProfileUpdater customers,
    ISender sender) : IRequestHandler<PutShopOrder, Result<ShopOrderReceipt>>
{
    private static readonly ShopOrderReceipt Ignored = new(DeliveryOutcome.Ignored);

    public Task<Result<ShopOrderReceipt>> Handle(PutShopOrder command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<ShopOrderReceipt>>(async transaction =>
        {
            var (connector, orderChanged, order) = (command.Connector, command.Event, command.Event.Order);
            await accounts.LockAllAsync(transaction, [command.Intent], cancellationToken);
            var link = await links.LockAsync(transaction, connector.Id, order.ShopId, cancellationToken);

            // An order keeps the id under which it first came, so a new number or prefix earns nothing again.
            // A deletion only guesses it.
            var isGuessed = link is { IsDeleted: true, UpdatedAt: null };
            var chosen = (isGuessed ? null : link.OrderId)
                ?? await ids.ChooseAsync(transaction, command, cancellationToken);
            if (chosen.IsRefused)
            {
                return chosen.Refusal;
            }

            var (id, stored) = (chosen.Value, await orders.LockAsync(transaction, chosen.Value, cancellationToken));
            var isOutranked = link.Outranks(orderChanged);
            var settles = isOutranked && !link.IsDeleted && stored is not null && link.TakesStatusFrom(order);

            // A late version may also name an imported order whose deletion came first.
            var names = stored is not null && link is { IsDeleted: true, OrderId: null };
            if (isOutranked && !settles && !names && !HasLateChanges(command, link, stored))
            {
                return Ignored;
            }

            var details = (link.Notes.Details ?? OrderDetails.None).With(command.Details);
            var next = (isOutranked ? link : link.After(orderChanged, connector.HasCredentials)) with { OrderId = id };
            var buyer = BuyerOf(command, stored);
            var (match, wasErased) = await LockBuyerAsync(transaction, command, buyer, stored, cancellationToken);
            if (match.IsEmailACard)
            {
                return new Refusal(
                    RefusalCode.AliasTaken, $"Order {id}: its buyer's email is a member's card. Remove that card.");
            }

            var version = settles
                ? PutOrderFactory.WithStatusFrom(order, link.Notes.Bill!, details, stored!)
                : PutOrderFactory.FromShop(order, details, stored);
            var hasNewKey = link.PlacedAt != order.PlacedAt
                && await ids.FindAsync(transaction, command, cancellationToken) is null;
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
                version = version with { Member = await EarlierMemberAsync(transaction, stored!, cancellationToken) };
            }

            var sent = await sender.Send(
                next.IsDeleted ? PutOrderFactory.Deleted(version, next) : version, cancellationToken);
            if (sent.IsRefused)
            {
                return sent.Refusal with { Detail = $"Order {id}: {sent.Refusal.Detail}" };
            }

            var notes = settles ? next.Notes with { StatusKnownAt = order.UpdatedAt } : next.Notes;
            next = next with { Notes = notes with { Details = details == OrderDetails.None ? null : details } };
            await links.SaveAsync(transaction, sent.Value.Stale ? link with { OrderId = id } : next, cancellationToken);
            if (match.Member is { } member && member == version.Member
                && sent.Value.Order is { Status: OrderStatus.Paid, Member: not null }
                && (!sent.Value.Stale || stored!.Member is null))
            {
                await MeetBuyerAsync(transaction, version.Actor, buyer, match, cancellationToken);
            }

            if (connector.HasCredentials && next.Notes.Bill is { } bill
                && details.Lacks(bill, await programs.GetAsync(transaction, cancellationToken)))
            {
                await jobs.AddAsync(
                    transaction, connector.NewJob(ShopJobs.Details, order.ShopId), cancellationToken);
            }

            var notice = stored is null && id == command.SpareId && id != command.Id
                ? $"Order {order.Number} is kept as '{id}', since '{command.Id}' is the number of another purchase."
                : null;
            return (sent.Value.Stale && sent.Value.Order.Member == stored!.Member) || stored is { IsErased: true }
                ? Ignored
                : new ShopOrderReceipt(DeliveryOutcome.Applied, notice);
        }, cancellationToken);

    /// <summary>Whether an older version names a buyer since anonymised, or shows a payment since undone.</summary>
    private static bool HasLateChanges(PutShopOrder command, OrderLink link, Order? stored)
    {
        var late = command.Event.Order;
        return stored is not null && !link.IsDeleted && late.UpdatedAt < link.UpdatedAt
            && OrderVersionPolicy.LacksBuyerOrPayment(
                stored, late.UpdatedAt, command.Member is not null, late.Status == OrderStatus.Paid);
    }

    /// <summary>
    /// Whether the version has no news of the buyer: the platform hid or anonymised them, or they are the same customer
    /// under a connector that has another name.
    /// </summary>
    private static bool KeepsMember(PutShopOrder command, BuyerMatch match, Order? stored)
    {
        var (connector, orderChanged, _) = command;
        var isRenamed = orderChanged.Buyer.Id is { } customer && stored?.Alias is { Value: var alias }
            && alias.StartsWith($"{connector.Platform}:", StringComparison.Ordinal)
            && alias.EndsWith($":{customer}", StringComparison.Ordinal)
            && stored.Alias != connector.AliasOf(orderChanged.Buyer);
        return isRenamed || (orderChanged.Buyer.Email is null && match.Member is null)
            || (orderChanged.IsBuyerHidden && stored?.Member is not null);
    }

    /// <summary>Release 0.2.0 moved an anonymised order to the placeholder. This finds whom it took it from.</summary>
    private async Task<MemberId?> EarlierMemberAsync(
        ITransactionContext transaction, Order stored, CancellationToken cancellationToken) =>
        stored.State.Holdings is [.., var earlier, _]
            ? (await accounts.LockAsync(transaction, earlier.Account, cancellationToken)).Member
            : null;

    /// <summary>
    /// An export names an order's member by the address of its day, which the customer may have left.
    /// </summary>
    private static Buyer BuyerOf(PutShopOrder command, Order? stored)
    {
        var buyer = command.Event.Buyer;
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
        CancellationToken cancellationToken)
    {
        var (connector, orderChanged, _) = command;
        var nobody = new BuyerMatch(null, null, null);
        if (stored is { IsErased: true })
        {
            return (nobody, true);
        }

        var match = await members.LockAsync(transaction, connector, buyer, cancellationToken);
        if (match.IsTied)
        {
            return (match, false);
        }

        if (connector.MemberOf(buyer) is { } name
            && await orderMembers.IsFormerNameAsync(transaction, stored, name, cancellationToken)
            && await accounts.LockAsync(transaction, stored!.Member!.Value, cancellationToken) is { } holder
            && holder != match.Account)
        {
            return (new BuyerMatch(name, holder, null), false);
        }

        // A guest whose address an enrolled member has today is that member, whoever was erased under it.
        var isEnrolledGuest = buyer.Id is null && match.Account?.Membership is not null;
        return !isEnrolledGuest && await members.WasErasedAsync(transaction, connector, orderChanged, cancellationToken)
            ? (nobody, true)
            : (match, false);
    }

    /// <summary>After a paid order: enrols the member whom it created, or ties its customer to the member.</summary>
    private async Task MeetBuyerAsync(
        ITransactionContext transaction, Actor actor, Buyer buyer, BuyerMatch match,
        CancellationToken cancellationToken)
    {
        if (match.Account is null)
        {
            if (await accounts.LockAsync(transaction, match.Member!.Value, cancellationToken) is { } created)
            {
                await customers.EnrolAsync(transaction, created, buyer, match.Customer, actor, cancellationToken);
            }
        }
        else if (match.Customer is not null && (!match.IsTied || buyer.IsEmailProven))
        {
            await customers.TieAsync(transaction, match, buyer, actor, cancellationToken);
        }
    }
}
