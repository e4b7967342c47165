using LoyaltyPoints.Domain.Accounts;

namespace LoyaltyPoints.Domain.Orders;

/// <summary>
/// Brings accounts in line with a version of an order. It moves the difference between what the order should earn and
/// what it has, by the account's own earn and refund rules. Each step may throw <see cref="NotLoadedException"/>.
/// </summary>
/// <param name="earlier">The version before, if there was one.</param>
public sealed class OrderSettlement(Order next, OrderVersion? earlier, Rulebook rulebook, DateTimeOffset now)
{
    private readonly bool wasCapped =
        earlier is { Status: OrderStatus.Paid } && next.State.Terms?.CapLeft == next.Points;

    private Pricing? priced;

    /// <summary>Set when the order is being topped up with cap room that another purchase is about to free.</summary>
    private FreedPoints? freedPoints;

    public Order Order { get; private set; } =
        next with { State = next.State with { HasNoEntry = true, IsWithheld = false } };

    /// <summary>For a replay, which no longer has the order's earlier versions.</summary>
    internal IReadOnlyList<EarlierPoints>? RecordedEarlier { get; init; }

    /// <summary>Call this first. It prices the version, and fixes the terms if the order has not earned yet.</summary>
    /// <param name="owner">The account of the version's member, if they have one or it is paid.</param>
    /// <param name="mayGrow">False for a refund, which takes up no more of the cap than the order has.</param>
    public Refusal? Price(Account? owner, bool mayGrow = true)
    {
        var earns = owner is not null && (!owner.IsBlocked || freedPoints is not null)
            && Order.Version.Status == OrderStatus.Paid;
        Order = earns ? WithTerms(owner!, mayGrow) : Order;
        priced = Order.Price(rulebook);
        var points = Order.Earns(priced);
        return points > Points.MaxPerOperation ? Account.TooManyPoints : owner?.RefuseToAdd(points - Order.Points);
    }

    /// <summary>
    /// Gives an order the points that the cap held back, as far as the freed points leave room. This offsets a loss, so
    /// a blocked member gets it too.
    /// </summary>
    /// <returns>Null if nothing was added.</returns>
    public static Order? TopUp(Order order, Account account, FreedPoints freed, Rulebook rulebook, DateTimeOffset now)
    {
        var settlement = new OrderSettlement(order, null, rulebook, now) { freedPoints = freed };
        return order.State is { Terms.CapLeft: not null, IsWithheld: false } && settlement.Price(account) is null
            && settlement.Order.Earns(settlement.priced) > order.Points
            && settlement.Settle(account, new(order.Id, [], EntryNote.None)) is not null
            ? settlement.Order
            : null;
    }

    /// <summary>The cap room that this version frees by lowering the order's points. Null if it frees none.</summary>
    public FreedPoints? Frees(bool isOwner, DateTimeOffset at) =>
        Order.State.Terms is { CapLeft: not null } terms
        && Order.Points - (isOwner ? Order.Earns(priced) : Points.Zero) is { IsPositive: true } lost
            ? new(Order.Id, Order.PlacedAt, terms.ProgramVersion, lost, at)
            : null;

    /// <summary>Takes the points back from the account of the order's previous member.</summary>
    public LedgerEntry? TakeBack(Account holder, OperationOrigin origin) => Move(holder, isOwner: false, origin, null);

    /// <summary>Moves the difference to or from the member's account. Null if no entry was needed.</summary>
    public LedgerEntry? Settle(Account owner, OperationOrigin origin) => Move(owner, isOwner: true, origin, null);

    /// <summary>Settles a refund operation that named the order. It makes an entry even for 0 points.</summary>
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
                ? owner.CapLeft(Order.ProgramIn(rulebook), Order.PlacedAt, rulebook, freedPoints?.Points ?? default)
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
    /// A capped order can shrink and lose no points. It still needs an entry, or a replay would later top it up to what
    /// it earned before.
    /// </summary>
    private bool Shrinks(bool isOwner) => wasCapped && (!isOwner
        || Order.Version.Status != OrderStatus.Paid || Order.Version.Refunded > earlier!.Refunded
        || Order.Version.ChangesSince(earlier).Exists(goods => goods.To < goods.From));

    /// <summary>
    /// What the order earned at earlier times. An earn is dated when the order was placed, though its payment or a
    /// refund may have come later.
    /// </summary>
    private List<EarlierPoints>? Earlier(bool isFirst, DateTimeOffset at)
    {
        if (isFirst && earlier is null or { Status: OrderStatus.Paid })
        {
            return Order.PointsBeforeRefunds(rulebook);
        }

        return at > Order.PlacedAt ? [new(at, Points.Zero)] : null;
    }

    /// <summary>Where tiers count spend, a new amount gets an entry even if it earns the same points.</summary>
    private decimal SpendChange(Account account, bool isOwner)
    {
        if (!account.FollowsSpend(rulebook.InForceAt(now)))
        {
            return 0;
        }

        var before = account.RequireSpend().AmountOf(Order.Id);
        return (isOwner ? Order.SpendAfter(before, priced) : 0) - before;
    }

    private bool HasMet(string promotion) => Order.State.Met?.Contains(promotion) is true;

    private LedgerEntry? Move(Account account, bool isOwner, OperationOrigin origin, DateTimeOffset? refundedAt)
    {
        var holding = HoldingOf(account);
        var held = holding?.Points ?? Points.Zero;
        var points = isOwner ? Order.Earns(priced) : Points.Zero;
        var isFirst = holding is null && isOwner && Order.Version.Status == OrderStatus.Paid;
        if (account.IsBlocked && freedPoints is null && (points > held || isFirst))
        {
            Order = Order with { State = Order.State with { IsWithheld = true } };
            points = held;
            isFirst = false;
        }

        var (state, change) = (Order.State, points - held);
        var needsEntry =
            change != Points.Zero || isFirst || refundedAt is not null || (holding is not null && Shrinks(isOwner));
        var spendChange = needsEntry || holding is null ? 0 : SpendChange(account, isOwner);
        if (!needsEntry && spendChange == 0)
        {
            if (isOwner && holding is not null && holding != state.Holdings![^1])
            {
                Order = Order with { State = state with { Holdings = [.. Others(), holding] } };
            }

            return null;
        }

        var program = Order.ProgramIn(rulebook);
        var explanation = Explain(account, isOwner, isFirst, points, change, program);
        var at = Instant.Latest(refundedAt ?? freedPoints?.At ?? Order.ChangedAt(earlier), Order.PlacedAt);
        var lot = holding?.Lot;
        LedgerEntry entry;
        if (!change.IsPositive && !isFirst && spendChange <= 0)
        {
            entry = account.Refund(Clawback(), at, rulebook, origin, now).Value;
        }
        else if (lot is null)
        {
            explanation = explanation with
            {
                Order = explanation.Order! with
                {
                    Earlier = RecordedEarlier
                ?? Earlier(isFirst, at)
                }
            };
            entry = account.Earn(
                new EntryDraft(EntryType.Earn, Order.PlacedAt, origin), change, program, explanation, now);
        }
        else
        {
            entry = account.TopUp(new EntryDraft(EntryType.Earn, at, origin, lot), change, explanation, now);
        }

        var kept = new OrderAccountShare(
            holding?.Account ?? account.Id, lot ?? (change.IsPositive ? entry.Id : null), points);
        Order = Order with
        {
            State = state with
            {
                Holdings = state.Terms is null ? null : [.. Others(), kept],
                Met = explanation.Order!.Met is { } met ? [.. met.Union(state.Met ?? [])] : state.Met,
                HasNoEntry = !isOwner,
            },
        };
        return entry;

        IEnumerable<OrderAccountShare> Others() => state.Holdings?.Except([holding!]) ?? [];

        Clawback Clawback() =>
            new(-change, explanation.TierCredit![0].Month, explanation with { Follows = Order.Id })
            {
                LotId = lot,
                PurchaseId = lot,
            };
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
            FreedBy = freedPoints?.Purchase,
            OwnExpiry = terms?.OwnExpiry,
            TierCredit = [new MonthCredit(TierCredit.MonthOf(Order.PlacedAt, program.TimeZone), change)],
        };
    }
}
