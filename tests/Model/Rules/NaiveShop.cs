namespace LoyaltyPoints.Model.Rules;

/// <summary>The rules of points, as slowly and plainly as they can be put. This file has settings and reads.</summary>
internal sealed partial class NaiveShop
{
    private const int MaxExpiriesShown = 25;

    private readonly List<SavedProgram> plans = [];
    private readonly List<ModelExpiryChange> changes = [];
    private readonly List<ModelAccount> everyone = [];
    private readonly Dictionary<string, ModelAccount> ids = [];
    private readonly List<(Operation Operation, ModelAccount Person, long Points)> applied = [];
    private long forfeited;

    public DateTimeOffset Now { get; private set; }

    /// <summary>Where the clock has stood.</summary>
    public List<DateTimeOffset> Instants { get; } = [];

    public Dictionary<string, ModelPromotion> Offers { get; } = [];

    public Dictionary<string, ModelWayToEarn> Actions { get; } = [];

    public ModelProgram Plan => PlanAt(Now);

    /// <summary>What each refund let off when it arrived, by reference. That stays, whatever is learnt later.</summary>
    public Dictionary<string, long> Forgiven { get; init; } = [];

    public IEnumerable<Operation> Applied => applied.Select(done => done.Operation);

    public IReadOnlyList<ModelAccount> Everyone => everyone;

    public ModelAccount? Find(string member) => ids.GetValueOrDefault(member)?.Survivor;

    /// <summary>When an operation counts from: a refund, no earlier than its purchase.</summary>
    public DateTimeOffset TimeOf(Operation operation)
    {
        var at = operation.OccurredAt ?? Now;
        var sale = Find(operation.Member)?.Sales.Find(sale => sale.Reference == operation.Purchase);
        return sale?.At > at ? sale.At : at;
    }

    public void AdvanceTo(DateTimeOffset time)
    {
        Now = time;
        Instants.Add(time);
        everyone.ForEach(person => person.LiveUntil(time));
    }

    /// <returns>The time from which the version applies.</returns>
    public DateTimeOffset Adopt(ModelProgram plan)
    {
        var start = plan.EffectiveFrom ?? (applied.Count == 0 ? DateTimeOffset.MinValue : Now);
        if (start == DateTimeOffset.MinValue)
        {
            plans.Clear();
        }

        plans.Add(new(plan with { EffectiveFrom = start }, Now, applied.Count == 0 || start > Now ? start : Now));
        changes.Clear();
        changes.AddRange(ModelExpiryChange.Of(plans));
        everyone.ForEach(person => person.LiveUntil(Now));
        return start;
    }

    /// <returns>The ids that led to the member; none if there was no such member.</returns>
    public List<string> Erase(string member)
    {
        var person = Find(member);
        List<string> erased = [.. ids.Keys.Where(id => Find(id) == person)];
        forfeited += person?.Balance.Total ?? 0;
        person?.Wallet.Forfeit();
        erased.ForEach(id => ids.Remove(id));
        return erased;
    }

    public ModelMemberView? Read(string member)
    {
        if (Find(member) is not { } person)
        {
            return null;
        }

        var (credit, level) = person.TierUnder(PlanAt(Now), Now);
        var expiring = ModelMemberView.Schedule(person.Wallet.Expiring.Take(MaxExpiriesShown));
        return new ModelMemberView(person.Id, person.Balance, level?.Name, credit, expiring);
    }

    public Totals Summarize() => new(
        Members: ids.Values.Count(person => person.MergedInto is null),
        Earned: Sum("earn") + Sum("action"),
        ClawedBack: everyone.Sum(person => person.Wallet.Refunds.Values.Sum(refund => refund.Cost)),
        Redeemed: -(Sum("redeem") + Sum("capture") + Sum("reverse")),
        Expired: everyone.Sum(person => person.Wallet.EverExpired),
        Adjusted: Sum("adjust") - forfeited,
        Outstanding: everyone.Sum(person => person.Balance.Total),
        Liability: everyone.Sum(person => Math.Max(0, person.Balance.Total)) * PlanAt(Now).PointValue);

    private long Sum(string name) => applied.Where(done => done.Operation.Name == name).Sum(done => done.Points);

    private ModelProgram PlanAt(DateTimeOffset time) =>
        plans.Select(version => version.Plan).OrderBy(plan => plan.EffectiveFrom)
            .LastOrDefault(plan => plan.EffectiveFrom <= time) ?? ModelProgram.Default;
}
