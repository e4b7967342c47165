using LoyaltyPoints.Domain.Accounts.Reconciliation;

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
        promotion.PerMemberLimit is not { } limit || TotalOf(new(promotion.Id), rulebook) < limit;

    /// <summary>Reads the history only the first time, and only if a purchase in it could count.</summary>
    private long TotalOf(RunningTotal wanted, Rulebook rulebook)
    {
        var stored = journal.State.RunningTotals;
        if (stored.FirstOrDefault(total => total with { Value = 0 } == wanted) is { } found)
        {
            return found.Value;
        }

        if (inventory.Lots.Clocks.LastActivityAt is { } latest && !(latest < wanted.From))
        {
            Require(journal.History is null ? new LoadRequirements { History = true } : null);
            wanted = journal.History!.Purchases.Aggregate(wanted, RunningTotal.After);
        }

        // Two cap periods are kept: the latest, and one other for backdated purchases.
        var newest = stored.MaxBy(total => total.From)?.From;
        var stillNeeded = stored.Where(total => total.Promotion is { } id
            ? !rulebook.FindPromotion(id).IsRefused
            : wanted.From is null || total.From is null || total.From == newest);
        journal.Amend(state => state with { RunningTotals = [.. stillNeeded, wanted] });
        return wanted.Value;
    }
}
