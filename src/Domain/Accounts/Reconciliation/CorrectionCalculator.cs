using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>
/// The entries that take an account from where it stands to where its <see cref="HistoryReplay"/> ends.
/// </summary>
/// <param name="cause">The operation that showed the need. No correction is dated before it.</param>
internal sealed class CorrectionCalculator(
    PointsInventory inventory, Journal journal, HistoryReplay right, Correction cause)
{
    private readonly ReplayOutcomes missing = right.Outcomes.Beyond(journal.Past!.Recorded);
    private ILookup<Guid, Points>? toExpire;

    /// <summary>Whether the account is sound without the rest, so that more late news can come first.</summary>
    public bool CanWait => missing.Refunds.Count == 0 && inventory.Debt == Points.Zero;

    private IEnumerable<(Guid Lot, DateTimeOffset At, Points Points)> Expiries => missing.Expiries
        .Select(expiry => (expiry.Key.Lot, expiry.Key.At, expiry.Value))
        .OrderBy(expiry => inventory.Lots[expiry.Lot].Rank(expiry.At));

    /// <summary>Undoes wrong expiries. It comes first, since an operation may need their points.</summary>
    public void Restore(DateTimeOffset now) => PostExpiries(EntryType.Restore, now);

    /// <summary>Moves points out of lots with too many, or into those with too few. Debt is the rest.</summary>
    /// <param name="first">Lots to try before the others. They also get points that a later correction takes.</param>
    public List<LotShare>? Shift(Points change, IEnumerable<Guid> first)
    {
        var sign = change.IsPositive ? 1 : -1;
        var left = new Points(sign * change.Value);
        List<Guid> preferred = [.. first];
        List<LotShare> shares = [];
        foreach (var lot in preferred.Union(Differing().OrderBy(inventory.Lots.Clocks.Rank).Select(lot => lot.Id)))
        {
            if (Points.Min(left, new Points(sign * Lacking(inventory.Lots[lot]).Value)) is { IsPositive: true } points)
            {
                shares.Add(inventory.Move(lot, new Points(sign * points.Value)));
                left -= points;
            }
        }

        var unwanted = change.IsPositive && preferred.Count > 0
            ? left - Points.Min(left, Points.Max(Points.Zero, inventory.Debt - right.Purse.Debt))
            : Points.Zero;
        shares.AddRange(unwanted.IsPositive ? [inventory.Move(preferred[0], unwanted)] : []);
        inventory.Debt -= new Points(sign * (left - unwanted).Value);
        return shares.Count > 0 ? shares : null;
    }

    /// <summary>Posts all that follows <see cref="Restore"/> and the operation's own entry.</summary>
    public void Finish(DateTimeOffset now)
    {
        // Those that take points come first, so that those which give any find room for them.
        var changes = missing.Refunds.Select(refund => (Id: refund.Key, Points: refund.Value.Total))
            .Concat(missing.Listings.Select(listing => (Id: listing.Key, listing.Value.Points)));
        foreach (var replayEvent in changes.OrderBy(change => change.Points).Select(change => journal.Past![change.Id]))
        {
            if (replayEvent.Listing is null)
            {
                PostRefund(replayEvent, missing.Refunds[replayEvent.Id], now);
            }
            else
            {
                PostOffset(replayEvent, now);
            }
        }

        Redraw(now);
        PostExpiries(EntryType.Expire, now);
        foreach (var lot in inventory.Lots.Live.Where(lot => lot.State == LotState.Pending != IsPending(lot.Id)))
        {
            inventory.Lots.Replace(lot with { State = IsPending(lot.Id) ? LotState.Pending : LotState.Available });
        }
    }

    private bool IsPending(Guid lot) => right.Purse.Lots.Find(lot)?.State == LotState.Pending;

    private IEnumerable<Lot> Differing() => inventory.Lots.Known.Where(lot => Lacking(lot) != Points.Zero);

    /// <summary>What a lot lacks for the points that it should end with, and those that it is yet to lose.</summary>
    private Points Lacking(Lot lot)
    {
        toExpire ??= missing.Expiries.Where(expiry => expiry.Value.IsPositive)
            .ToLookup(expiry => expiry.Key.Lot, expiry => expiry.Value);
        return (right.Purse.Lots.Find(lot.Id)?.Remaining ?? default) + Points.Sum(toExpire[lot.Id], points => points)
            - lot.Remaining;
    }

    private void PostExpiries(EntryType type, DateTimeOffset now)
    {
        foreach (var (lot, at, points) in Expiries.Where(one => one.Points.IsPositive == (type == EntryType.Expire)))
        {
            var share = inventory.Move(lot, -points, expired: points);
            var explanation = new Explanation
            {
                Correction = cause with { At = at },
                Lots = [points.IsPositive ? share with { ExpiresAt = Instant.Earliest(at, share.ExpiresAt) } : share],
            };
            journal.Post(new EntryDraft(type, Instant.Latest(at, cause.At)), explanation, now);
        }
    }

    private void PostRefund(ReplayEvent refund, RefundWaiver waiver, DateTimeOffset now)
    {
        List<Guid> own = refund.Parent is { } id && inventory.Lots.Find(id) is not null ? [id] : [];
        own.ForEach(lot => inventory.Move(lot, Points.Zero, expired: -waiver.SetOff));
        var explanation = new Explanation
        {
            Correction = cause with { At = refund.At, Refund = refund.Id },
            Follows = own.Count > 0 ? inventory.Lots[own[0]].Reference : null,
            Refund = new RefundWorking(null, Points.Zero, waiver.SetOff, waiver.Forgiven),
            Lots = Shift(waiver.Total, own),
        };
        var draft = new EntryDraft(EntryType.Refund, Instant.Latest(refund.At, cause.At), ParentId: refund.Parent);
        journal.Post(draft, explanation, now);
    }

    /// <summary>Offsets the points and the tier credit that a listed balance already includes.</summary>
    private void PostOffset(ReplayEvent listed, DateTimeOffset now)
    {
        var (points, credit) = missing.Listings[listed.Id];
        var explanation = new Explanation
        {
            Correction = cause with { At = listed.At, ListedBalance = listed.Id },
            Lots = Shift(points, []),
            TierCredit = credit == Points.Zero ? null : [listed.TierCredit!.Value with { Points = credit }],
        };
        journal.Post(new EntryDraft(EntryType.Adjust, Instant.Latest(listed.At, cause.At)), explanation, now);
    }

    /// <summary>While nothing can expire, it does not matter which lots were spent, and nothing is posted.</summary>
    private void Redraw(DateTimeOffset now)
    {
        List<Lot> differing = [.. Differing().OrderBy(inventory.Lots.Clocks.Rank)];
        List<InactivityExpiry> clocks =
        [
            .. right.Purse.Lots.Clocks.All.Where(clock => clock.ExpiresAt != inventory.Lots.Clocks.ExpiryOf(clock.Rule))
                .Select(clock => new InactivityExpiry(clock.Rule, clock.ExpiresAt)),
        ];
        var matters = differing.Exists(lot => lot.AvailableAt > right.Until || lot.State == LotState.Pending)
            || (differing.Count > 0
                && inventory.Lots.Known.Any(lot => inventory.Lots.Clocks.ExpiryOf(lot) is not null));
        if (matters || clocks.Count > 0 || inventory.Debt != right.Purse.Debt)
        {
            clocks.ForEach(clock => inventory.Lots.Clocks.Set(clock.Inactivity, clock.ExpiresAt));
            inventory.Debt = right.Purse.Debt;
            var explanation = new Explanation
            {
                Correction = cause with { Expiries = clocks.Count > 0 ? clocks : null },
                Lots = differing.Count > 0 ? differing.ConvertAll(lot => inventory.Move(lot.Id, Lacking(lot))) : null,
            };
            journal.Post(new EntryDraft(EntryType.Restore, right.Until), explanation, now);
        }
    }
}
