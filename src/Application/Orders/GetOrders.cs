using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Orders;

public sealed record GetOrder(Reference Id) : IRequest<Result<OrderView>>;

/// <summary>A member's orders, in the order in which they were first seen.</summary>
public sealed record ListOrders(MemberId Member, PageRequest Page) : IRequest<Result<Page<OrderView>>>;

/// <summary>The latest entries that an order made, on any account, oldest first.</summary>
public sealed record GetOrderEntries(Reference Id) : IRequest<Result<IReadOnlyList<OrderEntry>>>;

/// <param name="Member">Whose entry it is, unless they were erased.</param>
public sealed record OrderEntry(MemberId? Member, EntryView Entry);

/// <summary>Reads orders without locking them.</summary>
public interface IOrderQueries
{
    Task<Order?> FindAsync(ITransactionContext? transaction, Reference id, CancellationToken cancellation);

    /// <summary>The orders of a member id, and of some accounts' ids.</summary>
    Task<Page<Order>> ListAsync(
        ITransactionContext? transaction,
        MemberId member,
        IReadOnlyList<Guid> accounts,
        PageRequest page,
        CancellationToken cancellation);

    Task<List<(MemberId? Member, LedgerEntry Entry)>> EntriesAsync(
        ITransactionContext? transaction, Order order, CancellationToken cancellation);

    /// <summary>Every order, with the points that its entries give. One that only entries know of is null.</summary>
    IAsyncEnumerable<(Reference Id, Order? Order, decimal InLedger)> Audited(ITransactionContext transaction);

    /// <summary>The orders that have earned, and whose newest version made no entry.</summary>
    IAsyncEnumerable<Order> Untold(ITransactionContext transaction);
}

internal sealed class GetOrdersHandler(
    IOrderQueries orders, IMemberQueries members, IProgramRepository programs, TimeProvider clock) :
    IRequestHandler<GetOrder, Result<OrderView>>,
    IRequestHandler<ListOrders, Result<Page<OrderView>>>,
    IRequestHandler<GetOrderEntries, Result<IReadOnlyList<OrderEntry>>>
{
    public async Task<Result<OrderView>> Handle(GetOrder query, CancellationToken cancellation) =>
        await orders.FindAsync(null, query.Id, cancellation) is { } order ? OrderView.Of(order) : NotFound(query.Id);

    public async Task<Result<Page<OrderView>>> Handle(ListOrders query, CancellationToken cancellation)
    {
        var account = (await members.FindAsync(null, query.Member, null, cancellation))?.Account;
        var page = await orders.ListAsync(null, query.Member, account?.Lineage ?? [], query.Page, cancellation);
        return account is null && page.Items is [] && !query.Page.HasCursor
            ? Refusal.MemberNotFound()
            : page.Map(OrderView.Of);
    }

    public async Task<Result<IReadOnlyList<OrderEntry>>> Handle(GetOrderEntries query, CancellationToken cancellation)
    {
        var zone = (await programs.GetAsync(null, cancellation)).InForceAt(clock.Now()).TimeZone;
        return await orders.FindAsync(null, query.Id, cancellation) is { } order
            ? (await orders.EntriesAsync(null, order, cancellation)).ConvertAll(found =>
                new OrderEntry(found.Member, EntryView.Of(new(found.Entry, Note.None, null), zone)))
            : NotFound(query.Id);
    }

    private static Refusal NotFound(Reference id) => new(RefusalCode.OrderNotFound, $"There is no order '{id}'.");
}
