using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Values;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>
/// Plays facts in time order on an empty <see cref="Accounts.Purse"/>, to learn how an account would stand had each
/// come on time. It refuses nothing: a spend that finds too little leaves a debt.
/// </summary>
internal sealed class Timeline
{
    private readonly LotBook issued;
    private readonly ILookup<Guid?, (int Place, Points Points)> returns;
    private readonly Dictionary<Guid, ReplayedAccount> accounts = [];

    /// <param name="issued">Has every lot that the facts make.</param>
    public Timeline(Guid account, List<Fact> facts, LotBook issued, DateTimeOffset until)
    {
        this.issued = issued;
        returns = facts.Index().Where(fact => fact.Item.Kind == FactKind.Return)
            .ToLookup(fact => fact.Item.Parent, fact => (fact.Index, fact.Item.Points));
        foreach (var (place, fact) in facts.Index())
        {
            Play(place, fact);
        }

        (Purse, Until) = (CaughtUp(account, until).Purse, until);
    }

    /// <summary>The account at the end.</summary>
    public Purse Purse { get; }

    public DateTimeOffset Until { get; }

    public Outcomes Outcomes { get; } = new();

    /// <summary>For each spend that found too little, what was available.</summary>
    public Dictionary<Guid, Points> Overdrawn { get; } = [];

    private void Play(int place, Fact fact)
    {
        var account = CaughtUp(fact.Account, fact.At);
        var (purse, outstanding) = (account.Purse, account.Out);
        account.Held += fact.Held;
        switch (fact.Kind)
        {
            case FactKind.Credit:
                RecordActivity();
                List<LotShare> made = [.. fact.Lots.Select(id => issued[id])
                    .Select(lot => purse.Issue(lot with { Issued = lot.Issued - fact.Reissued }, fact.At))];
                account.TierCredit += fact.TierCredit is null ? default : Points.Sum(made, share => share.Points);
                Arrive(made);
                break;
            case FactKind.Spend:
                if (fact.Points > purse.Available
                    && AvailableToAll(fact.At) is var available && fact.Points > available)
                {
                    Overdrawn[fact.Id] = available;
                }

                outstanding.Add(place, fact.Points, purse.Spend(fact.Points), returns[fact.Id]);
                RecordActivity();
                break;
            case FactKind.Return:
                RecordActivity();
                var back = outstanding.Return(place);
                purse.Debt -= back.Unpaid;
                back.Unpaid = Points.Zero;
                Arrive(purse.GiveBack(back.Drawn));
                break;
            case FactKind.Refund:
                Outcomes.Relieve(fact.Id, Refund(place, fact, purse, outstanding));
                account.TierCredit -= fact.TierCredit is null ? default : fact.Points;
                break;
            case FactKind.Merge:
                Merge(account, fact.Parent!.Value, fact.At);
                break;

            case FactKind.ListedBalance when fact.Listing!.IsWithdrawn:
                Outcomes.Offset(fact.Id, -fact.Points, -fact.TierCredit!.Value.Points);
                break;

            case FactKind.ListedBalance:
                SetBalance(place, fact, account);
                break;
        }

        void RecordActivity()
        {
            if (fact.ActiveAt is { } at)
            {
                purse.Lots.Clocks.RecordActivity(at);
            }
        }

        void Arrive(List<LotShare> filled)
        {
            outstanding.Paid(purse.Repay(filled.Select(share => share.Lot), fact.At));
            foreach (var share in filled.Where(share => purse.HasExpired(purse.Lots[share.Lot], fact.At)))
            {
                Outcomes.Expire(share.Lot, fact.At, -purse.Expire(share.Lot).Points);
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
    private void SetBalance(int place, Fact fact, ReplayedAccount account)
    {
        var (purse, listing) = (account.Purse, fact.Listing!);
        foreach (var former in listing.Merged)
        {
            Merge(account, former, fact.At);
        }

        var before = purse.Available + purse.Lots.Pending + account.Held;
        purse.Empty();
        var notHeld = fact.Points + listing.Later - account.Held;
        var share = purse.IssueListed(issued[fact.Id], Points.Max(notHeld, Points.Zero));
        before -= account.Out.ReturnAllTo(share);
        purse.Debt = Points.Max(-notHeld, Points.Zero);
        account.Out.Add(place, purse.Debt, [], []);

        // The list vouches for every spend before it.
        Overdrawn.Clear();

        // Only the latest list gives tier credit, and only as much as the history before it falls short of.
        foreach (var (earlier, credit) in account.ListedCredit)
        {
            Outcomes.Offset(earlier, Points.Zero, -credit);
        }

        var listed = fact.TierCredit!.Value.Points;
        var lacking = Points.Max(listed - account.TierCredit, Points.Zero);
        account.ListedCredit = [(fact.Id, lacking)];
        Outcomes.Offset(fact.Id, listing.Later - before, lacking - listed);
    }

    /// <summary>
    /// As <see cref="Account.Refund"/>, but knowing which points will come back. Those of the purchase's own lot are
    /// taken before other lots are, and any that are still good are taken before anything is forgiven.
    /// </summary>
    private static Relief Refund(int place, Fact fact, Purse purse, OutstandingPoints outstanding)
    {
        var own = fact.Parent is { } id ? purse.Lots.Find(id)?.Id : null;
        var stays = fact.Forgiven is { IsPositive: true } forgiven
            ? forgiven - Points.Min(forgiven, outstanding.ComingBack)
            : Points.Zero;
        var (_, setOff, rest) = purse.TakeFromOwn(own, fact.Points - stays);
        rest -= outstanding.TakeEarly(rest, lot => lot == own);

        var shortfall = fact.Forgiven is null ? Points.Zero : purse.ShortfallOf(rest, fact.Parent is not null);
        outstanding.Add(place, rest - shortfall, purse.Spend(rest - shortfall), []);
        shortfall -= outstanding.TakeEarly(shortfall, lot => !purse.HasExpired(purse.Lots[lot], fact.At));
        return new Relief(setOff, stays + shortfall);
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
