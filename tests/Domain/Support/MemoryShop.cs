namespace LoyaltyPoints.Domain.Tests.Support;

/// <summary>A clock, a rulebook and a store. Reads save nothing, so what is due waits for a write.</summary>
internal sealed class MemoryShop
{
    private readonly List<ProgramRules> versions = [];
    private readonly List<Promotion> promotions = [];

    public MemoryShop(string program = "{}", string now = "2025-01-10T12:00:00Z")
    {
        (Now, Store, Orders) = (At(now), new MemoryStore(() => Rulebook), new MemoryOrders(this));
        PutProgram(program);
    }

    public DateTimeOffset Now { get; set; }

    public MemoryStore Store { get; }

    public MemoryOrders Orders { get; }

    public Rulebook Rulebook => new(versions, promotions);

    public MemoryMember Ann => this["ann"];

    public MemoryMember Bob => this["bob"];

    public MemoryMember this[string member] => new(this, member);

    public void PutProgram(string json) =>
        versions.Add(Rulebook.NextVersion(Parsed<ProgramRules>(json), Store.Ledger.Count == 0, Now));

    /// <param name="json">Null to remove it.</param>
    public void PutPromotion(string id, string? json)
    {
        promotions.RemoveAll(promotion => promotion.Id == id);
        promotions.AddRange(json is null ? [] : [Parsed<Promotion>(json) with { Id = id }]);
    }

    public OperationOrigin NextOrigin() => OriginOf($"r{Store.Ledger.Count + 1}");

    public IEnumerable<LedgerEntry> FollowUps(LedgerEntry parent) =>
        Store.Ledger.Where(entry => entry.ParentId == parent.Id);

    public Result<Clawback> ClawbackOf(LedgerEntry? purchase, decimal? amount, Points? points, DateTimeOffset at) =>
        purchase is null
            ? Clawback.Of(new Money(amount!.Value), Rulebook, at)
            : Clawback.Of(purchase, FollowUps(purchase), amount is { } part ? new(part) : null, points);

    public void Sweep()
    {
        foreach (var state in Store.Accounts.Values.Where(state => state.ClosedAt is null).ToList())
        {
            Store.Save(Store.Load(state, Now));
        }
    }

    /// <summary>An account's entries, with those that are due but not yet written.</summary>
    public List<LedgerEntry> EntriesOf(Account account) =>
        [.. Store.Ledger.Where(entry => entry.AccountId == account.Id), .. account.UnsavedEntries];
}
