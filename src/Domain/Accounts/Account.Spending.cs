using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Accounts.Reconciliation;

namespace LoyaltyPoints.Domain.Accounts;

// Points going out: redemptions, holds and refunds.
public sealed partial class Account
{
    /// <param name="overdraw">If true, what is missing becomes debt, and is not refused.</param>
    public Result<LedgerEntry> Redeem(
        Points points, string? rewardId, DateTimeOffset occurredAt, bool overdraw, OperationOrigin origin,
        DateTimeOffset now, int quantity = 1)
    {
        RequireCaughtUp(now);
        var draft = new EntryDraft(EntryType.Redeem, occurredAt, origin);
        var explanation = new Explanation
        {
            Reward = rewardId,
            Quantity = quantity > 1 ? quantity : null,
            Overdraws = overdraw ? true : null,
        };
        return RefuseIfBlockedOrLeft() ?? Spend(draft, points, explanation, now);
    }

    /// <summary>
    /// What a spend of "up to" so many points takes. With nothing available that is all of them, so that the spend is
    /// refused as any other.
    /// </summary>
    public Points AvailableUpTo(Points most) =>
        Balance.Available.IsPositive ? Points.Min(most, Balance.Available) : most;

    /// <summary>The same for a redeem, which may be backdated.</summary>
    public Points SpendableUpTo(Points most, DateTimeOffset occurredAt, OperationOrigin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        var draft = new EntryDraft(EntryType.Redeem, occurredAt, origin);
        var points = reconciler.NeedsReplay(draft, now) ? SpendableThen(draft, most, now) : AvailableUpTo(most);
        return points.IsPositive ? points : most;
    }

    /// <summary>Takes a redemption's reversed points again, into debt if need be.</summary>
    public LedgerEntry Retake(LedgerEntry redemption, Points points, OperationOrigin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        RequireHistory();
        var drawn = inventory.Spend(points);
        var explanation = new Explanation { Follows = redemption.Reference, Lots = drawn is [] ? null : drawn };
        return reconciler.Reconcile(new EntryDraft(EntryType.Redeem, now, origin, redemption.Id), explanation, now);
    }

    /// <summary>Held points are out of their lots, which is why they do not expire.</summary>
    public Result<LedgerEntry> PlaceHold(
        Points points, DateTimeOffset? expiresAt, OperationOrigin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        if (expiresAt <= now || expiresAt - now > Hold.MaxDuration)
        {
            return Refusal.Invalid("expiresAt", $"must be in the future, by at most {Hold.MaxDuration.Days} days");
        }

        if ((RefuseIfBlockedOrLeft() ?? RefuseToSpend(points)) is { } refusal)
        {
            return refusal;
        }

        RequireToSpend(points);
        var draft = new EntryDraft(EntryType.Hold, now, origin);
        var lapsesAt = expiresAt ?? now + Hold.DefaultDuration;
        var drawn = inventory.Spend(points);
        holds.Add(new Hold(draft.Id, Id, origin.Reference, lapsesAt, drawn) { PlacedAt = now });
        return journal.Post(draft, new Explanation { HoldExpiresAt = lapsesAt, Lots = drawn }, now);
    }

    /// <summary>Takes back what a purchase earned. <see cref="RefundCalculator"/> says from which lots.</summary>
    public Result<LedgerEntry> Refund(
        Clawback clawback, DateTimeOffset occurredAt, Rulebook rulebook, OperationOrigin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        if (RefuseToOwe(clawback.Owed) is { } refusal)
        {
            return refusal;
        }

        occurredAt = Instant.Latest(occurredAt, clawback.Explanation.PurchasedAt);
        var draft = new EntryDraft(EntryType.Refund, occurredAt, origin, clawback.PurchaseId);
        var forgives = rulebook.InForceAt(occurredAt).Shortfall == Shortfall.Forgive;
        List<Guid> own = clawback.LotId is { } id ? [id] : [];
        RequireLots(own);
        if (reconciler.NeedsReplay(draft, now, own is [] ? null : inventory.Lots[own[0]], clawback.PurchaseAt))
        {
            var replay = ReplayWith(draft, default, Explain(default), now);
            var waived = replay.Outcomes.Refunds[draft.Id];
            return reconciler.Reconcile(draft, Explain(waived), now, new(replay, waived.Total - clawback.Owed, own));
        }

        RequireToSpend(clawback.Owed);
        var (drawn, waiver) = RefundCalculator.Take(
            inventory, clawback.Owed, clawback.LotId, namesPurchase: clawback.PurchaseId is not null, forgives, now);
        return journal.Post(draft, Explain(waiver) with { Lots = drawn is [] ? null : drawn }, now);

        Explanation Explain(RefundWaiver waiver) => clawback.Explanation with
        {
            Refund = new RefundWorking(clawback.AmountLeft, clawback.Owed, waiver.SetOff, waiver.Forgiven)
            {
                Forgives = forgives ? true : null,
            },
            TierCredit = clawback.Explanation.Bonus is null ? [new(clawback.TierMonth, -clawback.Owed)] : null,
        };
    }

    private Result<LedgerEntry> Spend(EntryDraft draft, Points points, Explanation explanation, DateTimeOffset now)
    {
        var replay = reconciler.NeedsReplay(draft, now) ? ReplayWith(draft, -points, explanation, now) : null;
        var refusal = explanation.Overdraws is true ? RefuseToOwe(points)
            : replay is null ? RefuseToSpend(points)
            : RefuseBackdatedSpend(draft, points, replay, now);
        if (refusal is not null)
        {
            return refusal;
        }

        if (replay is not null)
        {
            return reconciler.Reconcile(draft, explanation, now, new(replay, -points, []));
        }

        RequireToSpend(points);
        var drawn = inventory.Spend(points);
        journal.RecordActivity(draft);
        return journal.Post(draft, explanation with { Lots = drawn is [] ? null : drawn }, now);
    }

    /// <summary>The points that were available at the draft's time, less those that it would now owe.</summary>
    private Points SpendableThen(EntryDraft draft, Points most, DateTimeOffset now)
    {
        var replay = ReplayWith(draft, -most, new(), now);
        if (replay.Overdrawn.TryGetValue(draft.Id, out var available) && available < most)
        {
            return available.IsPositive ? SpendableThen(draft, available, now) : Points.Zero;
        }

        return most - Points.Max(replay.Inventory.Debt - reconciler.Replay(now).Inventory.Debt, Points.Zero);
    }

    private Refusal? RefuseToSpend(Points points) =>
        points > Balance.Available ? Insufficient(points, $"{Balance.Available} are available") : null;

    /// <summary>
    /// A backdated spend needs the points at its own time, and must not raise today's debt. An imported one must only
    /// leave enough for later spends: in one file with a later refund, it would not be refused either.
    /// </summary>
    private Refusal? RefuseBackdatedSpend(EntryDraft draft, Points points, HistoryReplay replay, DateTimeOffset now)
    {
        if (replay.Overdrawn.TryGetValue(draft.Id, out var available))
        {
            return Insufficient(points, $"{available} were available then");
        }

        if (journal.ImportedAt is not null)
        {
            var overdrawsAnother = replay.Overdrawn.Count > 0
                && replay.Overdrawn.Keys.Except(reconciler.Replay(now).Overdrawn.Keys).Any();
            return overdrawsAnother ? Insufficient(points, "some of them have been spent since") : null;
        }

        var debt = replay.Inventory.Debt;
        var added = debt.IsPositive ? debt - reconciler.Replay(now).Inventory.Debt : Points.Zero;
        return added.IsPositive ? Insufficient(points, $"{added} of them have been spent or taken back since") : null;
    }

    private static Refusal Insufficient(Points points, string reason) =>
        new(RefusalCode.InsufficientPoints, $"This takes {points} points; {reason}.");
}
