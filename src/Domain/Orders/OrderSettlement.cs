using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Domain.Orders;

/// <summary>
/// Brings accounts in line with a version of an order: what it should earn, less what it has. It moves the difference
/// by the account's own rules of earning and refunding. Each step may throw <see cref="NotLoadedException"/>.
/// </summary>
/// <param name="earlier">The version before, if there was one.</param>
public sealed class OrderSettlement(Order next, OrderVersion? earlier, Rulebook rulebook, DateTimeOffset now)
{
    private readonly bool wasCutShort =
        earlier is { Status: OrderStatus.Paid } && next.State.Terms?.CapLeft == next.Points;

    private Pricing? priced;

    /// <summary>Set if the order is to get what another purchase is about to lose.</summary>
    private FreedPoints? offered;

    public Order Order { get; private set; } =
        next with { State = next.State with { HasNoEntry = true, IsWithheld = false } };

    /// <summary>For a replay, which no longer has the order's earlier versions.</summary>
    internal IReadOnlyList<EarlierPoints>? RecordedEarlier { get; init; }

    /// <summary>Works out what the version earns, and fixes the terms if it is the first to. It comes first.</summary>
    /// <param name="owner">The account of the version's member, if they have one or it is paid.</param>
    /// <param name="mayGrow">False for a refund, which takes up no more of the cap than the order has.</param>
    public Refusal? Price(Account? owner, bool mayGrow = true)
    {
        var earns = owner is not null && (!owner.IsBlocked || offered is not null)
            && Order.Version.Status == OrderStatus.Paid;
        var order = earns ? WithTerms(owner!, mayGrow) : Order;
        (Order, priced) = (order, order.Price(rulebook));
        var points = order.Earns(priced);
        return points > Points.MaxPerOperation ? Account.TooManyPoints : owner?.RefuseToAdd(points - order.Points);
    }

    /// <summary>
    /// Gives an order what the cap held back from it, as far as there is room once the freed points are gone. It makes
    /// up for a loss, so a blocked member gets it too.
    /// </summary>
    /// <returns>Null if that is nothing.</returns>
    public static Order? TopUp(Order order, Account account, FreedPoints freed, Rulebook rulebook, DateTimeOffset now)
    {
        var settlement = new OrderSettlement(order, null, rulebook, now) { offered = freed };
        return order.State is { Terms.CapLeft: not null, IsWithheld: false } && settlement.Price(account) is null
            && settlement.Order.Earns(settlement.priced) > order.Points
            && settlement.Settle(account, new(order.Id, [], EntryNote.None)) is not null
            ? settlement.Order
            : null;
    }

    /// <summary>What the version takes from the account that has the order's points, if a cap counted them.</summary>
    public FreedPoints? Frees(bool isOwner, DateTimeOffset at) =>
        Order.State.Terms is { CapLeft: not null } terms
        && Order.Points - (isOwner ? Order.Earns(priced) : Points.Zero) is { IsPositive: true } lost
            ? new(Order.Id, Order.PlacedAt, terms.ProgramVersion, lost, at)
            : null;

    /// <summary>Takes the points back from an account that the order has left.</summary>
    public LedgerEntry? Leave(Account holder, OperationOrigin origin) => Move(holder, isOwner: false, origin, null);

    /// <summary>Gives the member's account what it lacks, or takes what it has too much.</summary>
    public LedgerEntry? Settle(Account owner, OperationOrigin origin) => Move(owner, isOwner: true, origin, null);

    /// <summary>The same for a refund that named the order, which has its entry even if it takes nothing.</summary>
    public LedgerEntry Refund(Account owner, OperationOrigin origin, DateTimeOffset occurredAt) =>
        Move(owner, isOwner: true, origin, occurredAt)!;

    private Order WithTerms(Account owner, bool mayGrow)
    {
        var terms = Order.State.Terms;
        if (terms is null)
        {
            var open = owner.TermsAt(Order.PlacedAt, Order.Note.Tags ?? [], null, rulebook, now);
            terms = new OrderTerms(rulebook.InForceAt(Order.PlacedAt).Version, owner.Id)
            {
                Tier = open.Tier,
                Promotions = open.Promotions,
                CapLeft = open.CapLeft,
            };
        }
        else
        {
            var held = HoldingOf(owner)?.Points ?? Points.Zero;
            var room = terms.Given is null
                ? owner.CapLeft(Order.ProgramIn(rulebook), Order.PlacedAt, rulebook, offered?.Points ?? default)
                : null;

            // Other purchases may since have used up a promotion that this one has yet to meet.
            terms = terms with
            {
                Promotions =
                    terms.Promotions?.Where(offer => HasMet(offer.Id) || owner.CanUsePromotion(offer, rulebook))
                        .ToList(),
                CapLeft = room is null ? terms.CapLeft : mayGrow ? held + room : held,
            };
        }

        return Order with { State = Order.State with { Terms = terms } };
    }

    private OrderAccountShare? HoldingOf(Account account) => Order.State.Holdings?
        .Where(one => account.Lineage.Contains(one.Account)).MaxBy(one => (one.Points, one.Lot is not null));

    /// <summary>
    /// An order that the cap cut short can shrink and lose no points. It has an entry even so, or a replay would
    /// later top it up to what it was.
    /// </summary>
    private bool Shrinks(bool isOwner) => wasCutShort && (!isOwner
        || Order.Version.Status != OrderStatus.Paid || Order.Version.Refunded > earlier!.Refunded
        || Order.Version.ChangesSince(earlier).Exists(goods => goods.To < goods.From));

    /// <summary>An earn is dated at the order's placing, though the payment or a refund may have come later.</summary>
    private List<EarlierPoints>? Earlier(bool isFirst, DateTimeOffset at)
    {
        if (isFirst && earlier is null or { Status: OrderStatus.Paid })
        {
            return Order.PointsBeforeRefunds(rulebook);
        }

        return at > Order.PlacedAt ? [new(at, Points.Zero)] : null;
    }

    private bool HasMet(string promotion) => Order.State.Met?.Contains(promotion) is true;

    private LedgerEntry? Move(Account account, bool isOwner, OperationOrigin origin, DateTimeOffset? refundedAt)
    {
        var (standing, holding) = (Order.State, HoldingOf(account));
        var points = isOwner ? Order.Earns(priced) : Points.Zero;
        var change = points - (holding?.Points ?? default);
        var isFirst = holding is null && isOwner && Order.Version.Status == OrderStatus.Paid;
        if (account.IsBlocked && offered is null && (change.IsPositive || isFirst))
        {
            (points, change, isFirst) = (points - change, Points.Zero, false);
            Order = Order with { State = standing = standing with { IsWithheld = true } };
        }

        if (change == Points.Zero && !isFirst && refundedAt is null && !(holding is not null && Shrinks(isOwner)))
        {
            if (isOwner && holding is not null && holding != standing.Holdings![^1])
            {
                Order = Order with { State = standing with { Holdings = [.. Others(), holding] } };
            }

            return null;
        }

        var program = Order.ProgramIn(rulebook);
        var (why, lot) = (Explain(account, isOwner, isFirst, points, change, program), holding?.Lot);
        var at = Instant.Latest(refundedAt ?? offered?.At ?? Order.ChangedAt(earlier), Order.PlacedAt);
        if (lot is null && (change.IsPositive || isFirst))
        {
            why = why with { Order = why.Order! with { Earlier = RecordedEarlier ?? Earlier(isFirst, at) } };
        }

        var entry = !change.IsPositive && !isFirst
            ? account.Refund(Clawback(), at, rulebook, origin, now).Value
            : lot is null
                ? account.Earn(new EntryDraft(EntryType.Earn, Order.PlacedAt, origin), change, program, why, now)
                : account.TopUp(new EntryDraft(EntryType.Earn, at, origin, lot), change, why, now);

        var kept = new OrderAccountShare(
            holding?.Account ?? account.Id, lot ?? (change.IsPositive ? entry.Id : null), points);
        Order = Order with
        {
            State = standing with
            {
                Holdings = standing.Terms is null ? null : [.. Others(), kept],
                Met = why.Order!.Met is { } met ? [.. met.Union(standing.Met ?? [])] : standing.Met,
                HasNoEntry = !isOwner,
            },
        };
        return entry;

        IEnumerable<OrderAccountShare> Others() => standing.Holdings?.Except([holding!]) ?? [];

        Clawback Clawback() =>
            new(-change, why.TierCredit![0].Month, why with { Follows = Order.Id }) { LotId = lot, PurchaseId = lot };
    }

    /// <param name="isFirst">Whether it is new to the account, so that all its promotions count there.</param>
    private Explanation Explain(
        Account account, bool isOwner, bool isFirst, Points points, Points change, ProgramRules program)
    {
        var (version, terms) = (Order.Version, Order.State.Terms);
        var isPaid = isOwner && version.Status == OrderStatus.Paid;
        var met = isPaid
            ? priced?.Terms.Promotions?.Select(offer => offer.Id).Where(id => isFirst || !HasMet(id)).ToList()
            : null;
        var lines = !isOwner ? [] : priced?.Lines ?? [.. version.Lines.Select(new EarnRule().Evaluate)];
        return new Explanation
        {
            ProgramVersion = program.Version,
            Amount = priced is null ? null : isPaid ? priced.Amount : Money.Zero,
            Currency = program.Currency,
            Terms = isOwner ? priced?.Terms : null,
            Earning = isPaid ? priced?.Earning : null,
            Order = new OrderWorking(Order.Id, version.Status, points, lines)
            {
                Refunded = isOwner && Order.Refunded != Money.Zero ? Order.Refunded : null,
                PreviousStatus = earlier?.Status == version.Status ? null : earlier?.Status,
                Changes = isOwner && earlier is not null && version.ChangesSince(earlier) is [_, ..] all ? all : null,
                HasLeft = isOwner ? null : true,
                Inherited = terms is null || account.Lineage.Contains(terms.Account) ? null : true,
                Met = met is [] ? null : met,
            },
            PurchasedAt = Order.PlacedAt,
            FreedBy = offered?.Purchase,
            OwnExpiry = terms?.OwnExpiry,
            TierCredit = [new MonthCredit(TierCredit.MonthOf(Order.PlacedAt, program.TimeZone), change)],
        };
    }
}
