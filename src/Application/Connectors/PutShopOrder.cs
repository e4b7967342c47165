using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Errands;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>A shop's version of an order. It ends in <see cref="PutOrder"/>, and shares a commit like that.</summary>
/// <param name="Details">What was fetched with it.</param>
internal sealed record PutShopOrder(Connector Connector, OrderNews News, OrderDetails? Details)
    : IRequest<Result<ShopOrderReceipt>>, IOperation
{
    public Reference? Id { get; } = Reference.Parse($"{Connector.Prefix}{News.Order.Number}");

    /// <summary>The buyer's id, unless they prove to be known by another.</summary>
    public MemberId? Member { get; } = Connector.MemberOf(News.Buyer);

    public AccountIntent Intent => new PutOrder { Id = Id, Member = Member }.Intent;

    public bool IsSingleAccount => true;

    public async Task<Result<IReceipt>> SendAsync(ISender sender, CancellationToken cancellation) =>
        (await sender.Send(this, cancellation)).Map(IReceipt (receipt) => receipt);
}

internal sealed record ShopOrderReceipt(DeliveryOutcome Outcome) : IReceipt;

internal sealed class PutShopOrderValidator : AbstractValidator<PutShopOrder>
{
    public PutShopOrderValidator() => RuleFor(command => command.Id).NotNull().WithMessage(Reference.Rule);
}

internal sealed class ShopOrderReader(IOrderLinkRepository links, ShopMembers members) : IGroupReader<PutShopOrder>
{
    public async Task ReadAheadAsync(
        ITransactionContext transaction, IEnumerable<IOperation> group, CancellationToken cancellation)
    {
        var orders = group.Cast<PutShopOrder>().ToList();
        await links.LockAllAsync(
            transaction, orders.Select(order => (order.Connector.Id, order.News.Order.ShopId)), cancellation);
        await members.ReadAheadAsync(
            transaction, orders.ConvertAll(order => (order.Connector, order.News.Buyer)), cancellation);
    }
}

internal sealed class PutShopOrderHandler(
    ITransactionManager transactions,
    IAccountRepository accounts,
    IOrderRepository orders,
    IOrderLinkRepository links,
    IProgramRepository programs,
    IErrandRepository errands,
    ShopMembers members,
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
            var id = link.OrderId ?? command.Id!.Value;
            var stored = await orders.LockAsync(transaction, id, cancellation);
            var isOutranked = link.Outranks(news);
            var settles = isOutranked && !link.IsDeleted && stored is not null && link.IsSettledBy(order);

            // A late version may also name an imported order whose deletion came first.
            var names = link is { IsDeleted: true, OrderId: null } && stored is not null;
            if (isOutranked && !settles && !names)
            {
                return Ignored;
            }

            if (link.OrderId is null && await IsAnothersAsync(transaction, stored, order, cancellation))
            {
                return new Refusal(
                    RefusalCode.ReferenceConflict,
                    $"'{id}' is the id of another order. Give each shop's connector a prefix of its own.");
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
            var keepsMember = settles || (news.IsBuyerHidden && stored?.Member is not null);
            version = version with
            {
                Id = id,
                Member = keepsMember ? stored!.Member : match.Member,
                Customer = keepsMember && stored!.Member != match.Member ? null : match.Customer,
                Tags = wasErased ? null : version.Tags,
                UpdatedAt = next.UpdatedAt is { } time ? Instant.Latest(time, link.DeletedAt) : link.DeletedAt,
                Actor = connector.ToActor(),
            };
            var sent = await sender.Send(next.IsDeleted ? Versions.Deleted(version, next) : version, cancellation);
            if (sent.IsRefused)
            {
                return sent.Refusal with { Detail = $"Order {id}: {sent.Refusal.Detail}" };
            }

            var notes = settles ? next.Notes with { SettledAt = order.UpdatedAt } : next.Notes;
            next = next with { Notes = notes with { Details = details == OrderDetails.None ? null : details } };
            await links.SaveAsync(transaction, sent.Value.Stale ? link with { OrderId = id } : next, cancellation);
            if (match.Member is { } member && member == version.Member
                && sent.Value is { Stale: false, Order.Status: OrderStatus.Paid })
            {
                await MeetBuyerAsync(transaction, version.Actor, buyer, match, cancellation);
            }

            if (connector.HasCredentials && next.Notes.Bill is { } bill
                && details.Lacks(bill, await programs.GetAsync(transaction, cancellation)))
            {
                await errands.AddAsync(
                    transaction, connector.ErrandTo(ShopErrands.Details, order.ShopId), cancellation);
            }

            return sent.Value.Stale || stored is { IsErased: true }
                ? Ignored
                : new ShopOrderReceipt(DeliveryOutcome.Applied);
        }, cancellation);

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

    private async Task<bool> IsAnothersAsync(
        ITransactionContext transaction, Order? stored, ShopOrder order, CancellationToken cancellation) =>
        stored is not null && await links.FindAsync(transaction, stored.Id, cancellation) is { } other
        && (other.ShopId != order.ShopId || stored.PlacedAt != order.PlacedAt);
}
