using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Accounts.Reconciliation;

namespace LoyaltyPoints.Domain.Tests.Support;

/// <summary>Keeps accounts as storage does, and loads no more of their lots than an account may rely on.</summary>
internal sealed class MemoryStore(Func<Rulebook> rulebook)
{
    public Dictionary<Guid, AccountState> Accounts { get; } = [];

    public Dictionary<Guid, Lot> Lots { get; } = [];

    public Dictionary<Guid, Hold> Holds { get; } = [];

    public Dictionary<(Guid Account, DateTimeOffset At), Points> ExpiryTotals { get; } = [];

    public List<LedgerEntry> Ledger { get; } = [];

    /// <summary>Whether accounts are loaded as for a sale, which leaves a change of expiry for later.</summary>
    public bool IsSale { get; set; }

    /// <summary>The account that an id leads to, caught up in memory.</summary>
    /// <param name="mergedBy">If given, later merges are not followed.</param>
    public Account? Find(string member, DateTimeOffset now, DateTimeOffset? mergedBy = null)
    {
        var state = Accounts.Values.SingleOrDefault(account => account.Member?.Value == member);
        while (state is { MergedInto: { } survivor } && !(state.ClosedAt > mergedBy))
        {
            state = Accounts[survivor];
        }

        return state is null ? null : Load(state, now);
    }

    public Account Load(AccountState state, DateTimeOffset now) => CatchUp(new Account(state), now);

    public Account CatchUp(Account account, DateTimeOffset now)
    {
        account.Follow(rulebook(), IsSale ? now : null);
        if (account.IsDue(now))
        {
            var runOut = account.RulesRunOutBy(now).ToList();
            account.Include(Live(account).Where(lot => DueAt(lot) <= now || runOut.Contains(lot.Inactivity)));
            LoadHolds(account, hold => hold.ExpiresAt <= now);
            var times = Live(account).Select(DueAt)
                .Concat(HoldsOf(account).Select(hold => (DateTimeOffset?)hold.ExpiresAt));
            Run(() =>
            {
                account.CatchUp(now, times.Where(time => time > now).Min());
                return account;
            });
        }

        return account;

        static DateTimeOffset? DueAt(Lot lot) => lot.State == LotState.Pending ? lot.AvailableAt : lot.ExpiresAt;
    }

    /// <summary>Runs a rule, and loads just what it asks for.</summary>
    public T Run<T>(Func<T> rule)
    {
        for (var loads = 0; ; loads++)
        {
            try
            {
                return rule();
            }
            catch (NotLoadedException missing) when (loads < 8)
            {
                Load(missing.Account, missing.Needs);
            }
        }
    }

    private void Load(Account account, LoadRequirements needs)
    {
        LoadToSpend(account, needs.ToSpend);
        LoadLots(account, needs.Lots);
        if (needs.Hold is { } id)
        {
            LoadHolds(account, hold => hold.Id == id);
            account.MarkHoldLoaded(id);
        }

        if (needs.Whole)
        {
            account.Include(Live(account));
            account.Include(HoldsOf(account));
        }

        if (needs.Spend)
        {
            var spend = new SpendHistory();
            account.Lineage.Reverse().SelectMany(own => Ledger.Where(entry => entry.AccountId == own)).ToList()
                .ForEach(spend.Add);
            account.Include(spend);
        }

        if (needs.History)
        {
            var past = new LedgerHistory();
            account.Lineage.Reverse().SelectMany(own => Ledger.Where(entry => entry.AccountId == own)).ToList()
                .ForEach(past.Add);
            account.Include(past);
        }
    }

    /// <summary>Lengthens the head of each queue by one lot at a time.</summary>
    private void LoadToSpend(Account account, Points points)
    {
        for (var length = 1; account.QueuesShortOf(points) is { Count: > 0 } queues; length++)
        {
            foreach (var queue in queues)
            {
                var head = Live(account)
                    .Where(lot => lot.State == LotState.Available && lot.Inactivity == queue)
                    .OrderBy(lot => (lot.ExpiresAt ?? DateTimeOffset.MaxValue, lot.EarnedAt, lot.Sequence, lot.Id))
                    .Take(length)
                    .ToList();
                account.IncludeHead(queue, head, isWholeQueue: head.Count < length);
            }
        }
    }

    private void LoadLots(Account account, IEnumerable<Guid> ids) =>
        account.Include([.. account.MissingLots(ids).Select(id => Lots[id])]);

    private void LoadHolds(Account account, Func<Hold, bool> isChosen)
    {
        account.Include(HoldsOf(account).Where(isChosen));
        LoadLots(account, account.LotsOfHolds(isChosen));
    }

    public IEnumerable<ExpiringPoints> ExpiringOf(Guid account) => ExpiryTotals
        .Where(total => total.Key.Account == account && total.Value != Points.Zero)
        .Select(total => new ExpiringPoints(total.Value, total.Key.At));

    public void Save(Account account)
    {
        var changes = account.TakeChanges();
        Accounts[account.Id] = changes.State;
        Ledger.AddRange(changes.Postings.Select(posting => posting.Entry));
        foreach (var lot in changes.Lots)
        {
            Lots[lot.Id] = lot;
        }

        foreach (var (points, at) in changes.Expiring)
        {
            ExpiryTotals[(account.Id, at)] = ExpiryTotals.GetValueOrDefault((account.Id, at)) + points;
        }

        foreach (var (id, hold) in changes.Holds)
        {
            Holds.Remove(id);
            if (hold is not null)
            {
                Holds.Add(id, hold);
            }
        }
    }

    private IEnumerable<Lot> Live(Account account) =>
        Lots.Values.Where(lot => lot.AccountId == account.Id && lot.State != LotState.Empty);

    private IEnumerable<Hold> HoldsOf(Account account) => Holds.Values.Where(hold => hold.AccountId == account.Id);
}
