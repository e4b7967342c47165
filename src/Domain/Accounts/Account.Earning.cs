using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Domain.Accounts;

// Points coming in: earns and adjustments.
public sealed partial class Account
{
    /// <summary>How long before a refund its offset is dated.</summary>
    public static TimeSpan OffsetLead { get; } = TimeSpan.FromMicroseconds(1);

    public Result<LedgerEntry> Earn(Purchase purchase, Rulebook rulebook, OperationOrigin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        var draft = new EntryDraft(EntryType.Earn, purchase.OccurredAt ?? now, origin);
        if (purchase.ExpiresAt <= draft.OccurredAt)
        {
            return Refusal.Invalid("expiresAt", "must be later than the time at which the earn occurred");
        }

        var quote = Quote(purchase, rulebook, now);
        if ((RefuseIfBlocked() ?? quote.Refusal ?? RefuseToAdd(quote.Value.Points)) is { } refusal)
        {
            return refusal;
        }

        var (points, program, terms, earning) = quote.Value;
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
        EndProvisionalControl();
        return Earn(draft, points, program, explanation, now);
    }

    /// <summary>Posts an earn whose points are already calculated.</summary>
    internal LedgerEntry Earn(
        EntryDraft draft, Points points, ProgramRules program, Explanation explanation, DateTimeOffset now)
    {
        var lot = PurchaseLot(draft, points, program, explanation.OwnExpiry);
        var grant = GrantFor(draft.OccurredAt);
        explanation = grant is null || grant.Until <= now ? explanation : explanation with { SetTier = grant };
        return Credit(draft, lot, explanation, reconciler.NeedsReplay(draft, now, lot), now);
    }

    /// <summary>Adds to the lot of the draft's parent, for a purchase that now earns more.</summary>
    internal LedgerEntry TopUp(EntryDraft draft, Points points, Explanation explanation, DateTimeOffset now)
    {
        RequireHistory();
        return ReconcileCredit(draft, explanation, [inventory.TopUp(draft.ParentId!.Value, points, now)], now);
    }

    /// <summary>A correction by staff. It gives no tier credit, and is neither an earn nor a spend.</summary>
    public Result<LedgerEntry> Adjust(Points points, Rulebook rulebook, OperationOrigin origin, DateTimeOffset now) =>
        Post(EntryType.Adjust, points, rulebook, origin, now);

    /// <summary>An entry with no rule of its own: it adds a lot that expires by the program, or takes points.</summary>
    public Result<LedgerEntry> Post(
        EntryType type, Points points, Rulebook rulebook, OperationOrigin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        var draft = new EntryDraft(type, now, origin);
        if (points < Points.Zero)
        {
            return Spend(draft, -points, new Explanation(), now);
        }

        var program = rulebook.InForceAt(now);
        var lot = NewLot(draft, points, program, ownExpiry: null);
        var explanation = new Explanation { ProgramVersion = program.Version };
        return RefuseToAdd(points) is { } refusal
            ? refusal
            : Credit(draft, lot, explanation, reconciler.NeedsReplay(draft, now, lot), now);
    }

    /// <summary>
    /// An adjustment that cancels out a refund which is about to be posted again. Its lot expires just after the
    /// refund, so the refund draws on it first, and the other lots and the tier credit end unchanged.
    /// </summary>
    /// <param name="now">The refund's time, less <see cref="OffsetLead"/>.</param>
    public Result<LedgerEntry> OffsetRefund(Points owed, Rulebook rulebook, OperationOrigin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        var draft = new EntryDraft(EntryType.Adjust, now, origin);
        var refundedAt = now + OffsetLead;
        var lot = NewLot(draft, draft.Id, owed) with { ExpiresAt = refundedAt + OffsetLead };
        var explanation = new Explanation
        {
            OwnExpiry = lot.ExpiresAt,
            TierCredit = [new MonthCredit(TierCredit.MonthOf(refundedAt, rulebook.InForceAt(now).TimeZone), owed)],
        };
        return RefuseToAdd(owed) is { } refusal ? refusal : Credit(draft, lot, explanation, needsReplay: true, now);
    }

    internal static Refusal TooManyPoints => new(
        RefusalCode.LimitExceeded, $"The amount comes to more than {Points.MaxPerOperation} points. Split it up.");

    private LedgerEntry Credit(EntryDraft draft, Lot lot, Explanation explanation, bool needsReplay, DateTimeOffset now)
    {
        // An import defers its corrections, and loads the history only then.
        if (needsReplay && journal.ImportedAt is null)
        {
            RequireHistory();
        }

        journal.RecordActivity(draft);
        List<LotShare> filled = lot.Issued.IsPositive ? [inventory.Issue(lot, now)] : [];
        var entry = needsReplay
            ? ReconcileCredit(draft, explanation, filled, now)
            : PostFilled(draft, explanation, filled, now, now);
        if (lot.AvailableAt <= now)
        {
            journal.NoteAvailability(lot.AvailableAt.Value);
        }

        return entry;
    }

    /// <summary>
    /// Posts an entry that filled lots. Points that are now available pay the debt first; points whose expiry has
    /// passed never become available, and expire at once by an entry of their own.
    /// </summary>
    /// <param name="asOf">Earlier than <paramref name="now"/> while the account catches up.</param>
    private LedgerEntry PostFilled(
        EntryDraft draft, Explanation explanation, List<LotShare> filled, DateTimeOffset asOf, DateTimeOffset now)
    {
        var repaid = inventory.Repay(filled.Select(share => share.Lot), asOf);
        var entry = journal.Post(draft, explanation with { Lots = filled is [] ? null : filled, Repaid = repaid }, now);
        foreach (var share in filled)
        {
            var lot = inventory.Lots[share.Lot];
            if (inventory.Lots.Clocks.ExpiryOf(lot) is { } expiry && expiry <= asOf)
            {
                // Returned points cannot have expired before they came back.
                Expire(lot, Instant.Latest(expiry, draft.OccurredAt), now);
            }
        }

        return entry;
    }

    /// <summary>Like <see cref="PostFilled"/>, but expired points pay debt too, and corrections expire them.</summary>
    private LedgerEntry ReconcileCredit(EntryDraft draft, Explanation why, List<LotShare> filled, DateTimeOffset now)
    {
        // The entry shows the expiry that the lot had at its own time, before later activity extended it.
        var lots = filled.ConvertAll(share => share.Inactivity is { } rule
            ? share with { ExpiresAt = Instant.Earliest(share.ExpiresAt, rule.ExpiryAfter(draft.OccurredAt)) }
            : share);
        var repaid = inventory.Repay(filled.Select(share => share.Lot), DateTimeOffset.MinValue);
        return reconciler.Reconcile(draft, why with { Lots = lots is [] ? null : lots, Repaid = repaid }, now);
    }

    private Lot PurchaseLot(EntryDraft draft, Points points, ProgramRules program, DateTimeOffset? ownExpiry)
    {
        var lot = NewLot(draft, points, program, ownExpiry);

        // Points that expire while pending never become available, and stop being pending then.
        return program.PendingDays > 0
            ? lot with { AvailableAt = Instant.Earliest(draft.OccurredAt.AddDays(program.PendingDays), lot.ExpiresAt) }
            : lot;
    }

    private Lot NewLot(EntryDraft draft, Points points, ProgramRules program, DateTimeOffset? ownExpiry) =>
        NewLot(draft, draft.Id, points) with
        {
            ExpiresAt = ownExpiry ?? program.Expiry.FixedExpiry(draft.OccurredAt, program.TimeZone),
            Inactivity = ownExpiry is null ? program.Expiry.Inactivity(program.TimeZone) : InactivityRule.None,
        };

    private Lot NewLot(EntryDraft draft, Guid id, Points points) => new()
    {
        Id = id,
        AccountId = Id,
        Sequence = journal.State.Sequence + 1,
        Reference = draft.Origin!.Reference,
        EarnedAt = draft.OccurredAt,
        Issued = points,
    };
}
