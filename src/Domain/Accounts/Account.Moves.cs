using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Refusals;
using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Accounts;

// Points leaving for another account, or for good: transfers, merges and erasure.
public sealed partial class Account
{
    /// <summary>The points arrive as one new lot for each expiry they had as they left.</summary>
    public Result<LedgerEntry> TransferTo(Account receiver, Points points, Origin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        receiver.RequireCaughtUp(now);
        if (receiver.Id == Id)
        {
            return Refusal.Invalid("to", "must be another member");
        }

        if ((RefuseToSpend(points) ?? receiver.RefuseToAdd(points)) is { } refusal)
        {
            return refusal;
        }

        var drawn = lots.Draw(points);
        lots.Clocks.RecordActivity(now);
        var explanation = new Explanation { OtherAccount = receiver.Id, Lots = drawn };
        var sent = Post(new Draft(EntryType.Transfer, now, origin), explanation, now);
        receiver.Receive(new Draft(EntryType.Transfer, now, origin, sent.Id) { ClaimsReference = false }, Id, drawn);
        return sent;
    }

    /// <summary>
    /// Takes over the other account's lots, holds, debt and tier credit, and closes it. Lots keep their ids, so its
    /// purchases can still be refunded and its redemptions reversed.
    /// </summary>
    public Result<LedgerEntry> Absorb(Account other, Origin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        other.RequireCaughtUp(now);
        if (other.Id == Id)
        {
            return Refusal.Invalid("from", "must be another member, and not one that is already merged into this one");
        }

        if ((RefuseToAdd(other.Balance.Total() + other.debt) ?? RefuseToOwe(other.debt)) is { } refusal)
        {
            return refusal;
        }

        var draft = new Draft(EntryType.Merge, now, origin);
        var explanation = new Explanation
        {
            OtherAccount = other.Id,
            OtherActivityAt = other.lots.Clocks.LastActivityAt,
            OtherExpiries = other.lots.Clocks.All is { Count: > 0 } clocks
                ? [.. clocks.Select(clock => new InactivityExpiry(clock.Rule, clock.ExpiresAt))]
                : null,
            TierCredit = other.state.TierCredit,
        };
        lots.Clocks.Absorb(other.lots.Clocks);
        debt += other.debt;
        List<LotShare> arrived = [.. other.lots.Live.Select(Adopt)];
        foreach (var hold in other.OpenHolds)
        {
            Keep(hold with { AccountId = Id });
        }

        other.CloseAccount(new Draft(EntryType.Merge, now, origin, draft.Id) { ClaimsReference = false }, Id);
        state = state with { Absorbed = [.. state.Absorbed, .. other.Lineage] };

        var paid = Points.Min(debt, lots.Spendable);
        debt -= paid;
        return Post(draft, explanation with { Lots = arrived, Repaid = paid.IsPositive ? lots.Draw(paid) : null }, now);
    }

    /// <summary>Forfeits all points, writes off any debt, and forgets whose account this was.</summary>
    public LedgerEntry Erase(DateTimeOffset now)
    {
        RequireCaughtUp(now);
        state = state with { Member = null };
        return CloseAccount(new Draft(EntryType.Erase, now), mergedInto: null);
    }

    private void Receive(Draft draft, Guid sender, List<LotShare> drawn)
    {
        List<LotShare> filled = [];
        foreach (var sameExpiry in drawn.GroupBy(share => share.ExpiresAt))
        {
            var points = -Points.Sum(sameExpiry, share => share.Points);
            filled.Add(lots.Move(NewLot(draft, Guid.CreateVersion7(), points, sameExpiry.Key), points));
        }

        PostCredit(draft, new Explanation { OtherAccount = sender }, filled, draft.OccurredAt, draft.OccurredAt);
    }

    private LotShare Adopt(Lot lot)
    {
        var share = lots.Move(lot with { AccountId = Id, Remaining = Points.Zero }, lot.Remaining);
        Watch(lots[lot.Id]);
        return share;
    }

    private LedgerEntry CloseAccount(Draft draft, Guid? mergedInto)
    {
        var explanation = new Explanation
        {
            OtherAccount = mergedInto,
            Lots = lots.TakeAll(),
            TierCredit = [.. state.TierCredit.Select(credit => credit with { Points = -credit.Points })],
        };
        OpenHolds.ToList().ForEach(Drop);
        if (held != Points.Zero)
        {
            throw new InvalidOperationException("Not all of the account's holds were loaded.");
        }

        debt = Points.Zero;
        nextDueAt = null;
        state = state with { MergedInto = mergedInto, ClosedAt = draft.OccurredAt };
        return Post(draft, explanation, draft.OccurredAt);
    }
}
