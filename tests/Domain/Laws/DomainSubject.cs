using System.Diagnostics;
using System.Text.Json;
using LoyaltyPoints.Model.Scripts;

namespace LoyaltyPoints.Domain.Tests.Laws;

/// <summary>Plays a script on the domain alone.</summary>
internal sealed class DomainSubject : ISubject
{
    private readonly Dictionary<string, LedgerEntry> entries = [];
    private readonly StoreChecks checks;

    public DomainSubject() => checks = new StoreChecks(Shop.Store);

    public MemoryShop Shop { get; } = new();

    public DateTimeOffset Now { set => Shop.Now = value; }

    public static async Task PlayAsync(Script script)
    {
        var subject = new DomainSubject();
        await script.PlayOnAsync(subject);
        subject.checks.AssertSoundAcrossAccounts();
    }

    public Task DoAsync(ModelAction deed)
    {
        switch (deed)
        {
            case Send(var operation, var expected):
                Assert.Equal(expected, Apply(operation));
                break;
            case PutModelProgram(var plan):
                Shop.PutProgram(ModelJson.Json(plan));
                break;
            case PutModelPromotion(var id, var offer):
                Shop.PutPromotion(id, offer is null ? null : ModelJson.Json(offer));
                break;
            case EraseMember(var member, Exists: true):
                Shop[member].Erase();
                break;
            case Sweep:
                Shop.Sweep();
                break;
            case SendBatch:
                throw new UnreachableException("The domain has no batches.");
        }

        return Task.CompletedTask;
    }

    public Task<ModelMemberView?> ReadAsync(string member, DateTimeOffset? at) =>
        Task.FromResult(at is { } then ? ReadPast(member, then) : ReadPresent(Shop[member]));

    public Task<Totals> SummarizeAsync(DateTimeOffset? at)
    {
        var ledgers = Shop.Store.Accounts.Values
            .Select(state => Shop.EntriesOf(Shop.Store.Load(state, at ?? Shop.Now)))
            .Select(ledger => ledger.FindAll(entry => !(entry.OccurredAt > at)))
            .Where(ledger => ledger.Count > 0)
            .ToList();
        var totals = ledgers.ConvertAll(ledger => ledger.Sum(entry => entry.Points.Value));
        return Task.FromResult(new Totals(
            ledgers.Count(ledger => !Closes(ledger[^1])),
            Sum(EntryType.Earn),
            -Sum(EntryType.Refund),
            -Sum(EntryType.Redeem, EntryType.Capture, EntryType.Reverse),
            -Sum(EntryType.Expire, EntryType.Restore),
            Sum(EntryType.Adjust, EntryType.Erase),
            totals.Sum(),
            totals.Where(total => total > 0).Sum() * Shop.Rulebook.InForceAt(at ?? Shop.Now).PointValue.Value));

        long Sum(params EntryType[] types) =>
            ledgers.Sum(ledger => ledger.Where(entry => types.Contains(entry.Type)).Sum(entry => entry.Points.Value));
    }

    public Task CheckBooksAsync()
    {
        checks.AssertSound(Shop.Now);
        return Task.CompletedTask;
    }

    private static bool Closes(LedgerEntry entry) =>
        entry is { Type: EntryType.Erase } or { Type: EntryType.Merge, ParentId: not null };

    private static ModelMemberView StandingOf(
        Account account, ModelBalance balance, TierStatus tier, IEnumerable<(long, DateTimeOffset)> expiring) =>
        new(account.Member!.Value.Value, balance, tier.Level?.Name, tier.Credit.Value, ModelMemberView.Schedule(
            expiring));

    private static ModelMemberView? ReadPresent(MemoryMember member) =>
        member.Exists ? StandingOf(member.Load(), member.Balance, member.Tier, member.Expiring) : null;

    private ModelMemberView? ReadPast(string member, DateTimeOffset at)
    {
        if (Shop[member].HistoryAt(at) is not { } history)
        {
            return null;
        }

        var account = Shop.Store.Find(member, at, mergedBy: at)!;
        var tier = Shop.Store.Run(() => history.Tier(account, Shop.Rulebook.InForceAt(at), grant: null));
        return StandingOf(account, history.Balance.ToFunds(), tier, history.Expiring.ToPairs());
    }

    private Outcome Apply(Operation operation)
    {
        var member = Shop[operation.Member];
        string?[] needed = [operation.Name == "earn" ? null : operation.Member, operation.To, operation.From];
        var result = needed.OfType<string>().All(id => Shop[id].Exists)
            ? Apply(operation, member)
            : Refusal.MemberNotFound();
        if (result.IsRefused)
        {
            return new Outcome(JsonNamingPolicy.SnakeCaseLower.ConvertName(result.Refusal.Code.ToString()));
        }

        entries.Add(operation.Reference, result.Value);
        return new Outcome(Outcome.Applied, result.Change(), member.Balance);
    }

    private Result<LedgerEntry> Apply(Operation operation, MemoryMember member)
    {
        var points = operation.Points.GetValueOrDefault();
        return operation.Name switch
        {
            "earn" => member.Earn(new Purchase
            {
                Amount = operation.Amount is { } amount ? new Money(amount) : null,
                Points = new Points(points),
                OccurredAt = operation.OccurredAt,
                ExpiresAt = operation.ExpiresAt,
                Currency = operation.Currency,
                Tags = operation.Tags ?? [],
            }),
            "redeem" => member.Redeem(points, operation.OccurredAt, operation.Overdraw == true),
            "adjust" => member.Adjust(points),
            "hold" => member.Hold(points, operation.ExpiresAt),
            "transfer" => member.Transfer(Shop[operation.To!], points),
            "merge" => member.Merge(Shop[operation.From!]),
            "refund" when operation.Purchase is null => Refund(null),
            "refund" => FollowUp(operation.Purchase, RefusalCode.PurchaseNotFound, Refund),
            "reverse" => FollowUp(
                operation.Redemption, RefusalCode.RedemptionNotFound, spend => member.Reverse(spend, operation.Points)),
            "capture" => FollowUp(
                operation.Hold, RefusalCode.HoldNotFound, hold => member.Capture(hold, operation.Points)),
            _ => FollowUp(operation.Hold, RefusalCode.HoldNotFound, member.Release),
        };

        Result<LedgerEntry> Refund(LedgerEntry? earn) =>
            member.Refund(earn, operation.Amount, operation.OccurredAt, operation.Points);

        Result<LedgerEntry> FollowUp(
            string? reference, RefusalCode missing, Func<LedgerEntry, Result<LedgerEntry>> act) =>
            entries.TryGetValue(reference!, out var entry) && member.Load().Owns(entry)
                ? act(entry)
                : new Refusal(missing, "");
    }
}
