using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Accounts.Reconciliation;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Domain.Accounts;

// Points going out: redemptions, holds and refunds.
public sealed partial class Account
{
    /// <param name="overdraw">Whether what is missing becomes debt, and is no reason to refuse.</param>
    public Result<LedgerEntry> Redeem(
        Points points, string? rewardId, DateTimeOffset occurredAt, bool overdraw, OperationOrigin origin,
        DateTimeOffset now)
    {
        RequireCaughtUp(now);
        var draft = new EntryDraft(EntryType.Redeem, occurredAt, origin);
        var explanation = new Explanation { Reward = rewardId, Overdraws = overdraw ? true : null };
        return RefuseIfBlocked() ?? Spend(draft, points, explanation, now);
    }

    /// <summary>Takes points of a redemption again that were given back, into debt if need be.</summary>
    public LedgerEntry Retake(LedgerEntry redemption, Points points, OperationOrigin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        RequireHistory();
        var drawn = inventory.Spend(points);
        var explanation = new Explanation { Follows = redemption.Reference, Lots = drawn is [] ? null : drawn };
        return reconciler.PostAhead(new EntryDraft(EntryType.Redeem, now, origin, redemption.Id), explanation, now);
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

        if ((RefuseIfBlocked() ?? RefuseToSpend(points)) is { } refusal)
        {
            return refusal;
        }

        RequireToSpend(points);
        var draft = new EntryDraft(EntryType.Hold, now, origin);
        var (lapsesAt, drawn) = (expiresAt ?? now + Hold.DefaultDuration, inventory.Spend(points));
        holds.Keep(new Hold(draft.Id, Id, origin.Reference, lapsesAt, drawn) { PlacedAt = now });
        return journal.Post(draft, new Explanation { HoldExpiresAt = lapsesAt, Lots = drawn }, now);
    }

    /// <summary>
    /// Takes the points owed from what is left of the purchase's own lot, then from the part of it that expired (at
    /// no cost), then from other available points. The rest is a debt, or is forgiven.
    /// </summary>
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
        List<Guid> own = clawback.LotId is { } lot ? [lot] : [];
        RequireLots(own);
        if (reconciler.IsLate(occurredAt, now) || MayBeMisdrawn(clawback))
        {
            var right = Foresee(draft, default, Explain(default), now);
            var waiver = right.Outcomes.Refunds[draft.Id];
            var explanation = Explain(waiver) with { Retraced = true };
            return reconciler.Post(draft, explanation, right, waiver.Total - clawback.Owed, own, SetOff, now);

            void SetOff() => own.ForEach(id => inventory.Move(id, Points.Zero, expired: -waiver.SetOff));
        }

        RequireToSpend(clawback.Owed);
        var (drawn, setOff, rest) = inventory.TakeFromOwn(clawback.LotId, clawback.Owed);
        var forgiven = forgives ? inventory.ShortfallOf(rest, clawback.PurchaseId is not null) : Points.Zero;
        drawn.AddRange(inventory.Spend(rest - forgiven));
        return journal.Post(draft, Explain(new(setOff, forgiven)) with { Lots = drawn is [] ? null : drawn }, now);

        Explanation Explain(RefundWaiver waiver) => clawback.Explanation with
        {
            Refund = new RefundWorking(clawback.AmountLeft, clawback.Owed, waiver.SetOff, waiver.Forgiven)
            {
                Forgives = forgives ? true : null,
            },
            TierCredit = clawback.Explanation.Bonus is null ? [new(clawback.TierMonth, -clawback.Owed)] : null,
        };
    }

    /// <summary>
    /// Late news does not redraw lots while none can expire. Once some can, it matters what a purchase's lot has left.
    /// </summary>
    private bool MayBeMisdrawn(Clawback clawback) => clawback.LotId is { } lot
        && reconciler.RequiresReplay(clawback.PurchaseAt)
        && inventory.Lots.Clocks.ExpiryOf(inventory.Lots[lot]) is null
        && NextDueAt is not null;

    private Result<LedgerEntry> Spend(EntryDraft draft, Points points, Explanation explanation, DateTimeOffset now)
    {
        var right = reconciler.IsLate(draft.OccurredAt, now) ? Foresee(draft, -points, explanation, now) : null;
        var refusal = explanation.Overdraws is true ? RefuseToOwe(points)
            : right is null ? RefuseToSpend(points)
            : RefuseToSpendLate(draft, points, right, now);
        if (refusal is not null)
        {
            return refusal;
        }

        if (right is not null)
        {
            explanation = explanation with { Retraced = true };
            return reconciler.Post(draft, explanation, right, -points, [], () => RecordActivity(draft), now);
        }

        RequireToSpend(points);
        var drawn = inventory.Spend(points);
        RecordActivity(draft);
        return journal.Post(draft, explanation with { Lots = drawn is [] ? null : drawn }, now);
    }

    private Refusal? RefuseToSpend(Points points) => points > Balance.Available
        ? new Refusal(RefusalCode.InsufficientPoints, $"This takes {points} points; {Balance.Available} are available.")
        : null;

    /// <summary>
    /// A late spend needs the points at its own time, and must not leave the member owing more today. An imported one
    /// must only leave enough for the spends since: in one file with a later refund, it would not be refused either.
    /// </summary>
    private Refusal? RefuseToSpendLate(EntryDraft draft, Points points, HistoryReplay right, DateTimeOffset now)
    {
        var problem = right.Overdrawn.TryGetValue(draft.Id, out var available) ? $"{available} were available then"
            : journal.ImportedAt is not null ? LeavesASpendShort() ? "some of them have been spent since" : null
            : OwedMore() is { IsPositive: true } more ? $"{more} of them have been spent or taken back since"
            : null;
        return problem is null ? null : new(RefusalCode.InsufficientPoints, $"This takes {points} points; {problem}.");

        bool LeavesASpendShort() =>
            right.Overdrawn.Count > 0 && right.Overdrawn.Keys.Except(reconciler.Run(null, now).Overdrawn.Keys).Any();

        Points OwedMore() =>
            right.Purse.Debt.IsPositive ? right.Purse.Debt - reconciler.Run(null, now).Purse.Debt : Points.Zero;
    }
}
