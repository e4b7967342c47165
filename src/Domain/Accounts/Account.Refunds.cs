using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;
using LoyaltyPoints.Domain.Refusals;
using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Accounts;

// Refunds.
public sealed partial class Account
{
    /// <summary>
    /// Takes the points owed from what is left of the purchase's own lot, then from the part of it that expired (at
    /// no cost), then from other available points. The rest is a debt, or is forgiven.
    /// </summary>
    public Result<LedgerEntry> Refund(
        Clawback clawback, DateTimeOffset occurredAt, Rulebook rulebook, Origin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        if (RefuseToOwe(clawback.Owed) is { } refusal)
        {
            return refusal;
        }

        var own = clawback.LotId is { } id ? lots[id] : null;
        var fromOwn = Points.Min(clawback.Owed, own?.Remaining ?? Points.Zero);
        var fromExpired = Points.Min(clawback.Owed - fromOwn, own?.Expired ?? Points.Zero);
        List<LotShare> drawn = [];
        if (own is not null && fromOwn.IsPositive)
        {
            drawn.Add(lots.Move(own, -fromOwn));
        }

        if (own is not null && fromExpired.IsPositive)
        {
            lots.Replace(lots[own.Id] with { Expired = own.Expired - fromExpired });
        }

        var rest = clawback.Owed - fromOwn - fromExpired;
        var fromOthers = Points.Min(rest, lots.Spendable);
        drawn.AddRange(lots.Draw(fromOthers));

        var shortfall = rest - fromOthers;
        var forgiven = rulebook.InForceAt(occurredAt).Shortfall == Shortfall.Forgive ? shortfall : Points.Zero;
        debt += shortfall - forgiven;

        var explanation = clawback.Explanation with
        {
            Refund = new RefundWorking(clawback.AmountLeft, clawback.Owed, fromExpired, forgiven),
            Lots = drawn.Count > 0 ? drawn : null,
            TierCredit = [new MonthCredit(clawback.TierMonth, -clawback.Owed)],
        };
        return Post(new Draft(EntryType.Refund, occurredAt, origin, clawback.Purchase?.Id), explanation, now);
    }
}
