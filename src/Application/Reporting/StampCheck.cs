using System.Runtime.CompilerServices;
using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>Recounts each purchase's stamps, and each member's from their entries and vouchers.</summary>
internal sealed class StampCheck(IStampQueries stamps, ILedgerRepository ledger)
{
    public async IAsyncEnumerable<BookFault> FaultsAsync(
        ITransactionContext snapshot, StampCards cards, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        if (cards.IsEmpty)
        {
            yield break;
        }

        await foreach (var stored in stamps.Books(snapshot).WithCancellation(cancellationToken))
        {
            if (ProblemOf(stored) is { } problem)
            {
                yield return new(stored.Account, stored.Member, problem);
            }
        }

        await foreach (var purchase in stamps.Purchases(snapshot).WithCancellation(cancellationToken))
        {
            if (purchase.Order is { IsErased: true })
            {
                continue;
            }

            var card = cards.FindVersion(purchase.Version)?.Card;
            var count = card is null ? 0 : await RecountAsync(snapshot, purchase, card, cancellationToken);
            if (purchase.Order is { State.IsWithheld: true } ? purchase.Stamps > count : purchase.Stamps != count)
            {
                var problem = $"The purchase '{purchase.Id}' has {purchase.Stamps} stamps, and comes to {count}.";
                yield return new(null, purchase.Order?.Member, problem, Reference: purchase.Id);
            }
        }
    }

    private static string? ProblemOf(StoredStamps stored)
    {
        var book = stored.Book;
        if (book.Balances.Any(own => own.Stamps < 0 || own.Stamps >= own.Size))
        {
            return "The stamp cards are damaged.";
        }

        var series = book.Balances.Select(own => own.Series).Union(stored.Stamps.Keys).Union(stored.Vouchers.Keys);
        foreach (var own in series.Select(book.Of))
        {
            var (total, vouchers) =
                (stored.Stamps.GetValueOrDefault(own.Series), stored.Vouchers.GetValueOrDefault(own.Series));
            if ((own.Total, own.Vouchers) != (total, vouchers))
            {
                return $"A stamp card counts {own.Total} stamps and {own.Vouchers} vouchers, "
                    + $"and the records have {total} and {vouchers}.";
            }
        }

        return null;
    }

    private async Task<long> RecountAsync(
        ITransactionContext snapshot, PurchaseStamps purchase, StampCard card, CancellationToken cancellationToken)
    {
        if (purchase.Order is { } order)
        {
            return order.StampsOn(card);
        }

        if (purchase.Earn is not { } earn)
        {
            return 0;
        }

        var followUps = purchase.HasFollowUps ? await ledger.FollowUpsAsync(snapshot, earn.Id, cancellationToken) : [];
        return card.StampsFor(new EarnedPurchase(earn, followUps).AmountLeft);
    }
}
