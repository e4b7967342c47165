namespace LoyaltyPoints.Model.Rules;

// The operations. Each is judged as it arrives, and then recorded as something that happens to a wallet at its time.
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

        var person = Find(operation.Member) ?? (operation.Name == "earn" ? new(operation.Member, changes) : null);
        if (person is null)
        {
            return new Outcome(NoMember);
        }

        var outcome = Attempt(operation, person);
        if (outcome.Code != Outcome.Applied)
        {
            return outcome;
        }

        if (ids.TryAdd(operation.Member, person))
        {
            everyone.Add(person);
        }

        applied.Add((operation, person, outcome.Points));
        return outcome with { Balance = person.Balance };
    }

    private static Outcome Done(long points) => new(Outcome.Applied, points);

    private Outcome Attempt(Operation operation, ModelAccount person) => operation.Name switch
    {
        "earn" => Earn(operation, person),
        "action" => Act(operation, person),
        "redeem" => Redeem(operation, person),
        "adjust" => Adjust(operation.Points!.Value, person),
        "hold" => Hold(operation, person),
        "capture" or "release" => CloseHold(operation, person),
        "refund" => Refund(operation, person),
        "reverse" => Reverse(operation, person),
        "transfer" => WithOther(operation.To!, person, other => Transfer(operation.Points!.Value, person, other)),
        _ => WithOther(operation.From!, person, other => Merge(person, other)),
    };

    /// <summary>The account that an operation's member id had at a time.</summary>
    private ModelAccount? Holder(Operation operation, DateTimeOffset at) =>
        ids.GetValueOrDefault(operation.Member)?.AsOf(at);

    private Outcome Earn(Operation earn, ModelAccount person)
    {
        if (earn.Currency is not (null or "USD"))
        {
            return new("currency_mismatch");
        }

        var at = earn.OccurredAt ?? Now;
        var plan = PlanAt(at);
        var tier = person.TierUnder(plan, Now).Level?.Multiplier ?? 1;
        var offers = Offers.Values.Where(offer => offer.Covers(at, plan.TimeZone, earn.Tags ?? [])).ToList();
        var points = earn.Points ?? PointsFor(earn.Amount!.Value);

        var (buyer, month) = (Holder(earn, at) ?? person, WallClock.MonthNumber(at, plan.TimeZone));
        person.Sales.Add(
            new Sale(earn.Reference, buyer, at, month, PointsFor) { AmountLeft = earn.Amount, Kept = points });
        person.Credit.Add((month, points, earn.Amount ?? 0));
        return Award(earn, points, buyer, at);

        long PointsFor(decimal amount) => plan.Earn.PointsFor(amount, tier, offers);
    }

    private Outcome Act(Operation act, ModelAccount person)
    {
        if (!Actions.TryGetValue(act.Action!, out var action))
        {
            return new("action_not_found");
        }

        var uses = person.Sales.Where(sale => sale.Action == act.Action && sale.Kept > 0).Select(sale => sale.At);
        if (action.Limit?.IsReached(uses, Now, Plan.TimeZone) is true)
        {
            return new("action_limit_reached");
        }

        person.Sales.Add(new Sale(act.Reference, person, Now, 0, _ => 0) { Action = act.Action, Kept = action.Points });
        return Award(act, action.Points, person, Now);
    }

    private Outcome Award(Operation earn, long points, ModelAccount buyer, DateTimeOffset at)
    {
        var plan = PlanAt(at);
        buyer.Record(at, Now, wallet =>
        {
            var pile = NewPile(plan, points, at, earn);
            pile.PendingUntil = plan.PendingDays > 0 ? at.AddHours(24 * plan.PendingDays) : null;
            wallet.Lots.Add(pile);
            wallet.WasActive(at);
        });
        return Done(points);
    }

    private static ModelLot NewPile(ModelProgram plan, long points, DateTimeOffset at, Operation? earn = null) => new()
    {
        Purchase = earn?.Reference,
        Born = at,
        Since = at,
        Left = points,
        Lifetime = earn?.ExpiresAt is { } own ? new(own, IsOwn: true)
            : plan.Expiry.Kind == "inactivity" ? new(null, new(plan.Expiry, plan.TimeZone))
            : new(plan.Expiry.EndAfter(at, plan.TimeZone)),
    };

    private Outcome Redeem(Operation redeem, ModelAccount person)
    {
        var (at, points) = (redeem.OccurredAt ?? Now, redeem.Points!.Value);
        var (holder, debt) = (Holder(redeem, at)!, person.Wallet.Debt);
        var then = at < Now ? holder.LivedUntil(at) : person.Wallet;

        // Those who were merged since were one person all along.
        var together = at < Now
            ? everyone.Where(one => one.Survivor == person && one.AsOf(at) == one).Select(one => one.LivedUntil(at))
            : [then];
        if (redeem.Overdraw != true && points > then.Balance.Available
            && points > together.Sum(wallet => wallet.Balance.Available))
        {
            return new(Insufficient);
        }

        Action<ModelWallet> spend = wallet =>
        {
            wallet.Redemptions.Add(wallet.Spend(points, redeem.Reference));
            wallet.WasActive(at);
        };
        holder.Record(at, Now, spend);
        if (redeem.Overdraw != true && person.Wallet.Debt > debt)
        {
            holder.Forget(spend, Now);
            return new(Insufficient);
        }

        return Done(-points);
    }

    private Outcome Adjust(long points, ModelAccount person)
    {
        if (points < 0 && -points > person.Balance.Available)
        {
            return new(Insufficient);
        }

        var (at, plan) = (Now, PlanAt(Now));
        person.Record(
            at, at, points > 0 ? wallet => wallet.Receive(NewPile(plan, points, at)) : wallet => wallet.Spend(-points));
        return Done(points);
    }

    private Outcome Hold(Operation hold, ModelAccount person)
    {
        if (hold.Points > person.Balance.Available)
        {
            return new(Insufficient);
        }

        var lapsesAt = hold.ExpiresAt ?? Now.AddMinutes(15);
        person.Record(Now, Now, wallet => wallet.Holds.Add(wallet.Spend(hold.Points!.Value, hold.Reference, lapsesAt)));
        return Done(0);
    }

    private Outcome CloseHold(Operation operation, ModelAccount person)
    {
        if (HoldIn(person.Wallet) is not { } hold)
        {
            return new("hold_not_found");
        }

        var captured = operation.Name == "release" ? 0 : operation.Points ?? hold.Size;
        if (hold.Size == 0 || captured > hold.Size)
        {
            return new(hold.Size == 0 ? "hold_closed" : "capture_exceeds_hold");
        }

        person.Record(Now, Now, wallet => wallet.Close(HoldIn(wallet)!, captured, operation.Reference));
        return Done(-captured);

        Withdrawal? HoldIn(ModelWallet wallet) => wallet.Holds.Find(taking => taking.Reference == operation.Hold);
    }

    private Outcome Reverse(Operation reverse, ModelAccount person)
    {
        if (RedemptionIn(person.Wallet) is not { } redemption)
        {
            return new("redemption_not_found");
        }

        if (redemption.Size < (reverse.Points ?? 1))
        {
            return new("reversal_exceeds_redemption");
        }

        var points = reverse.Points ?? redemption.Size;
        person.Record(Now, Now, wallet => wallet.GiveBack(RedemptionIn(wallet)!, points));
        return Done(points);

        Withdrawal? RedemptionIn(ModelWallet wallet) =>
            wallet.Redemptions.Find(taking => taking.Reference == reverse.Redemption);
    }

    private Outcome Refund(Operation refund, ModelAccount person)
    {
        var at = TimeOf(refund);
        if (refund.Purchase is null)
        {
            var plain = PlanAt(at).Earn.PointsFor(refund.Amount!.Value, 1, []);
            person.Credit.Add((WallClock.MonthNumber(at, PlanAt(at).TimeZone), -plain, -refund.Amount.Value));
            return Collect(refund, plain, Holder(refund, at)!, at);
        }

        if (person.Sales.Find(sale => sale.Reference == refund.Purchase) is not { } sale
            || (sale.Action is not null && refund.Amount is not null))
        {
            return new("purchase_not_found");
        }

        if (sale.IsRefundedInFull
            || refund.Points > sale.Kept
            || (refund.Amount is not null && !(refund.Amount <= sale.AmountLeft)))
        {
            return new("refund_exceeds_purchase");
        }

        var amount = refund.Amount ?? sale.AmountLeft;
        sale.AmountLeft -= amount;
        var owed = refund.Points ?? sale.Kept - (sale.AmountLeft > 0 ? sale.PointsFor(sale.AmountLeft.Value) : 0);
        sale.Kept -= owed;
        sale.IsRefundedInFull = (sale.AmountLeft ?? sale.Kept) == 0;
        person.Credit.Add((sale.Month, sale.Action is null ? -owed : 0, -amount ?? 0));
        return Collect(refund, owed, sale.Buyer.AsOf(at), at);
    }

    private Outcome Collect(Operation refund, long owed, ModelAccount holder, DateTimeOffset at)
    {
        var forgives = PlanAt(at).Shortfall == "forgive";
        holder.Record(
            at, Now, wallet => wallet.Refund(refund, owed, forgives, Forgiven.GetValueOrDefault(refund.Reference)));
        var (cost, forgiven) = holder.Survivor.Wallet.Refunds[refund.Reference];
        Forgiven.TryAdd(refund.Reference, forgiven);
        return Done(-cost);
    }

    private Outcome WithOther(string member, ModelAccount person, Func<ModelAccount, Outcome> move) =>
        Find(member) is not { } other ? new(NoMember) : other == person ? new(Invalid) : move(other);

    private Outcome Transfer(long points, ModelAccount sender, ModelAccount receiver)
    {
        if (points > sender.Balance.Available)
        {
            return new(Insufficient);
        }

        var at = Now;
        List<(Lifetime Lifetime, DateTimeOffset Since, int Points)>? brought = null;
        sender.Record(at, at, wallet =>
        {
            var taken = wallet.Spend(points);
            brought ??= [.. taken.Points.GroupBy(
                pile => pile!.Lifetime, (lifetime, piles) => (lifetime, piles.Max(one => one!.Since), piles.Count()))];
            wallet.WasActive(at);
        });
        receiver.Record(at, at, wallet => brought!.ForEach(part => wallet.Receive(
            new ModelLot { Born = at, Since = part.Since, Left = part.Points, Lifetime = part.Lifetime })));
        return Done(-points);
    }

    private Outcome Merge(ModelAccount survivor, ModelAccount other)
    {
        var points = other.Balance.Total;
        survivor.Absorb(other, Now);
        return Done(points);
    }
}
