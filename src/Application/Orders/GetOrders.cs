using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Orders;

public sealed record GetOrder(Reference Id, bool IsForTill) : IRequest<Result<OrderView>>;

/// <summary>A member's orders, in the order in which they were first seen.</summary>
public sealed record ListOrders(MemberId Member, PageRequest Page, bool IsForTill) : IRequest<Result<Page<OrderView>>>;

/// <summary>The latest entries that an order made, on any account, oldest first.</summary>
public sealed record GetOrderEntries(Reference Id) : IRequest<Result<IReadOnlyList<OrderEntry>>>;

/// <param name="Member">Whose entry it is, unless they were erased.</param>
public sealed record OrderEntry(MemberId? Member, EntryView Entry);

/// <summary>An order with the calculation for its newest version, even if that made no ledger entry.</summary>
public sealed record ExplainOrder(Reference Id) : IRequest<Result<ExplainedOrder>>;

/// <param name="Explanation">As if it were paid and had a member. Null if it would earn more than the limit.</param>
/// <param name="Summary">Why it earns what it does, in words.</param>
public sealed record ExplainedOrder(OrderView Order, bool IsErased, Explanation? Explanation, string Summary);

/// <summary>Reads orders without locking them.</summary>
public interface IOrderQueries
{
    Task<Order?> FindAsync(ITransactionContext? transaction, Reference id, CancellationToken cancellationToken);

    Task<Page<Order>> ListAsync(
        ITransactionContext? transaction, MemberId member, IReadOnlyList<Guid> accounts, PageRequest page,
        CancellationToken cancellationToken);

    Task<List<(MemberId? Member, LedgerEntry Entry)>> EntriesAsync(
        ITransactionContext? transaction, Order order, CancellationToken cancellationToken);

    /// <summary>The member ids that only unpaid orders have. It scans all orders.</summary>
    Task<List<MemberId>> MembersWithoutAccountAsync(
        ITransactionContext? transaction, CancellationToken cancellationToken);

    /// <summary>Every order, with the sum of its entries. The order is null if only the ledger has it.</summary>
    IAsyncEnumerable<(Reference Id, Order? Order, decimal InLedger)> ListWithLedgerPoints(
        ITransactionContext transaction);

    /// <summary>The orders that have earned, and whose newest version made no entry.</summary>
    IAsyncEnumerable<Order> ListWithoutEntry(ITransactionContext transaction);
}

internal sealed class GetOrdersHandler(
    IOrderQueries orders, IMemberQueries members, IProgramRepository programs, TimeProvider clock) :
    IRequestHandler<GetOrder, Result<OrderView>>,
    IRequestHandler<ExplainOrder, Result<ExplainedOrder>>,
    IRequestHandler<ListOrders, Result<Page<OrderView>>>,
    IRequestHandler<GetOrderEntries, Result<IReadOnlyList<OrderEntry>>>
{
    public async Task<Result<OrderView>> Handle(GetOrder query, CancellationToken cancellationToken)
    {
        if (await orders.FindAsync(null, query.Id, cancellationToken) is not { } order)
        {
            return NotFound(query.Id);
        }

        if (query.IsForTill)
        {
            return order.State.IsFromTill ? OrderView.Of(order).ForTill() : TillLimits.NotItsOrder;
        }

        return OrderView.Of(order);
    }

    public async Task<Result<ExplainedOrder>> Handle(ExplainOrder query, CancellationToken cancellationToken)
    {
        if (await orders.FindAsync(null, query.Id, cancellationToken) is not { } order)
        {
            return NotFound(query.Id);
        }

        var rulebook = await programs.GetAsync(null, cancellationToken);
        var entry = Simulate(order, rulebook);
        var explanation = entry?.Explain();
        var summary = order switch
        {
            { IsErased: true } => "Its member was erased, so it changes nothing more.",
            { Version.Status: OrderStatus.Cancelled } => "A cancelled order earns nothing.",
            { Member: null, Version.Status: OrderStatus.Pending } => "It earns once it is paid and names a member.",
            { Member: null } => "A guest's order earns once the shop names its member.",
            { Version.Status: OrderStatus.Pending } => "It earns once it is paid.",
            { State.IsWithheld: true } =>
                "Its member was blocked, so it earned nothing new. Once they no longer are, send it again.",
            { State.Terms.Given: { } given } =>
                $"Its points were given outright, {given} in all, and go back in proportion to refunds.",
            _ => entry is null ? "" : new EntryDescriber(entry, explanation!, null, Zone.Utc).DescribeEarning(),
        };
        return new ExplainedOrder(OrderView.Of(order), order.IsErased, explanation, summary);
    }

    public async Task<Result<Page<OrderView>>> Handle(ListOrders query, CancellationToken cancellationToken)
    {
        var account = (await members.FindAsync(null, query.Member, null, cancellationToken))?.Account;
        var page = await orders.ListAsync(null, query.Member, account?.Lineage ?? [], query.Page, cancellationToken);
        if (account is null && page.Items is [] && !query.Page.HasCursor)
        {
            return Refusal.MemberNotFound();
        }

        var ofTills = page.Items.Where(order => order.State.IsFromTill);
        return query.IsForTill
            ? new Page<OrderView>([.. ofTills.Select(order => OrderView.Of(order).ForTill())], page.Next)
            : page.Map(OrderView.Of);
    }

    public async Task<Result<IReadOnlyList<OrderEntry>>> Handle(
        GetOrderEntries query, CancellationToken cancellationToken)
    {
        var zone = (await programs.GetAsync(null, cancellationToken)).InForceAt(clock.Now()).TimeZone;
        return await orders.FindAsync(null, query.Id, cancellationToken) is { } order
            ? (await orders.EntriesAsync(null, order, cancellationToken)).ConvertAll(found =>
                new OrderEntry(found.Member, EntryView.Of(new(found.Entry, EntryNote.None, null), zone)))
            : NotFound(query.Id);
    }

    /// <summary>The entry that the order would make, on its own terms, on an account that has nothing.</summary>
    private LedgerEntry? Simulate(Order order, Rulebook rulebook)
    {
        var terms = order.State.Terms ?? new OrderTerms(order.ProgramIn(rulebook).Version, Guid.Empty);
        var paid = order with
        {
            Member = default(MemberId),
            Version = order.Version with { Status = OrderStatus.Paid },
            State = order.State with { Terms = terms, Holdings = null },
        };
        var settlement = new OrderSettlement(paid, null, rulebook, clock.Now());
        return settlement.Price(null) is null
            ? settlement.Settle(Account.Open(default), new OperationOrigin(order.Id, [], EntryNote.None))
            : null;
    }

    private static Refusal NotFound(Reference id) => new(RefusalCode.OrderNotFound, $"There is no order '{id}'.");
}
