using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>The entries that take an account from where it stands to where its <see cref="Timeline"/> ends.</summary>
/// <param name="cause">The operation that showed the need. No correction is dated before it.</param>
internal sealed class Corrections(Purse purse, Journal journal, Timeline right, Correction cause)
{
    private readonly Outcomes missing = right.Outcomes.Beyond(journal.Past!.Recorded);
    private ILookup<Guid, Points>? toExpire;

    /// <summary>Whether the account is sound without the rest, so that more late news can come first.</summary>
    public bool CanWait => missing.Refunds.Count == 0 && purse.Debt == Points.Zero;

    private IEnumerable<(Guid Lot, DateTimeOffset At, Points Points)> Expiries => missing.Expiries
        .Select(expiry => (expiry.Key.Lot, expiry.Key.At, expiry.Value))
        .OrderBy(expiry => purse.Lots[expiry.Lot].Rank(expiry.At));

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
        foreach (var lot in preferred.Union(Differing().OrderBy(purse.Lots.Clocks.Rank).Select(lot => lot.Id)))
        {
            if (Points.Min(left, new Points(sign * Lacking(purse.Lots[lot]).Value)) is { IsPositive: true } points)
            {
                shares.Add(purse.Move(lot, new Points(sign * points.Value)));
                left -= points;
            }
        }

        var unwanted = change.IsPositive && preferred.Count > 0
            ? left - Points.Min(left, Points.Max(Points.Zero, purse.Debt - right.Purse.Debt))
            : Points.Zero;
        shares.AddRange(unwanted.IsPositive ? [purse.Move(preferred[0], unwanted)] : []);
        purse.Debt -= new Points(sign * (left - unwanted).Value);
        return shares.Count > 0 ? shares : null;
    }

    /// <summary>Posts all that follows <see cref="Restore"/> and the operation's own entry.</summary>
    public void Finish(DateTimeOffset now)
    {
        // Those that take points come first, so that those which give any find room for them.
        var changes = missing.Refunds.Select(refund => (Id: refund.Key, Points: refund.Value.Total))
            .Concat(missing.Listings.Select(listing => (Id: listing.Key, listing.Value.Points)));
        foreach (var fact in changes.OrderBy(change => change.Points).Select(change => journal.Past![change.Id]))
        {
            if (fact.Listing is null)
            {
                PostRefund(fact, missing.Refunds[fact.Id], now);
            }
            else
            {
                PostOffset(fact, now);
            }
        }

        Redraw(now);
        PostExpiries(EntryType.Expire, now);
        foreach (var lot in purse.Lots.Live.Where(lot => lot.State == LotState.Pending != IsPending(lot.Id)))
        {
            purse.Lots.Replace(lot with { State = IsPending(lot.Id) ? LotState.Pending : LotState.Available });
        }
    }

    private bool IsPending(Guid lot) => right.Purse.Lots.Find(lot)?.State == LotState.Pending;

    private IEnumerable<Lot> Differing() => purse.Lots.Known.Where(lot => Lacking(lot) != Points.Zero);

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
            var share = purse.Move(lot, -points, expired: points);
            var explanation = new Explanation
            {
                Correction = cause with { At = at },
                Lots = [points.IsPositive ? share with { ExpiresAt = Instant.Earliest(at, share.ExpiresAt) } : share],
            };
            journal.Post(new Draft(type, Instant.Latest(at, cause.At)), explanation, now);
        }
    }

    private void PostRefund(Fact refund, Relief relief, DateTimeOffset now)
    {
        List<Guid> own = refund.Parent is { } id && purse.Lots.Find(id) is not null ? [id] : [];
        own.ForEach(lot => purse.Move(lot, Points.Zero, expired: -relief.SetOff));
        var explanation = new Explanation
        {
            Correction = cause with { At = refund.At, Refund = refund.Id },
            Follows = own.Count > 0 ? purse.Lots[own[0]].Reference : null,
            Refund = new RefundWorking(null, Points.Zero, relief.SetOff, relief.Forgiven),
            Lots = Shift(relief.Total, own),
        };
        var draft = new Draft(EntryType.Refund, Instant.Latest(refund.At, cause.At), ParentId: refund.Parent);
        journal.Post(draft, explanation, now);
    }

    /// <summary>Offsets the points and the tier credit that a listed balance already includes.</summary>
    private void PostOffset(Fact listed, DateTimeOffset now)
    {
        var (points, credit) = missing.Listings[listed.Id];
        var explanation = new Explanation
        {
            Correction = cause with { At = listed.At, ListedBalance = listed.Id },
            Lots = Shift(points, []),
            TierCredit = credit == Points.Zero ? null : [listed.TierCredit!.Value with { Points = credit }],
        };
        journal.Post(new Draft(EntryType.Adjust, Instant.Latest(listed.At, cause.At)), explanation, now);
    }

    /// <summary>While nothing can expire, it does not matter which lots were spent, and nothing is posted.</summary>
    private void Redraw(DateTimeOffset now)
    {
        List<Lot> differing = [.. Differing().OrderBy(purse.Lots.Clocks.Rank)];
        List<InactivityExpiry> clocks =
        [
            .. right.Purse.Lots.Clocks.All.Where(clock => clock.ExpiresAt != purse.Lots.Clocks.ExpiryOf(clock.Rule))
                .Select(clock => new InactivityExpiry(clock.Rule, clock.ExpiresAt)),
        ];
        var matters = differing.Exists(lot => lot.AvailableAt > right.Until || lot.State == LotState.Pending)
            || (differing.Count > 0 && purse.Lots.Known.Any(lot => purse.Lots.Clocks.ExpiryOf(lot) is not null));
        if (matters || clocks.Count > 0 || purse.Debt != right.Purse.Debt)
        {
            clocks.ForEach(clock => purse.Lots.Clocks.Set(clock.Inactivity, clock.ExpiresAt));
            purse.Debt = right.Purse.Debt;
            var explanation = new Explanation
            {
                Correction = cause with { Expiries = clocks.Count > 0 ? clocks : null },
                Lots = differing.Count > 0 ? differing.ConvertAll(lot => purse.Move(lot.Id, Lacking(lot))) : null,
            };
            journal.Post(new Draft(EntryType.Restore, right.Until), explanation, now);
        }
    }
}
