using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Domain.Accounts;

// The cap: in each period a member has the lesser of it and what their purchases now earn. So when one purchase loses
// points, those that the cap cut short get them. They get them first, so that no debt is made or forgiven on the way.
public sealed partial class Account
{
    /// <summary>The period of the purchase that loses the points, if the cap may have cut others in it short.</summary>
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

    /// <summary>Gives an earn what it lacks, as far as the cap has room once the freed points are gone.</summary>
    /// <returns>Null if that is nothing.</returns>
    public LedgerEntry? TopUp(EarnedPurchase purchase, FreedPoints freed, Rulebook rulebook, DateTimeOffset now)
    {
        var (earn, bought) = (purchase.Entry, purchase.Explanation);
        var program = rulebook.Version(bought.ProgramVersion.GetValueOrDefault());
        var points = Points.Min(
            purchase.Uncapped(purchase.AmountLeft) - purchase.Points,
            CapLeft(program, earn.OccurredAt, rulebook, freed.Points).GetValueOrDefault());
        if (!points.IsPositive)
        {
            return null;
        }

        var why = new Explanation
        {
            ProgramVersion = bought.ProgramVersion,
            Amount = Money.Zero,
            Currency = bought.Currency,
            Follows = earn.Reference,
            PurchasedAt = earn.OccurredAt,
            FreedBy = freed.Purchase,
            TierCredit = [new(bought.TierCredit![0].Month, points)],
        };
        var draft = new EntryDraft(
            EntryType.Earn, earn.OccurredAt, new(earn.Reference!.Value, [], EntryNote.None), earn.Id);
        if (purchase.Lot is not null)
        {
            return TopUp(draft with { OccurredAt = Instant.Latest(freed.At, earn.OccurredAt) }, points, why, now);
        }

        RequireHistory();
        var lot = PurchaseLot(draft, points, program, bought.OwnExpiry) with { Id = earn.Id };
        return reconciler.PostCredit(draft, why with { OpensLot = true }, [inventory.Issue(lot, now)], now);
    }

    /// <summary>What is left of the cap for a purchase of that time. Null if the program has none.</summary>
    /// <param name="without">Points that are not to count.</param>
    internal Points? CapLeft(ProgramRules program, DateTimeOffset at, Rulebook rulebook, Points without = default) =>
        program.Earn.Cap is { Points: { } most } cap && cap.PeriodOf(at, program.TimeZone) is var (from, until)
            ? most - Points.Min(most, new Points(Count(new(null, from, until), rulebook)) - without)
            : null;
}

/// <summary>Points that a purchase is about to lose.</summary>
/// <param name="At">When it loses them.</param>
public sealed record FreedPoints(
    Reference Purchase, DateTimeOffset PurchasedAt, int ProgramVersion, Points Points, DateTimeOffset At);
