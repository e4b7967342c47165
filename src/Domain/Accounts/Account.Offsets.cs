using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Domain.Accounts;

// Making up for a refund that is to be booked again.
public sealed partial class Account
{
    /// <summary>How long before a refund its offset is dated.</summary>
    public static TimeSpan OffsetLead { get; } = TimeSpan.FromMicroseconds(1);

    /// <summary>
    /// An adjustment that pays for the refund which comes next. Its lot lasts just long enough for that, so the refund
    /// draws on it first, and the other lots and the tier credit end as if there had been neither.
    /// </summary>
    /// <param name="now">The refund's time, less <see cref="OffsetLead"/>.</param>
    public Result<LedgerEntry> OffsetRefund(Points owed, Rulebook rulebook, OperationOrigin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        var (draft, refundedAt) = (new EntryDraft(EntryType.Adjust, now, origin), now + OffsetLead);
        var lot = NewLot(draft, draft.Id, owed) with { ExpiresAt = refundedAt + OffsetLead };
        var explanation = new Explanation
        {
            OwnExpiry = lot.ExpiresAt,
            TierCredit = [new MonthCredit(TierCredit.MonthOf(refundedAt, rulebook.InForceAt(now).TimeZone), owed)],
        };
        return RefuseToAdd(owed) is { } refusal ? refusal : Credit(draft, lot, explanation, isLate: true, now);
    }
}
