namespace LoyaltyPoints.Model.Rules;

/// <summary>All that a member ever had, in plain lists. It knows no late news: its time only goes forward.</summary>
internal sealed class Purse
{
    private readonly List<(IdleRule Rule, DateTimeOffset At)> restarts = [];
    private readonly List<DateTimeOffset> activity = [];
    private List<Taking> takings = [];
    private DateTimeOffset now;

    public List<Pile> Piles { get; } = [];

    public List<Taking> Redemptions { get; } = [];

    public List<Taking> Holds { get; } = [];

    public long EverExpired { get; private set; }

    public long ClawedBack { get; private set; }

    public long Debt => takings.Sum(taking => taking.Unpaid);

    public Funds Balance => new(Spendable - Debt, Pending, Holds.Sum(hold => hold.Size));

    public IEnumerable<(long Points, DateTimeOffset At)> Expiring =>
        from pile in Piles
        where pile.Left > 0 && EndOf(pile) is not null
        group pile by EndOf(pile)!.Value into together
        orderby together.Key
        select (together.Sum(pile => pile.Left), together.Key);

    /// <summary>The instants at which time alone will change something.</summary>
    public IEnumerable<DateTimeOffset> Deadlines => Piles.Where(pile => pile.Left > 0).Select(EndOf)
        .Concat(Piles.Select(pile => pile.PendingUntil))
        .Concat(Holds.Where(hold => hold.Size > 0).Select(hold => hold.LapsesAt))
        .OfType<DateTimeOffset>();

    private long Spendable => Piles.Where(pile => pile.PendingUntil is null).Sum(pile => pile.Left);

    private long Pending => Piles.Where(pile => pile.PendingUntil is not null).Sum(pile => pile.Left);

    public void WasActive(DateTimeOffset at) => activity.Add(at);

    /// <summary>Adds a lot that came by an adjustment or a transfer.</summary>
    public void Receive(Pile pile)
    {
        Piles.Add(pile);
        if (pile.Idle is { } rule && !(EndUnder(rule) > now))
        {
            restarts.Add((rule, now));
        }
    }

    /// <summary>Takes what is available, and owes the rest.</summary>
    public Taking Spend(long points, string? reference = null, DateTimeOffset? lapsesAt = null)
    {
        var taking = new Taking { Reference = reference, At = now, LapsesAt = lapsesAt, Unpaid = points };
        takings.Add(taking);
        Pay(taking);
        return taking;
    }

    /// <summary>Closes a hold. What it does not give back is a redemption.</summary>
    public void Close(Taking hold, long captured, string reference)
    {
        GiveBack(hold, hold.Size - captured);
        if (captured > 0)
        {
            Holds[Holds.IndexOf(hold)] = new Taking { Reference = hold.Reference, LapsesAt = hold.LapsesAt };
            (hold.Reference, hold.LapsesAt) = (reference, null);
            Redemptions.Add(hold);
            WasActive(now);
        }
    }

    /// <summary>What a refund would let off under the rule <c>forgive</c>.</summary>
    public long Forgivable(string? purchase, long owed)
    {
        var own = PileOf(purchase);
        var cover = own is null
            ? Math.Max(0, Pending - Debt)
            : own.Expired + (own.PendingUntil is null ? 0 : own.Left);
        return Math.Max(0, owed - Spendable - cover);
    }

    /// <returns>What it cost the member.</returns>
    public long Refund(string? purchase, long owed, long forgiven)
    {
        var own = PileOf(purchase);
        var fromOwn = Math.Min(owed - forgiven, own?.Left ?? 0);
        var fromExpired = Math.Min(owed - forgiven - fromOwn, own?.Expired ?? 0);
        own?.Left -= fromOwn;
        own?.Expired -= fromExpired;
        takings.Add(new Claim
        {
            At = now,
            Own = own,
            Unpaid = owed - forgiven - fromOwn - fromExpired,
            Forgiven = forgiven,
            WasGood = takings.SelectMany(taking => taking.Points).ToDictionary(point => point, IsGood),
        });
        Pay(takings[^1]);
        ClawedBack += owed - forgiven - fromExpired;
        return owed - forgiven - fromExpired;

        bool IsGood(Point point) => !(EndOf(point.Pile) <= now);
    }

    /// <summary>Cancels what is unpaid, then returns the points taken last, which had the latest expiry.</summary>
    public void GiveBack(Taking taking, long points)
    {
        for (var count = 0; count < points; count++)
        {
            if (taking.Unpaid > 0)
            {
                taking.Unpaid--;
                continue;
            }

            var point = taking.Points[^1];
            taking.Points.RemoveAt(taking.Points.Count - 1);
            ComeBack(point);
        }
    }

    public void LiveUntil(DateTimeOffset time)
    {
        while (Deadlines.Where(deadline => deadline <= time).Order().ToList() is [var next, ..])
        {
            now = next;
            Settle();
            foreach (var hold in Holds.Where(hold => hold.LapsesAt == next))
            {
                GiveBack(hold, hold.Size);
                Settle();
            }
        }

        now = time;
    }

    /// <summary>Removes what has expired, and pays debts from what is or becomes available.</summary>
    public void Settle()
    {
        foreach (var pile in Piles.Where(pile => pile.Left > 0 && EndOf(pile) <= now))
        {
            EverExpired += pile.Left;
            pile.Expired += pile.Left;
            pile.Left = 0;
        }

        takings.ForEach(Pay);
        foreach (var pile in Piles.Where(pile => pile.PendingUntil <= now).OrderBy(pile => pile.Born))
        {
            pile.PendingUntil = null;
            takings.ForEach(Pay);
        }
    }

    public void Absorb(Purse other)
    {
        Piles.AddRange(other.Piles);
        Redemptions.AddRange(other.Redemptions);
        Holds.AddRange(other.Holds);
        restarts.AddRange(other.restarts);
        activity.AddRange(other.activity);
        takings = [.. takings.Concat(other.takings).OrderBy(taking => taking.At)];
        EverExpired += other.EverExpired;
        ClawedBack += other.ClawedBack;
    }

    public void Forfeit()
    {
        Piles.Clear();
        Holds.Clear();
        takings.Clear();
    }

    /// <summary>A point goes to a refund of its own purchase, else to one that forgave, else to its lot.</summary>
    private void ComeBack(Point point)
    {
        List<Claim> claims = [.. takings.OfType<Claim>().Where(claim => claim.WasGood.ContainsKey(point))];
        var own = claims.Find(claim => claim.Own == point.Pile && claim.Forgiven + claim.Size > 0);
        if (own is { Forgiven: 0 })
        {
            GiveBack(own, 1);
        }
        else if ((own ?? claims.Find(claim => claim.Forgiven > 0 && claim.WasGood[point])) is { } forgiving)
        {
            forgiving.Forgiven--;
            ClawedBack++;
            forgiving.Points.AddRange(own is null ? [point] : []);
        }
        else
        {
            point.Pile.Left++;
        }
    }

    /// <summary>Takes available points in spending order.</summary>
    private void Pay(Taking taking)
    {
        while (taking.Unpaid > 0 && Piles.Where(pile => pile is { PendingUntil: null, Left: > 0 })
            .MinBy(pile => (EndOf(pile) ?? DateTimeOffset.MaxValue, pile.Born)) is { } first)
        {
            for (; taking.Unpaid > 0 && first.Left > 0; taking.Unpaid--, first.Left--)
            {
                taking.Points.Add(new Point(first));
            }
        }
    }

    private Pile? PileOf(string? purchase) => purchase is null ? null : Piles.Single(pile => pile.Purchase == purchase);

    private DateTimeOffset? EndOf(Pile pile) => pile.Idle is { } rule ? EndUnder(rule) : pile.FixedEnd;

    private DateTimeOffset? EndUnder(IdleRule rule)
    {
        var starts = activity.Concat(restarts.Where(restart => restart.Rule == rule).Select(restart => restart.At));
        return starts.Any() ? rule.Period.EndAfter(starts.Max(), rule.Zone) : null;
    }
}
