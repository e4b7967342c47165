using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Application.Notifications.Email;

/// <summary>
/// Queues the mails that follow from the next earns in the event feed, so that no sale waits for that. It always
/// returns false, and leaves the next batch to its next turn.
/// </summary>
public sealed record QueueEarningEmails : IRequest<Result<bool>>;

/// <param name="Tiers">Set for the change of tier that the earn caused, and null for the earn itself.</param>
public sealed record EarnEvent(LedgerEntry Entry, TierMove? Tiers);

public sealed record TierMove(string? From, string? To);

public interface IEarnEventQueries
{
    /// <summary>
    /// Moves the feed's cursor for mail, and returns what it passed of the earns of members who agree to mail.
    /// </summary>
    /// <param name="maxDelay">An earn that was recorded longer after it occurred is left out.</param>
    Task<List<EarnEvent>> TakeAsync(
        ITransactionContext transaction, TimeSpan maxDelay, CancellationToken cancellationToken);
}

internal sealed class QueueEarningEmailsHandler(
    ITransactionManager transactions, IEarnEventQueries earns, IPortalQueries portal, IProgramRepository programs,
    PromotionalEmails emails) : IRequestHandler<QueueEarningEmails, Result<bool>>
{
    /// <summary>A purchase that arrives later than this is history, and gets no mail.</summary>
    private static readonly TimeSpan MaxDelay = TimeSpan.FromHours(24);

    public Task<Result<bool>> Handle(QueueEarningEmails command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<bool>>(async transaction =>
        {
            var events = await earns.TakeAsync(transaction, MaxDelay, cancellationToken);
            var catalog = await portal.CatalogAsync(transaction, cancellationToken);
            var rulebook = await programs.GetAsync(transaction, cancellationToken);
            foreach (var earn in events)
            {
                foreach (var (kind, occasion) in OccasionsOf(earn, catalog, rulebook))
                {
                    if (catalog.Shop.Mails.Contains(kind))
                    {
                        await emails.QueueAsync(transaction, kind, earn.Entry.AccountId, occasion, cancellationToken);
                    }
                }
            }

            return false;
        }, cancellationToken);

    private static IEnumerable<(EmailKind, Occasion)> OccasionsOf(EarnEvent earn, Catalog catalog, Rulebook rulebook)
    {
        var (entry, why) = (earn.Entry, earn.Entry.Explain());
        var occasion = new Occasion(entry.RecordedAt) { Sequence = entry.Sequence };
        if (why.Imported is true || why.PurchasedAt < entry.RecordedAt - MaxDelay)
        {
            yield break;
        }

        if (earn.Tiers is var (from, to))
        {
            var tiers = rulebook.InForceAt(entry.RecordedAt).Tiers;
            if (tiers.Find(to)?.Threshold > (tiers.Find(from)?.Threshold ?? Points.Zero))
            {
                yield return (EmailKind.NewTier, occasion with { Tier = to });
            }

            yield break;
        }

        // These two bonuses are in mails of their own.
        if (why.Bonus is not (BonusKind.Signup or BonusKind.Birthday))
        {
            yield return (EmailKind.PointsEarned, occasion with { Points = entry.Points });
        }

        // If the points are pending, the mail waits for them.
        var total = entry.Balance.Available + entry.Balance.Pending;
        var before = total - entry.Points;
        var availableAt = Instant.Latest(entry.RecordedAt, why.Lots?.Max(lot => lot.AvailableAt));
        if (catalog.OnOffer(RewardsHad.None, rulebook, availableAt).LastOrDefault(one => one.Points <= total)
            is { } best && best.Points > before)
        {
            yield return (
                EmailKind.RewardWithinReach, occasion with { At = availableAt, Reward = best.Id, Before = before });
        }
    }
}
