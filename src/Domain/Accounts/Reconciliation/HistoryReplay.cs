using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>
/// Plays facts in time order on an empty <see cref="Lots.PointsInventory"/>, to learn how an account would stand had
/// each
/// come on time. It refuses nothing: a spend that finds too little leaves a debt.
/// </summary>
internal sealed class HistoryReplay
{
    private readonly LotCollection issued;
    private readonly ILookup<Guid?, (int Place, Points Points)> returns;
    private readonly Dictionary<Guid, ReplayedAccount> accounts = [];

    /// <param name="issued">Has every lot that the facts make.</param>
    public HistoryReplay(Guid account, List<ReplayEvent> replayEvents, LotCollection issued, DateTimeOffset until)
    {
        this.issued = issued;
        returns = replayEvents.Index().Where(fact => fact.Item.Kind == ReplayEventKind.Return)
            .ToLookup(fact => fact.Item.Parent, fact => (fact.Index, fact.Item.Points));
        foreach (var (place, replayEvent) in replayEvents.Index())
        {
            Play(place, replayEvent);
        }

        (Purse, Until) = (CaughtUp(account, until).Purse, until);
    }

    /// <summary>The account at the end.</summary>
    public PointsInventory Purse { get; }

    public DateTimeOffset Until { get; }

    public ReplayOutcomes Outcomes { get; } = new();

    /// <summary>For each spend that found too little, what was available.</summary>
    public Dictionary<Guid, Points> Overdrawn { get; } = [];

    private void Play(int place, ReplayEvent replayEvent)
    {
        var account = CaughtUp(replayEvent.Account, replayEvent.At);
        var (inventory, outstanding) = (account.Purse, account.Out);
        account.Held += replayEvent.Held;
        switch (replayEvent.Kind)
        {
            case ReplayEventKind.Credit:
                RecordActivity();
                List<LotShare> made = [.. replayEvent.Lots.Select(id => issued[id])
                    .Select(lot => inventory.Issue(
                        lot with { Issued = lot.Issued - replayEvent.Reissued }, replayEvent.At))];
                account.TierCredit += replayEvent.TierCredit is null
                    ? default
                    : Points.Sum(made, share => share.Points);
                Arrive(made);
                break;
            case ReplayEventKind.Spend:
                if (replayEvent.Points > inventory.Available
                    && AvailableToAll(replayEvent.At) is var available && replayEvent.Points > available)
                {
                    Overdrawn[replayEvent.Id] = available;
                }

                outstanding.Add(
                    place, replayEvent.Points, inventory.Spend(replayEvent.Points), returns[replayEvent.Id]);
                RecordActivity();
                break;
            case ReplayEventKind.Return:
                RecordActivity();
                var back = outstanding.Return(place);
                inventory.Debt -= back.Unpaid;
                back.Unpaid = Points.Zero;
                Arrive(inventory.GiveBack(back.Drawn));
                break;
            case ReplayEventKind.Refund:
                Outcomes.Relieve(replayEvent.Id, Refund(place, replayEvent, inventory, outstanding));
                account.TierCredit -= replayEvent.TierCredit is null ? default : replayEvent.Points;
                break;
            case ReplayEventKind.Merge:
                Merge(account, replayEvent.Parent!.Value, replayEvent.At);
                break;

            case ReplayEventKind.ListedBalance when replayEvent.Listing!.IsWithdrawn:
                Outcomes.Offset(replayEvent.Id, -replayEvent.Points, -replayEvent.TierCredit!.Value.Points);
                break;

            case ReplayEventKind.ListedBalance:
                SetBalance(place, replayEvent, account);
                break;
        }

        void RecordActivity()
        {
            if (replayEvent.ActiveAt is { } at)
            {
                inventory.Lots.Clocks.RecordActivity(at);
            }
        }

        void Arrive(List<LotShare> filled)
        {
            outstanding.Paid(inventory.Repay(filled.Select(share => share.Lot), replayEvent.At));
            foreach (var share in filled.Where(
                share => inventory.HasExpired(inventory.Lots[share.Lot], replayEvent.At)))
            {
                Outcomes.Expire(share.Lot, replayEvent.At, -inventory.Expire(share.Lot).Points);
            }
        }
    }

    /// <summary>From here on both ids lead to the survivor. A listed balance may have joined them already.</summary>
    private void Merge(ReplayedAccount survivor, Guid former, DateTimeOffset at)
    {
        var other = CaughtUp(former, at);
        if (other == survivor)
        {
            return;
        }

        survivor.Absorb(other);
        foreach (var id in accounts.Keys.Where(id => accounts[id] == other).ToList())
        {
            accounts[id] = survivor;
        }
    }

    /// <summary>Replaces all that the account has by a listed balance, which includes its held points.</summary>
    private void SetBalance(int place, ReplayEvent replayEvent, ReplayedAccount account)
    {
        var (inventory, listing) = (account.Purse, replayEvent.Listing!);
        foreach (var former in listing.Merged)
        {
            Merge(account, former, replayEvent.At);
        }

        var before = inventory.Available + inventory.Lots.Pending + account.Held;
        inventory.Empty();
        var notHeld = replayEvent.Points + listing.Later - account.Held;
        var share = inventory.IssueListed(issued[replayEvent.Id], Points.Max(notHeld, Points.Zero));
        before -= account.Out.ReturnAllTo(share);
        inventory.Debt = Points.Max(-notHeld, Points.Zero);
        account.Out.Add(place, inventory.Debt, [], []);

        // The list vouches for every spend before it.
        Overdrawn.Clear();

        // Only the latest list gives tier credit, and only as much as the history before it falls short of.
        foreach (var (earlier, credit) in account.ListedCredit)
        {
            Outcomes.Offset(earlier, Points.Zero, -credit);
        }

        var listed = replayEvent.TierCredit!.Value.Points;
        var lacking = Points.Max(listed - account.TierCredit, Points.Zero);
        account.ListedCredit = [(replayEvent.Id, lacking)];
        Outcomes.Offset(replayEvent.Id, listing.Later - before, lacking - listed);
    }

    /// <summary>
    /// As <see cref="Account.Refund"/>, but knowing which points will come back. Those of the purchase's own lot are
    /// taken before other lots are, and any that are still good are taken before anything is forgiven.
    /// </summary>
    private static RefundWaiver Refund(
        int place, ReplayEvent replayEvent, PointsInventory inventory, ReturningPoints outstanding)
    {
        var own = replayEvent.Parent is { } id ? inventory.Lots.Find(id)?.Id : null;
        var stays = replayEvent.Forgiven is { IsPositive: true } forgiven
            ? forgiven - Points.Min(forgiven, outstanding.ComingBack)
            : Points.Zero;
        var (_, setOff, rest) = inventory.TakeFromOwn(own, replayEvent.Points - stays);
        rest -= outstanding.TakeEarly(rest, lot => lot == own);

        var shortfall = replayEvent.Forgiven is null
            ? Points.Zero
            : inventory.ShortfallOf(rest, replayEvent.Parent is not null);
        outstanding.Add(place, rest - shortfall, inventory.Spend(rest - shortfall), []);
        shortfall -= outstanding.TakeEarly(
            shortfall, lot => !inventory.HasExpired(inventory.Lots[lot], replayEvent.At));
        return new RefundWaiver(setOff, stays + shortfall);
    }

    /// <summary>Accounts that were merged later were one person's all along.</summary>
    private Points AvailableToAll(DateTimeOffset at) =>
        Points.Sum(accounts.Keys.Select(id => CaughtUp(id, at)).Distinct(), account => account.Purse.Available);

    private ReplayedAccount CaughtUp(Guid id, DateTimeOffset until)
    {
        if (!accounts.TryGetValue(id, out var account))
        {
            accounts[id] = account = new ReplayedAccount(id);
        }

        while (account.Purse.Lots.FirstDue is var (lot, at) && at <= until)
        {
            if (account.Purse.HasExpired(lot, at))
            {
                Outcomes.Expire(lot.Id, at, -account.Purse.Expire(lot.Id).Points);
            }
            else
            {
                account.Out.Paid(account.Purse.MakeAvailable(lot, at));
            }
        }

        return account;
    }
}
