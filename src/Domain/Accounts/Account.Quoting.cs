using LoyaltyPoints.Domain.Accounts.Reconciliation;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Domain.Accounts;

// The terms that a member's purchase gets: their tier, the promotions open to them, and what is left of their cap.
public sealed partial class Account
{
    /// <summary>Works out what an earn or an order would give. It moves no points.</summary>
    public Result<Quote> Quote(Purchase purchase, Rulebook rulebook, DateTimeOffset now)
    {
        var occurredAt = purchase.OccurredAt ?? now;
        var program = rulebook.InForceAt(occurredAt);
        if (program.RefuseOtherCurrency(purchase.Currency) is { } mismatch)
        {
            return mismatch;
        }

        var quote = new Quote(purchase.Points, program, null, null);
        if (purchase.Lines is { } lines)
        {
            var priced = TermsAt(occurredAt, purchase.Tags, null, rulebook, now).Calculate(program, lines, Money.Zero);
            quote = new Quote(priced.Earning.Points, program, priced.Terms, priced.Earning) { Lines = priced.Lines };
        }
        else if (purchase.Amount is { } amount)
        {
            var terms = TermsAt(occurredAt, purchase.Tags, amount, rulebook, now);
            var earning = terms.Calculate(amount);
            quote = new Quote(earning.Points, program, terms, earning);
        }

        return quote.Points > Points.MaxPerOperation ? TooManyPoints : quote;
    }

    /// <param name="amount">Null for an order, whose later versions may meet promotions that this one does not.</param>
    internal EarnTerms TermsAt(
        DateTimeOffset at, IReadOnlyList<string> tags, Money? amount, Rulebook rulebook, DateTimeOffset now)
    {
        var program = rulebook.InForceAt(at);
        List<PromotionTerms> open =
        [
            .. from offer in rulebook.Promotions
               where offer.IsOpenTo(at, tags, program.TimeZone)
               let terms = offer.Terms
               where amount is null || (terms.IsForAllLines && !(amount < offer.MinimumAmount))
               where CanUsePromotion(terms, rulebook) && (offer.FirstPurchase is not true || !HasPurchased(rulebook))
               select terms,
        ];
        return new EarnTerms(program.Earn.Compact, TierFor(at, program, now), open is [] ? null : open)
        {
            CapLeft = CapLeft(program, at, rulebook),
        };
    }

    internal bool CanUsePromotion(PromotionTerms promotion, Rulebook rulebook) =>
        promotion.PerMemberLimit is not { } limit || Count(new(promotion.Id), rulebook) < limit;

    /// <summary>The history is read only the first time, and only if a purchase in it could count.</summary>
    private long Count(RunningTotal wanted, Rulebook rulebook)
    {
        var kept = journal.State.RunningTotals;
        if (kept.FirstOrDefault(runningTotal => runningTotal with { Value = 0 } == wanted) is { } found)
        {
            return found.Value;
        }

        if (inventory.Lots.Clocks.LastActivityAt is { } latest && !(latest < wanted.From))
        {
            Require(journal.Past is null ? new LoadRequirements { History = true } : null);
            wanted = journal.Past!.Sales.Aggregate(wanted, RunningTotal.After);
        }

        // Of the periods, the latest is kept, and one other for purchases that come late.
        var newest = kept.MaxBy(runningTotal => runningTotal.From)?.From;
        var stillAsked = kept.Where(runningTotal => runningTotal.Promotion is { } id
            ? !rulebook.FindPromotion(id).IsRefused
            : wanted.From is null || runningTotal.From is null || runningTotal.From == newest);
        journal.Amend(state => state with { RunningTotals = [.. stillAsked, wanted] });
        return wanted.Value;
    }
}
