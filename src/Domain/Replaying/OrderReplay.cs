using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Domain.Programs;
using LoyaltyPoints.Domain.Refusals;
using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Replaying;

/// <summary>
/// The orders of a <see cref="Replay"/>. Each entry of an order has the lines of its version, which is settled again.
/// Accounts are replayed apart, so each has its own copy of an order that moved between them.
/// </summary>
internal sealed class OrderReplay
{
    private readonly Dictionary<Reference, Order> untold = [];
    private readonly Dictionary<Reference, (Guid Account, List<LedgerEntry> Story)> purchases = [];
    private readonly Dictionary<Reference, List<(Guid Account, Order Order)>> copies = [];

    public void Expect(Order order) => untold[order.Id] = order;

    /// <summary>Keeps the replayed earn and its refunds, for an order that may take them over.</summary>
    public void Note(LedgerEntry recorded, List<LedgerEntry> story)
    {
        if (recorded.Type == EntryType.Earn)
        {
            purchases[recorded.Reference!.Value] = (recorded.AccountId, story);
        }
    }

    public Refusal? Apply(
        LedgerEntry recorded, Explanation why, Account account, Rulebook rulebook, Origin origin, DateTimeOffset now)
    {
        var working = why.Order!;
        var order = Take(working.Id, account, why.PurchasedAt!.Value);
        var terms = order.Standing.Terms;
        if (terms is null && working.Inherited is true)
        {
            terms = new OrderTerms(rulebook.InForceAt(order.PlacedAt).Version, account.Id)
            {
                Tier = why.Terms?.Tier,
                CapLeft = why.Terms?.CapLeft,
                OwnExpiry = why.OwnExpiry,
            };
        }

        var isGiven = why.Amount is null;
        order = order with
        {
            UpdatedAt = recorded.OccurredAt,
            Version = new OrderVersion
            {
                Status = working.Status,
                Lines = isGiven ? [] : [.. working.Lines.Select(line => line.ToLine())],
                Refunded = isGiven ? default : working.Refunded.GetValueOrDefault(),
            },
            Standing = new OrderStanding
            {
                Terms = terms is null ? null : terms with
                {
                    Promotions = why.Terms?.Promotions?.Select(met => met with { PerMemberLimit = null }).ToList(),
                    Given = isGiven ? working.Points : null,
                },
                Holdings = order.Standing.Holdings,
            },
        };
        return Settle(recorded.AccountId, order, account, rulebook, origin, now);
    }

    /// <summary>Settles the versions that made no entry, on the accounts replayed so far, and forgets those.</summary>
    public void Finish(Rulebook rulebook, Func<Guid, Account> accountOf, DateTimeOffset now)
    {
        foreach (var id in copies.Keys.Union(purchases.Keys).Where(untold.ContainsKey).ToList())
        {
            var stored = untold[id];
            var holder = stored.Holder ?? stored.Standing.Holdings?[^1].Account;
            var known = copies.GetValueOrDefault(id)?.Select(copy => copy.Account) ?? [purchases[id].Account];
            if (holder is { } recorded && known.Contains(recorded) && accountOf(recorded) is { ClosedAt: null } account)
            {
                var order = Take(id, account, stored.PlacedAt);
                var terms = order.Standing.Terms is { } own
                    ? own with { Promotions = stored.Standing.Terms!.Promotions, Given = stored.Standing.Terms.Given }
                    : null;
                var standing = stored.Standing with { Terms = terms, Holdings = order.Standing.Holdings };
                var origin = new Origin(id, [], Ledger.Note.None);
                account.Change(membership => membership with { IsBlocked = standing.IsWithheld });
                Settle(recorded, stored with { Standing = standing }, account, rulebook, origin, now);
            }
        }

        copies.Clear();
        purchases.Clear();
    }

    private Order Take(Reference id, Account account, DateTimeOffset placedAt)
    {
        var (own, lineage) = (copies.GetValueOrDefault(id) ?? [], account.Lineage);
        var order = new Order { Id = id, Member = default(MemberId), PlacedAt = placedAt, UpdatedAt = placedAt };
        return own.Select(copy => copy.Order)
            .Where(copy => copy.Standing.Holdings?.Any(holding => lineage.Contains(holding.Account)) is true)
            .MaxBy(copy => copy.Points)
            ?? (purchases.TryGetValue(id, out var earn) && account.Owns(earn.Story[0])
                ? order.TakeOver(earn.Story[0], earn.Story.Skip(1))
                : order);
    }

    private Refusal? Settle(
        Guid recorded, Order order, Account account, Rulebook rulebook, Origin origin, DateTimeOffset now)
    {
        var settlement = new Settlement(order, null, rulebook, now);
        if (settlement.Price(account) is { } refusal)
        {
            return refusal;
        }

        settlement.Settle(account, origin);
        var others = copies.GetValueOrDefault(order.Id)?
            .Where(copy => copy.Order.Standing.Holdings != order.Standing.Holdings);
        copies[order.Id] = [.. others ?? [], (recorded, settlement.Order with { Version = new() })];
        return null;
    }
}
