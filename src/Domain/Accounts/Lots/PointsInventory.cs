namespace LoyaltyPoints.Domain.Accounts.Lots;

/// <summary>An account's lots and debt. It writes no entries, so live operations and replays share it.</summary>
internal sealed class PointsInventory(AccountState stored)
{
    public Guid AccountId { get; } = stored.Id;

    public LotCollection Lots { get; } = new(stored);

    public Points Debt { get; set; } = Points.Max(Points.Zero, -stored.Balance.Available);

    public Points Available => Lots.Spendable - Debt;

    public bool HasExpired(Lot lot, DateTimeOffset at) => Lots.Clocks.ExpiryOf(lot) <= at;

    public LotShare Issue(Lot lot, DateTimeOffset now)
    {
        Lots.Clocks.Start(lot.Inactivity, lot.EarnedAt);
        var state = lot.AvailableAt > now ? LotState.Pending : LotState.Empty;
        return Lots.Move(lot with { Remaining = default, Expired = default, State = state }, lot.Issued);
    }

    /// <summary>Makes the lot of a listed balance, which restarts the inactivity period.</summary>
    public LotShare IssueListed(Lot lot, Points points)
    {
        Lots.Clocks.Start(lot.Inactivity, lot.EarnedAt, restart: true);
        return Lots.Move(lot with { Remaining = default, Expired = default, State = LotState.Empty }, points);
    }

    public LotShare TopUp(Guid id, Points points, DateTimeOffset now)
    {
        var state = Lots[id].AvailableAt > now ? LotState.Pending : Lots[id].State;
        var lot = Lots[id] with { AccountId = AccountId, Issued = Lots[id].Issued + points, State = state };
        return Lots.Move(lot, points);
    }

    /// <summary>Changes what is left in a lot. A lot of a merged account becomes this account's.</summary>
    public LotShare Move(Guid lot, Points change, Points expired = default) =>
        Lots.Move(Lots[lot] with { AccountId = AccountId, Expired = Lots[lot].Expired + expired }, change);

    public List<LotShare> GiveBack(IEnumerable<LotShare> drawn) =>
        [.. drawn.Select(share => Move(share.Lot, -share.Points))];

    /// <summary>Takes available points in spending order. What is missing becomes debt.</summary>
    public List<LotShare> Spend(Points points)
    {
        var covered = Points.Min(points, Lots.Spendable);
        var drawn = Lots.Draw(covered);
        Debt += points - covered;
        return drawn;
    }

    public LotShare Expire(Guid lot) => Move(lot, -Lots[lot].Remaining, expired: Lots[lot].Remaining);

    /// <summary>Pays the debt from lots that were just filled, unless they are pending or past their time.</summary>
    public List<LotShare>? Repay(IEnumerable<Guid> filled, DateTimeOffset at)
    {
        if (!Debt.IsPositive)
        {
            return null;
        }

        List<LotShare> paid = [];
        foreach (var lot in filled.Distinct().Select(id => Lots[id]).OrderBy(Lots.Clocks.Rank))
        {
            if (Debt.IsPositive && lot.State == LotState.Available && !HasExpired(lot, at))
            {
                paid.Add(Lots.Move(lot, -Points.Min(Debt, lot.Remaining)));
                Debt += paid[^1].Points;
            }
        }

        return paid.Count > 0 ? paid : null;
    }

    /// <returns>What its points paid of the debt.</returns>
    public List<LotShare>? MakeAvailable(Lot pending, DateTimeOffset at)
    {
        Lots.Replace(pending with { State = LotState.Available });
        return Repay([pending.Id], at);
    }

    /// <summary>Takes over another's lots, clocks and debt. Lots keep their ids.</summary>
    public (List<LotShare> Arrived, List<LotShare>? Repaid) Absorb(PointsInventory other)
    {
        Lots.Clocks.Absorb(other.Lots.Clocks);
        Lots.Include(other.Lots.Loaded.Where(lot => lot.State == LotState.Empty));
        List<LotShare> arrived = other.Lots.Live.ConvertAll(
            lot => Lots.Move(lot with { AccountId = AccountId, Remaining = Points.Zero }, lot.Remaining));
        var paid = Points.Min(Debt + other.Debt, Lots.Spendable);
        Debt += other.Debt - paid;
        return (arrived, paid.IsPositive ? Lots.Draw(paid) : null);
    }

    /// <summary>Also writes off the debt.</summary>
    public List<LotShare> Empty()
    {
        Debt = Points.Zero;
        return Lots.Live.ConvertAll(lot => Lots.Move(lot, -lot.Remaining));
    }
}
