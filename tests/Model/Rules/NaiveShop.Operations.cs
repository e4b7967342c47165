namespace LoyaltyPoints.Model.Rules;

// The operations. Each gives the code of its refusal, or null once it is applied.
internal sealed partial class NaiveShop
{
    private const string Insufficient = "insufficient_points";
    private const string NoMember = "member_not_found";
    private const string Invalid = "invalid_request";

    public Outcome Apply(Operation operation)
    {
        var first = applied.Find(done =>
            done.Operation.Name == operation.Name && done.Operation.Reference == operation.Reference);
        if (first.Operation is not null)
        {
            return first.Operation == operation
                ? new Outcome(Outcome.Repeated, first.Points, first.Person.Survivor.Balance)
                : new Outcome("reference_conflict");
        }

        var person = Find(operation.Member) ?? (operation.Name == "earn" ? new Person(operation.Member) : null);
        if (person is null)
        {
            return new Outcome(NoMember);
        }

        var before = person.Balance.Total;
        if (Attempt(operation, person) is { } refusal)
        {
            return new Outcome(refusal);
        }

        if (ids.TryAdd(operation.Member, person))
        {
            everyone.Add(person);
        }

        var points = person.Balance.Total - before;
        applied.Add((operation, person, points));
        everyone.ForEach(anyone => anyone.Settle(Now));
        return new Outcome(Outcome.Applied, points, person.Balance);
    }

    private string? Attempt(Operation operation, Person person) => operation.Name switch
    {
        "earn" => Earn(operation, person),
        "adjust" when operation.Points > 0 => Grant(operation.Points.Value, person),
        "adjust" => Spend(person, -operation.Points!.Value, _ => { }),
        "redeem" => Spend(person, operation.Points!.Value, taken => Redeem(person, operation.Reference, taken)),
        "hold" => Spend(person, operation.Points!.Value, taken =>
            person.Holds.Add(new Taking(operation.Reference, taken, operation.ExpiresAt ?? Now.AddMinutes(15)))),
        "capture" or "release" => CloseHold(operation, person),
        "refund" => Refund(operation, person),
        "reverse" => Reverse(operation, person),
        "transfer" => WithOther(operation.To!, person, other => Transfer(operation.Points!.Value, person, other)),
        _ => WithOther(operation.From!, person, other => Merge(person, other)),
    };

    private string? Earn(Operation earn, Person person)
    {
        if (earn.Currency is not (null or "USD"))
        {
            return "currency_mismatch";
        }

        var at = earn.OccurredAt ?? Now;
        var plan = PlanAt(at);
        var tier = person.TierUnder(plan, Now).Level?.Multiplier ?? 1;
        var offers = Offers.Values.Where(offer => offer.Covers(at, plan.TimeZone, earn.Tags ?? [])).ToList();
        var points = earn.Points ?? PointsFor(earn.Amount!.Value);

        var pile = NewPile(points, at, earn.ExpiresAt);
        pile.PendingUntil = plan.PendingDays > 0 ? at.AddHours(24 * plan.PendingDays) : null;
        var month = WallClock.MonthNumber(at, plan.TimeZone);
        person.Piles.Add(pile);
        person.Sales.Add(new Sale(earn.Reference, pile, month, PointsFor) { AmountLeft = earn.Amount, Kept = points });
        person.Credit.Add((month, points));
        person.WasActive(at);
        return null;

        long PointsFor(decimal amount) => plan.Earn.PointsFor(amount, tier, offers);
    }

    private string? Grant(long points, Person person)
    {
        var pile = NewPile(points, Now, ownEnd: null);
        person.Piles.Add(pile);
        if (pile.Idle is { } rule)
        {
            person.RestartIfDormant(rule, Now);
        }

        return null;
    }

    private Pile NewPile(long points, DateTimeOffset at, DateTimeOffset? ownEnd)
    {
        var plan = PlanAt(at);
        return ownEnd is null && plan.Expiry.Kind == "inactivity"
            ? new Pile { Born = at, Left = points, Idle = new IdleRule(plan.Expiry, plan.TimeZone) }
            : new Pile { Born = at, Left = points, FixedEnd = ownEnd ?? plan.Expiry.EndAfter(at, plan.TimeZone) };
    }

    private static string? Spend(Person person, long points, Action<List<Pile>> use)
    {
        if (points > person.Balance.Available)
        {
            return Insufficient;
        }

        use(person.Take(points));
        return null;
    }

    private void Redeem(Person person, string reference, List<Pile> taken)
    {
        person.Redemptions.Add(new Taking(reference, taken));
        person.WasActive(Now);
    }

    private string? CloseHold(Operation operation, Person person)
    {
        if (person.Holds.Find(hold => hold.Reference == operation.Hold) is not { } hold)
        {
            return "hold_not_found";
        }

        var captured = operation.Name == "release" ? 0 : operation.Points ?? hold.Points.Count;
        if (hold.Points.Count == 0 || captured > hold.Points.Count)
        {
            return hold.Points.Count == 0 ? "hold_closed" : "capture_exceeds_hold";
        }

        Person.GiveBack(hold, hold.Points.Count - captured);
        if (captured > 0)
        {
            Redeem(person, operation.Reference, [.. hold.Points]);
        }

        hold.Points.Clear();
        return null;
    }

    private static string? Reverse(Operation reverse, Person person)
    {
        if (person.Redemptions.Find(taking => taking.Reference == reverse.Redemption) is not { } redemption)
        {
            return "redemption_not_found";
        }

        if (redemption.Points.Count < (reverse.Points ?? 1))
        {
            return "reversal_exceeds_redemption";
        }

        Person.GiveBack(redemption, reverse.Points ?? redemption.Points.Count);
        return null;
    }

    private string? Refund(Operation refund, Person person)
    {
        var at = refund.OccurredAt ?? Now;
        var plan = PlanAt(at);
        if (refund.Purchase is null)
        {
            var plain = plan.Earn.PointsFor(refund.Amount!.Value, 1, []);
            person.Credit.Add((WallClock.MonthNumber(at, plan.TimeZone), -plain));
            Collect(plain, person, plan);
            return null;
        }

        if (person.Sales.Find(sale => sale.Reference == refund.Purchase) is not { } sale)
        {
            return "purchase_not_found";
        }

        if (sale.IsRefundedInFull || (refund.Amount is not null && !(refund.Amount <= sale.AmountLeft)))
        {
            return "refund_exceeds_purchase";
        }

        sale.AmountLeft -= refund.Amount ?? sale.AmountLeft;
        sale.IsRefundedInFull = sale.AmountLeft is null or 0;
        var owed = sale.Kept - (sale.IsRefundedInFull ? 0 : sale.PointsFor(sale.AmountLeft!.Value));
        sale.Kept -= owed;
        person.Credit.Add((sale.Month, -owed));

        var fromOwn = Math.Min(owed, sale.Pile.Left);
        var fromExpired = Math.Min(owed - fromOwn, sale.Pile.Expired);
        sale.Pile.Left -= fromOwn;
        sale.Pile.Expired -= fromExpired;
        Collect(owed - fromOwn - fromExpired, person, plan);
        return null;
    }

    private static void Collect(long owed, Person person, Plan plan)
    {
        var shortfall = owed - person.Take(owed).Count;
        person.Debt += plan.Shortfall == "debt" ? shortfall : 0;
    }

    private string? WithOther(string member, Person person, Func<Person, string?> move) =>
        Find(member) is not { } other ? NoMember : other == person ? Invalid : move(other);

    private string? Transfer(long points, Person sender, Person receiver) => Spend(sender, points, taken =>
    {
        receiver.Piles.AddRange(taken.CountBy(pile => pile).Select(part =>
            new Pile { Born = Now, Left = part.Value, FixedEnd = sender.EndOf(part.Key) }));
        sender.WasActive(Now);
    });

    private static string? Merge(Person survivor, Person other)
    {
        survivor.Absorb(other);
        return null;
    }
}
