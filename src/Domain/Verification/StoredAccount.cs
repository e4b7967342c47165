using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Domain.Verification;

/// <summary>All that is stored of an account beside its entries and lots.</summary>
public sealed record StoredAccount(
    AccountState State, IReadOnlyList<Hold> Holds, IReadOnlyList<ExpiringPoints> ExpiryTotals)
{
    internal const string WrongHolds = "The open holds are not those that the entries leave.";

    /// <summary>The first thing in which it differs from what its entries add up to.</summary>
    /// <param name="live">Its stored lots that have points left.</param>
    public string? FaultAgainst(RecalculatedAccount recount, IReadOnlyList<Lot> live, DateTimeOffset now)
    {
        var pending = Points.Sum(live.Where(lot => lot.State == LotState.Pending), lot => lot.Remaining);
        return State.Balance.Total() != recount.Total || State.Balance.Held != recount.Held
            ? $"The stored balance totals {State.Balance.Total()} with {State.Balance.Held} held; "
                + $"the entries add up to {recount.Total} with {recount.Held} held."
            : !State.Hash.AsSpan().SequenceEqual(recount.Hash) ? "The account's hash is not that of its last entry."
            : live.Count != recount.Lots.Count || !live.All(lot => Agrees(lot, recount, now))
                ? "The stored lots are not those that the entries leave."
            : State.Balance.Pending != pending ? "The stored pending points are not those of the lots."
            : !HoldsAgree(recount) ? WrongHolds
            : !State.TierCredit.SequenceEqual(recount.Credit) ? "The tier credit is not what the entries add up to."
            : State.ClosedAt != recount.ClosedAt || State.MergedInto != recount.MergedInto
                ? "The account is not open, merged or erased as its entries say."
            : !State.Watermarks.Covers(recount.Watermarks)
                ? "The times that tell late operations are before the entries'."
            : FaultOfExpiry(recount, live);
    }

    private static bool Agrees(Lot lot, RecalculatedAccount recount, DateTimeOffset now) =>
        recount.Lots.GetValueOrDefault(lot.Id) is { } share
        && (lot.Remaining, lot.AvailableAt, lot.Inactivity)
            == (share.Points, share.AvailableAt, share.Inactivity ?? default)
        && lot.ExpiresAt == (share.Inactivity is null ? share.ExpiresAt : null)
        && (lot.State == LotState.Pending ? lot.AvailableAt.HasValue : !(lot.AvailableAt > now + Instant.MaxClockSkew));

    private bool HoldsAgree(RecalculatedAccount recount) =>
        Points.Sum(Holds, hold => hold.Points) == recount.Held
        && Holds.All(hold => recount.Holds.GetValueOrDefault(hold.Id)?.Matches(HoldDigest.Of(hold)) != false);

    private string? FaultOfExpiry(RecalculatedAccount recount, IReadOnlyList<Lot> live)
    {
        var underRules = live.Where(lot => lot.Inactivity != InactivityRule.None)
            .GroupBy(lot => lot.Inactivity)
            .Select(same => new InactivityClock(
                same.Key, recount.ExpiryUnder(same.Key)!.Value, Points.Sum(same, lot => lot.Remaining)))
            .ToHashSet();
        var totals = live.Where(lot => lot.ExpiresAt is not null)
            .Select(lot => new ExpiringPoints(lot.Remaining, lot.ExpiresAt!.Value))
            .Concat(underRules.Select(clock => new ExpiringPoints(clock.Points, clock.ExpiresAt)))
            .GroupBy(part => part.ExpiresAt)
            .Select(same => new ExpiringPoints(Points.Sum(same, part => part.Points), same.Key))
            .ToHashSet();
        var firstDue = totals.Select(total => (DateTimeOffset?)total.ExpiresAt)
            .Concat(live.Where(lot => lot.State == LotState.Pending).Select(lot => lot.AvailableAt))
            .Concat(Holds.Select(hold => (DateTimeOffset?)hold.ExpiresAt))
            .Min();
        return State.LastActivityAt != recount.LastActivityAt
            || !underRules.SetEquals(State.Clocks.Where(clock => clock.Points != Points.Zero))
            || !totals.SetEquals(ExpiryTotals)
            || (firstDue is not null && !(State.NextDueAt <= firstDue))
            ? "The stored times of expiry are not those that the entries give."
            : null;
    }
}
