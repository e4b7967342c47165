namespace LoyaltyPoints.Domain.Accounts;

// The earn cap. When a purchase loses points, others of its period that the cap cut short are topped up. The top-ups
// are posted first, so that the loss creates no debt and has nothing forgiven.
public sealed partial class Account
{
    /// <summary>The cap period of the purchase that loses points, or null unless that period is at its cap.</summary>
    public (DateTimeOffset From, DateTimeOffset Until)? FullPeriodOf(FreedPoints freed, Rulebook rulebook)
    {
        var program = rulebook.Version(freed.ProgramVersion);
        return CapLeft(program, freed.PurchasedAt, rulebook) == Points.Zero
            ? program.Earn.Cap!.PeriodOf(freed.PurchasedAt, program.TimeZone)
            : null;
    }

    /// <summary>Whether that period is below its cap once the freed points are gone.</summary>
    public bool HasRoomAfter(FreedPoints freed, Rulebook rulebook) =>
        CapLeft(rulebook.Version(freed.ProgramVersion), freed.PurchasedAt, rulebook, freed.Points) > Points.Zero;

    /// <summary>Gives an earn what the cap held back, as far as the freed points make room.</summary>
    /// <returns>Null if that is nothing.</returns>
    public LedgerEntry? TopUp(EarnedPurchase purchase, FreedPoints freed, Rulebook rulebook, DateTimeOffset now)
    {
        var (earn, original) = (purchase.Entry, purchase.Explanation);
        var program = rulebook.Version(original.ProgramVersion.GetValueOrDefault());
        var points = Points.Min(
            purchase.Uncapped(purchase.AmountLeft) - purchase.Points,
            CapLeft(program, earn.OccurredAt, rulebook, freed.Points).GetValueOrDefault());
        if (!points.IsPositive)
        {
            return null;
        }

        var why = new Explanation
        {
            ProgramVersion = original.ProgramVersion,
            Amount = Money.Zero,
            Currency = original.Currency,
            Follows = earn.Reference,
            PurchasedAt = earn.OccurredAt,
            FreedBy = freed.Purchase,
            TierCredit = [new(original.TierCredit![0].Month, points)],
        };
        var draft = new EntryDraft(
            EntryType.Earn, earn.OccurredAt, new(earn.Reference!.Value, [], EntryNote.None), earn.Id);
        if (purchase.Lot is not null)
        {
            return TopUp(draft with { OccurredAt = Instant.Latest(freed.At, earn.OccurredAt) }, points, why, now);
        }

        RequireHistory();
        var lot = PurchaseLot(draft, points, program, original.OwnExpiry) with { Id = earn.Id };
        var opening = why with { OpensLot = true, OwnExpiry = original.OwnExpiry };
        return ReconcileCredit(draft, opening, [inventory.Issue(lot, now)], now);
    }

    /// <summary>What is left of the cap for a purchase of that time. Null if the program has none.</summary>
    /// <param name="without">Points that are not to count.</param>
    internal Points? CapLeft(ProgramRules program, DateTimeOffset at, Rulebook rulebook, Points without = default)
    {
        if (program.Earn.Cap is not { Points: { } most } cap)
        {
            return null;
        }

        var (from, until) = cap.PeriodOf(at, program.TimeZone);
        return most - Points.Min(most, new Points(TotalOf(new(null, from, until), rulebook)) - without);
    }
}

/// <summary>Points that a purchase is about to lose.</summary>
/// <param name="At">When it loses them.</param>
public sealed record FreedPoints(
    Reference Purchase, DateTimeOffset PurchasedAt, int ProgramVersion, Points Points, DateTimeOffset At);
