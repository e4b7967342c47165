using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;
using LoyaltyPoints.Domain.Refusals;
using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Accounts;

// Points coming in: earns and adjustments.
public sealed partial class Account
{
    /// <summary>Works out what an earn would give, and changes nothing.</summary>
    public Result<Quote> Quote(Purchase purchase, Rulebook rulebook, DateTimeOffset now)
    {
        var occurredAt = purchase.OccurredAt ?? now;
        var program = rulebook.InForceAt(occurredAt);
        if (program.RefuseOther(purchase.Currency) is { } mismatch)
        {
            return mismatch;
        }

        if (purchase.Amount is not { } amount)
        {
            return new Quote(purchase.Points, program, null, null);
        }

        var terms = new EarnTerms(
            program.Earn,
            TierAt(now, program).Level,
            rulebook.PromotionsFor(amount, occurredAt, purchase.Tags, program.TimeZone));
        var earning = terms.Calculate(amount);
        return earning.Points > Points.MaxPerOperation
            ? TooManyPoints
            : new Quote(earning.Points, program, terms, earning);
    }

    public Result<LedgerEntry> Earn(Purchase purchase, Rulebook rulebook, Origin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        var draft = new Draft(EntryType.Earn, purchase.OccurredAt ?? now, origin);
        if (purchase.ExpiresAt <= draft.OccurredAt)
        {
            return Refusal.Invalid("expiresAt", "must be later than the time at which the earn occurred");
        }

        var quote = Quote(purchase, rulebook, now);
        if ((quote.Refusal ?? RefuseToAdd(quote.Value.Points)) is { } refusal)
        {
            return refusal;
        }

        var (points, program, terms, earning) = quote.Value;
        lots.Clocks.RecordActivity(draft.OccurredAt);
        var lot = NewLot(draft, points, program, purchase.ExpiresAt);
        if (program.PendingDays > 0)
        {
            // Points that expire while pending never become available, and stop being pending then.
            var availableAt = Instant.Earliest(draft.OccurredAt.AddDays(program.PendingDays), lot.ExpiresAt);
            lot = lot with { AvailableAt = availableAt, State = availableAt > now ? LotState.Pending : LotState.Empty };
        }

        var explanation = new Explanation
        {
            ProgramVersion = program.Version,
            Amount = purchase.Amount,
            Currency = purchase.Amount is null ? null : program.Currency,
            Terms = terms,
            Earning = earning,
            OwnExpiry = purchase.ExpiresAt,
            TierCredit = [new MonthCredit(TierCredit.MonthOf(draft.OccurredAt, program.TimeZone), points)],
        };
        return PostCredit(draft, explanation, points.IsPositive ? [lots.Move(lot, points)] : [], now, now);
    }

    /// <summary>A correction by staff. It gives no tier credit, and is neither an earn nor a spend.</summary>
    public Result<LedgerEntry> Adjust(Points points, Rulebook rulebook, Origin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        if ((points.IsPositive ? RefuseToAdd(points) : RefuseToSpend(-points)) is { } refusal)
        {
            return refusal;
        }

        var draft = new Draft(EntryType.Adjust, now, origin);
        if (!points.IsPositive)
        {
            return Post(draft, new Explanation { Lots = lots.Draw(-points) }, now);
        }

        var program = rulebook.InForceAt(now);
        var share = lots.Move(NewLot(draft, points, program, ownExpiry: null), points);
        return PostCredit(draft, new Explanation { ProgramVersion = program.Version }, [share], now, now);
    }

    internal static Refusal TooManyPoints => new(
        RefusalCode.LimitExceeded, $"The amount comes to more than {Points.MaxPerOperation} points. Split it up.");

    private Lot NewLot(Draft draft, Points points, ProgramRules program, DateTimeOffset? ownExpiry)
    {
        var inactivity = ownExpiry is null ? program.Expiry.Inactivity(program.TimeZone) : InactivityRule.None;
        if (inactivity != InactivityRule.None)
        {
            lots.Clocks.Start(inactivity, draft.OccurredAt);
        }

        var expiry = ownExpiry ?? program.Expiry.FixedExpiry(draft.OccurredAt, program.TimeZone);
        return NewLot(draft, draft.Id, points, expiry) with { Inactivity = inactivity };
    }

    private Lot NewLot(Draft draft, Guid id, Points points, DateTimeOffset? expiry) => new()
    {
        Id = id,
        AccountId = Id,
        Sequence = state.Sequence + 1,
        Reference = draft.Origin!.Reference,
        EarnedAt = draft.OccurredAt,
        ExpiresAt = expiry,
        Issued = points,
    };
}
