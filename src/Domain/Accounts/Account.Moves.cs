namespace LoyaltyPoints.Domain.Accounts;

// Points leaving for another account, or for good: transfers, merges and erasure.
public sealed partial class Account
{
    /// <summary>The points arrive as one new lot for each fixed expiry or inactivity rule that they had.</summary>
    public Result<LedgerEntry> TransferTo(Account receiver, Points points, OperationOrigin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        receiver.RequireCaughtUp(now);
        if (receiver.Id == Id)
        {
            return Refusal.Invalid("to", "must be another member");
        }

        var blocked = RefuseIfBlockedOrLeft() ?? receiver.RefuseIfBlockedOrLeft();
        if ((blocked ?? RefuseToSpend(points) ?? receiver.RefuseToAdd(points)) is { } refusal)
        {
            return refusal;
        }

        RequireToSpend(points);

        // A later change of the expiry rule must know where the points came from, which only the history says.
        if (NextDueAt is not null)
        {
            Require(journal.History is null ? new LoadRequirements { History = true } : null);
        }

        var draft = new EntryDraft(EntryType.Transfer, now, origin);
        var drawn = inventory.Spend(points);
        journal.RecordActivity(draft);
        var sent = journal.Post(draft, new Explanation { OtherAccount = receiver.Id, Lots = drawn }, now);
        var arrival = new EntryDraft(EntryType.Transfer, now, origin with { Fingerprint = [] }, sent.Id);
        receiver.Receive(arrival, Id, drawn.ConvertAll(WithOrigin));
        return sent;
    }

    /// <summary>
    /// Takes over the other account's lots, holds, debt and tier credit, and closes it. Lots keep their ids, so its
    /// purchases can still be refunded and its redemptions reversed.
    /// </summary>
    public Result<LedgerEntry> Absorb(Account other, OperationOrigin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        other.RequireCaughtUp(now);
        if (other.Id == Id)
        {
            return Refusal.Invalid("from", "must be another member, and not one that is already merged into this one");
        }

        if ((RefuseToAdd(other.Balance.Total() + other.inventory.Debt) ?? RefuseToOwe(other.inventory.Debt))
            is { } refusal)
        {
            return refusal;
        }

        other.RequireWhole();
        RequireToSpend(other.inventory.Debt);
        var draft = new EntryDraft(EntryType.Merge, now, origin);
        var clocks = other.inventory.Lots.Clocks;
        var (arrived, repaid) = inventory.Absorb(other.inventory);
        var explanation = new Explanation
        {
            OtherAccount = other.Id,
            OtherActivityAt = clocks.LastActivityAt,
            OtherExpiries = clocks.All is []
                ? null
                : [.. clocks.All.Select(clock => new InactivityExpiry(clock.Rule, clock.ExpiresAt))],
            TierCredit = other.journal.State.TierCredit,
            Lots = arrived,
            Repaid = repaid,
        };
        foreach (var hold in other.holds.Open)
        {
            holds.Add(hold with { AccountId = Id });
        }

        other.CloseAccount(new EntryDraft(EntryType.Merge, now, origin with { Fingerprint = [] }, draft.Id), Id);
        journal.Absorb(other.journal);
        return journal.Post(draft, explanation, now);
    }

    /// <summary>Forfeits all points, writes off any debt, and forgets whose account this was.</summary>
    public LedgerEntry Erase(DateTimeOffset now)
    {
        RequireCaughtUp(now);
        RequireWhole();

        // A paid referral names no person. It stays, since the referrer's bonus goes back if the order is cancelled.
        var kept = Membership is { Referrals: { } paid, Referrer: var referrer }
            ? new Membership { Referrals = paid, Referrer = referrer }
            : null;
        journal.Amend(state => state with { Member = null, Membership = kept });
        return CloseAccount(new EntryDraft(EntryType.Erase, now), mergedInto: null);
    }

    private LotShare WithOrigin(LotShare share) =>
        share.ExpiresAt is not null && journal.History!.Origins[share.Lot] is var origin
            ? share with { PurchasedAt = origin.PurchasedAt, HasOwnExpiry = origin.HasOwnExpiry ? true : null }
            : share;

    private void Receive(EntryDraft draft, Guid sender, List<LotShare> drawn)
    {
        List<LotShare> filled = [];
        foreach (var alike in drawn.GroupBy(share => (share.Inactivity, share.ExpiresAt, share.HasOwnExpiry)))
        {
            var lot = NewLot(draft, Guid.CreateVersion7(), -Points.Sum(alike, share => share.Points));
            lot = alike.Key.Inactivity is { } rule
                ? lot with { Inactivity = rule }
                : lot with { ExpiresAt = alike.Key.ExpiresAt };
            filled.Add(inventory.Issue(lot, draft.OccurredAt) with
            {
                PurchasedAt = alike.Max(share => share.PurchasedAt),
                HasOwnExpiry = alike.Key.HasOwnExpiry,
            });
        }

        PostFilled(draft, new Explanation { OtherAccount = sender }, filled, draft.OccurredAt, draft.OccurredAt);
    }

    private LedgerEntry CloseAccount(EntryDraft draft, Guid? mergedInto)
    {
        var explanation = new Explanation
        {
            OtherAccount = mergedInto,
            Lots = inventory.Empty(),
            TierCredit = [.. journal.State.TierCredit.Select(credit => credit with { Points = -credit.Points })],
        };
        foreach (var hold in holds.Open)
        {
            holds.Close(hold);
        }

        journal.Amend(state => state with { MergedInto = mergedInto, ClosedAt = draft.OccurredAt });
        return journal.Post(draft, explanation, draft.OccurredAt);
    }
}
