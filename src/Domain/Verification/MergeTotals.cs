using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Domain.Verification;

/// <summary>Checks merged accounts against each other. Read <see cref="Faults"/> after adding them all.</summary>
public sealed class MergeTotals
{
    private readonly Dictionary<Guid, (List<Guid> Direct, IReadOnlyList<Guid> Stored)> absorbed = [];
    private readonly Dictionary<Guid, HoldDigest> handedOver = [];
    private readonly List<(Guid Account, Guid Id, HoldDigest Digest)> takenOver = [];
    private readonly HashSet<Guid> closed = [];

    public IEnumerable<(Guid Account, string Problem)> Faults => absorbed
        .Where(account => !account.Value.Stored.SequenceEqual(account.Value.Direct.SelectMany(
            former => (absorbed.GetValueOrDefault(former).Stored ?? []).Prepend(former))))
        .Select(account => (account.Key, "The accounts merged into it are not those that the entries name."))
        .Concat(takenOver
            .Where(one => closed.Contains(one.Id) || handedOver.GetValueOrDefault(one.Id)?.Matches(one.Digest) != true)
            .Select(hold => (hold.Account, StoredAccount.WrongHolds)));

    public void Add(StoredAccount stored, RecalculatedAccount recount)
    {
        if (recount.Absorbed.Count + stored.State.Absorbed.Count > 0)
        {
            absorbed[stored.State.Id] = (recount.Absorbed, stored.State.Absorbed);
        }

        if (recount.MergedInto is not null)
        {
            foreach (var (id, digest) in recount.Holds)
            {
                handedOver[id] = digest;
            }
        }

        closed.UnionWith(recount.ClosedHoldsOfOthers);
        takenOver.AddRange(stored.Holds.Where(hold => !recount.Holds.ContainsKey(hold.Id))
            .Select(hold => (stored.State.Id, hold.Id, HoldDigest.Of(hold))));
    }
}

/// <summary>A hold in a few bytes, however many lots it drew on.</summary>
internal sealed record HoldDigest(int Digest, DateTimeOffset? PlacedAt)
{
    public static HoldDigest Of(Hold hold) => new(
        hold.Shares.Aggregate(HashCode.Combine(hold.Reference, hold.ExpiresAt), HashCode.Combine), hold.PlacedAt);

    public static HoldDigest Of(LedgerEntry entry, Explanation why) => Of(
        new Hold(entry.Id, entry.AccountId, entry.Reference!.Value, why.HoldExpiresAt!.Value, why.Lots!)
        {
            PlacedAt = entry.RecordedAt,
        });

    public bool Matches(HoldDigest stored) => stored.Digest == Digest && (stored.PlacedAt ?? PlacedAt) == PlacedAt;
}
