using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>Posts the entries that take an account to where its <see cref="HistoryReplay"/> ends.</summary>
/// <param name="cause">The operation that made them necessary. No correction is dated before it.</param>
/// <param name="ahead">The changes of expiry that have not reached the account. Making one corrects nothing.</param>
internal sealed class CorrectionCalculator(
    PointsInventory inventory, Journal journal, HistoryReplay replay, Correction cause, List<ExpiryChange> ahead)
{
    private readonly ReplayOutcomes missing = replay.Outcomes.Minus(journal.History!.Recorded);
    private readonly LotCollection lots = inventory.Lots;
    private ILookup<Guid, Points>? toExpire;

    /// <summary>Whether more backdated rows can safely be posted before <see cref="PostRemaining"/>.</summary>
    public bool CanDefer => missing.Refunds.Count == 0 && inventory.Debt == Points.Zero;

    /// <param name="type">Restore for the expiries that were wrong, or Expire for those that are missing.</param>
    public void PostExpiries(EntryType type, DateTimeOffset now)
    {
        var expiries = missing.Expiries.Where(expiry => expiry.Value.IsPositive == (type == EntryType.Expire));
        foreach (var ((lot, at), points) in expiries.OrderBy(expiry => lots[expiry.Key.Lot].Rank(expiry.Key.At)))
        {
            var share = inventory.Move(lot, -points, expired: points);
            var wasIdle = points.IsPositive && share.Inactivity is not null;
            var explanation = new Explanation
            {
                Correction = cause with { At = at },
                Lots = [wasIdle ? share with { ExpiresAt = Instant.Earliest(at, share.ExpiresAt) } : share],
            };
            journal.Post(new EntryDraft(type, Instant.Latest(at, cause.At)), explanation, now);
        }
    }

    /// <summary>Fills lots with too few points, or drains those with too many. The rest changes the debt.</summary>
    /// <param name="preferred">Lots to try first. They also get points that a later correction will take.</param>
    public List<LotShare>? MovePoints(Points change, List<Guid> preferred)
    {
        var left = change;
        List<LotShare> shares = [];
        foreach (var lot in preferred.Union(LotsThatDiffer().Select(lot => lot.Id)))
        {
            var deficit = DeficitOf(lots[lot]);
            var points = change.IsPositive ? Points.Min(left, deficit) : Points.Max(left, deficit);
            if (change.IsPositive ? points.IsPositive : points < Points.Zero)
            {
                shares.Add(inventory.Move(lot, points));
                left -= points;
            }
        }

        var excessDebt = Points.Max(Points.Zero, inventory.Debt - replay.Inventory.Debt);
        if (left > excessDebt && preferred is [var first, ..])
        {
            shares.Add(inventory.Move(first, left - excessDebt));
            left = excessDebt;
        }

        inventory.Debt -= left;
        return shares.Count > 0 ? shares : null;
    }

    /// <summary>Posts all corrections but the restored expiries, which must be posted already.</summary>
    public void PostRemaining(DateTimeOffset now)
    {
        // Those that take points come first, so that those which give any find room for them.
        var changes = missing.Refunds.Select(refund => (Id: refund.Key, Points: refund.Value.Total))
            .Concat(missing.Listings.Select(listing => (Id: listing.Key, listing.Value.Points)));
        foreach (var corrected in changes.OrderBy(change => change.Points).Select(one => journal.History![one.Id]))
        {
            if (corrected.Listing is null)
            {
                PostRefund(corrected, missing.Refunds[corrected.Id], now);
            }
            else
            {
                PostOffset(corrected, now);
            }
        }

        PostReallocation(now);
        PostReschedules(now);
        journal.NoteExpiryChange(replay.LastChange);
        PostExpiries(EntryType.Expire, now);
        foreach (var lot in lots.Live.Where(lot => lot.State != StateInReplay(lot)))
        {
            lots.Replace(lot with { State = StateInReplay(lot) });
        }
    }

    /// <summary>Gives the lots that have points their terms in the replay, in one entry for each change.</summary>
    private void PostReschedules(DateTimeOffset now)
    {
        var replayed = replay.Inventory.Lots;
        var moves = lots.Live.Where(lot => LotTerms.Of(replayed.Find(lot.Id) ?? lot) != LotTerms.Of(lot))
            .GroupBy(lot => replay.MovedBy.GetValueOrDefault(lot.Id) ?? replay.LastChange)
            .OrderBy(moved => (moved.Key?.At, moved.Key?.Version));
        foreach (var moved in moves)
        {
            List<LotShare> shares = [];
            foreach (var lot in moved)
            {
                var terms = LotTerms.Of(replayed[lot.Id]);
                shares.Add(lots.ShareOf(lot, -lot.Remaining));
                if (terms.Inactivity != InactivityRule.None)
                {
                    lots.Clocks.Extend(terms.Inactivity, replayed.Clocks.ExpiryOf(terms.Inactivity));
                }

                lots.Replace(terms.On(lot));
                shares.Add(lots.ShareOf(lots[lot.Id], lot.Remaining));
            }

            var at = moved.Key?.At ?? cause.At;
            var isNew = ahead.Contains(moved.Key!);
            var explanation = new Explanation
            {
                ProgramVersion = moved.Key?.Version,
                Correction = isNew ? null : cause with { At = at },
                Lots = shares,
            };
            var draft = new EntryDraft(EntryType.Reschedule, isNew ? at : Instant.Latest(at, cause.At));
            journal.Post(draft, explanation, now);
        }
    }

    private LotState StateInReplay(Lot lot) =>
        replay.Inventory.Lots.Find(lot.Id)?.State == LotState.Pending ? LotState.Pending : LotState.Available;

    private IEnumerable<Lot> LotsThatDiffer() =>
        lots.Loaded.Where(lot => DeficitOf(lot) != Points.Zero).OrderBy(lots.Clocks.Rank);

    /// <summary>What a lot needs to end as in the replay, after its missing expiries. Negative for a surplus.</summary>
    private Points DeficitOf(Lot lot)
    {
        toExpire ??= missing.Expiries.Where(expiry => expiry.Value.IsPositive)
            .ToLookup(expiry => expiry.Key.Lot, expiry => expiry.Value);
        var target = replay.Inventory.Lots.Find(lot.Id)?.Remaining ?? Points.Zero;
        return target + Points.Sum(toExpire[lot.Id], points => points) - lot.Remaining;
    }

    private void PostRefund(ReplayEvent refund, RefundWaiver waiver, DateTimeOffset now)
    {
        var own = refund.Parent is { } purchase ? lots.Find(purchase) : null;
        if (own is not null)
        {
            inventory.Move(own.Id, Points.Zero, expired: -waiver.SetOff);
        }

        var explanation = new Explanation
        {
            Correction = cause with { At = refund.At, Refund = refund.Id },
            Follows = own?.Reference,
            Refund = new RefundWorking(null, Points.Zero, waiver.SetOff, waiver.Forgiven),
            Lots = MovePoints(waiver.Total, own is null ? [] : [own.Id]),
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
            Lots = MovePoints(points, []),
            TierCredit = credit == Points.Zero ? null : [listed.TierCredit!.Value with { Points = credit }],
        };
        journal.Post(new EntryDraft(EntryType.Adjust, Instant.Latest(listed.At, cause.At)), explanation, now);
    }

    /// <summary>Posts a restore of 0 points that puts the lots, the inactivity clocks and the debt right.</summary>
    private void PostReallocation(DateTimeOffset now)
    {
        var differing = LotsThatDiffer().ToList();
        var clocks = replay.Inventory.Lots.Clocks.All
            .Where(one => lots.Clocks.Has(one.Rule) && one.ExpiresAt != lots.Clocks.ExpiryOf(one.Rule))
            .Select(clock => new InactivityExpiry(clock.Rule, clock.ExpiresAt)).ToList();

        // While nothing is pending and nothing can expire, it does not matter which lots were spent.
        var lotsMatter = differing.Exists(lot => lot.AvailableAt > replay.Until || lot.State == LotState.Pending)
            || (differing.Count > 0
                && (replay.MovedBy.Count > 0 || lots.Loaded.Any(lot => lots.Clocks.ExpiryOf(lot) is not null)));
        if (!lotsMatter && clocks.Count == 0 && inventory.Debt == replay.Inventory.Debt)
        {
            return;
        }

        lots.Clocks.Set(clocks);
        inventory.Debt = replay.Inventory.Debt;
        var explanation = new Explanation
        {
            Correction = cause with { Expiries = clocks.Count > 0 ? clocks : null },
            Lots = differing.Count > 0 ? differing.ConvertAll(lot => inventory.Move(lot.Id, DeficitOf(lot))) : null,
        };
        journal.Post(new EntryDraft(EntryType.Restore, replay.Until), explanation, now);
    }
}
