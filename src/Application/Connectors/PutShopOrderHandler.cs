using LoyaltyPoints.Application.Orders;

namespace LoyaltyPoints.Application.Connectors;

internal sealed class PutShopOrderHandler(
    ITransactionManager transactions,
    IAccountRepository accounts,
    IOrderRepository orders,
    IOrderLinkRepository links,
    IProgramRepository programs,
    IOutboundJobRepository jobs,
    BuyerMatcher buyers,
    ShopOrderIdResolver ids,
    OrderMemberResolver orderMembers,
    CustomerProfileUpdater customers,
    ShopConsentUpdater consents,
    ISender sender) : IRequestHandler<PutShopOrder, Result<ShopOrderReceipt>>
{
    private static readonly ShopOrderReceipt Ignored = new(DeliveryOutcome.Ignored);

    public Task<Result<ShopOrderReceipt>> Handle(PutShopOrder command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<ShopOrderReceipt>>(async transaction =>
        {
            var (connector, order) = (command.Connector, command.Event.Order);
            await accounts.LockAllAsync(transaction, [command.Intent], cancellationToken);
            var link = await links.LockAsync(transaction, connector.Id, order.ShopId, cancellationToken);
            var id = await ids.ResolveAsync(transaction, command, link, cancellationToken);
            if (id.IsRefused)
            {
                return id.Refusal;
            }

            var stored = await orders.LockAsync(transaction, id.Value, cancellationToken);
            return ShopOrderUpdate.Of(command, id.Value, link, stored) is { } update
                ? await ApplyAsync(transaction, update, cancellationToken)
                : Ignored;
        }, cancellationToken);

    private async ValueTask<Result<ShopOrderReceipt>> ApplyAsync(
        ITransactionContext transaction, ShopOrderUpdate update, CancellationToken cancellationToken)
    {
        var (command, stored, link, nextLink, _) = update;
        var buyer = BuyerOf(command, stored);
        var (match, wasErased) = await LockBuyerAsync(transaction, command, buyer, stored, cancellationToken);
        if (match.IsEmailACard)
        {
            return new Refusal(
                RefusalCode.AliasTaken, $"Order {update.Id}: its buyer's email is a member's card. Remove that card.");
        }

        var version = await BuildVersionAsync(transaction, update, match, wasErased, cancellationToken);
        var sent = await sender.Send(version, cancellationToken);
        if (sent.IsRefused)
        {
            return sent.Refusal with { Detail = $"Order {update.Id}: {sent.Refusal.Detail}" };
        }

        var (saved, _, isStale, _) = sent.Value;
        await links.SaveAsync(transaction, isStale ? link with { OrderId = update.Id } : nextLink, cancellationToken);
        var earnsForBuyer = match.Member is not null && match.Member == version.Member
            && saved is { Status: OrderStatus.Paid, Member: not null } && (!isStale || stored!.Member is null);
        if (earnsForBuyer)
        {
            await EnrolOrTieAsync(transaction, version.Actor, buyer, match, cancellationToken);
        }

        await consents.ApplyAsync(transaction, match, buyer, isOrder: true, version.Actor, cancellationToken);
        await QueueMissingDetailsAsync(transaction, update, cancellationToken);
        var isUnchanged = (isStale && saved.Member == stored!.Member) || stored is { IsErased: true };
        return isUnchanged ? Ignored : new ShopOrderReceipt(DeliveryOutcome.Applied, update.Notice);
    }

    private async ValueTask<PutOrder> BuildVersionAsync(
        ITransactionContext transaction, ShopOrderUpdate update, BuyerMatch match, bool wasErased,
        CancellationToken cancellationToken)
    {
        var (command, stored, link, nextLink, effect) = update;
        var order = command.Event.Order;
        var version = effect == ShopOrderEffect.DecidesStatus
            ? PutOrderFactory.WithStatusFrom(order, link.Notes.Bill!, update.Details, stored!)
            : PutOrderFactory.FromShop(order, update.Details, stored);
        var hasNewKey = link.PlacedAt != order.PlacedAt
            && await ids.FindAsync(transaction, command, cancellationToken) is null;
        version = version with
        {
            Id = update.Id,
            ShopKey = hasNewKey ? command.Key : null,
            Tags = wasErased ? null : version.Tags,
            UpdatedAt = update.UpdatedAt,
            Actor = command.Connector.ToActor(),
        };
        if (effect != ShopOrderEffect.DecidesStatus && !KeepsMember(command, match, stored))
        {
            version = version with { Member = match.Member, Customer = match.Customer };
        }
        else if (Buyer.IsAnonymous(stored?.Member?.Value))
        {
            version = version with { Member = await EarlierMemberAsync(transaction, stored!, cancellationToken) };
        }

        return nextLink.IsDeleted ? PutOrderFactory.Deleted(version, nextLink) : version;
    }

    private async ValueTask QueueMissingDetailsAsync(
        ITransactionContext transaction, ShopOrderUpdate update, CancellationToken cancellationToken)
    {
        var connector = update.Command.Connector;
        if (connector.HasCredentials && update.NextLink.Notes.Bill is { } bill
            && update.Details.Lacks(bill, await programs.GetAsync(transaction, cancellationToken)))
        {
            await jobs.AddAsync(transaction, connector.NewJob(ShopJobs.Details, update.Link.ShopId), cancellationToken);
        }
    }

    /// <summary>
    /// Whether the version says nothing new about the buyer: the platform hid or anonymised them, or they are the same
    /// customer under a renamed connector.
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

    /// <summary>Release 0.2.0 moved an anonymised order to a placeholder member. This finds the real one.</summary>
    private async Task<MemberId?> EarlierMemberAsync(
        ITransactionContext transaction, Order stored, CancellationToken cancellationToken) =>
        stored.State.Holdings is [.., var earlier, _]
            ? (await accounts.LockAsync(transaction, earlier.Account, cancellationToken)).Member
            : null;

    /// <summary>An imported order names its member by the address used at the time, which may have changed.</summary>
    private static Buyer BuyerOf(PutShopOrder command, Order? stored)
    {
        var buyer = command.Event.Buyer;
        var original = buyer with { Email = buyer.OrderEmail, IsEmailProven = false };
        var isImported = stored?.Member is { } member && member == command.Connector.MemberOf(original)
            && member != command.Connector.MemberOf(buyer);
        return isImported ? original : buyer;
    }

    private async Task<(BuyerMatch Match, bool WasErased)> LockBuyerAsync(
        ITransactionContext transaction, PutShopOrder command, Buyer buyer, Order? stored,
        CancellationToken cancellationToken)
    {
        var (connector, orderChanged, _) = command;
        var nobody = new BuyerMatch(null, null, null);
        if (stored is { IsErased: true })
        {
            return (nobody, true);
        }

        var match = await buyers.LockAsync(transaction, connector, buyer, cancellationToken);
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
        return !isEnrolledGuest && await buyers.WasErasedAsync(transaction, connector, orderChanged, cancellationToken)
            ? (nobody, true)
            : (match, false);
    }

    /// <summary>After a paid order: enrols the member whom it created, or ties its customer to the member.</summary>
    private async Task EnrolOrTieAsync(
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
