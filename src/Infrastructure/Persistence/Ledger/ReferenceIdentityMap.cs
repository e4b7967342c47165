namespace LoyaltyPoints.Infrastructure.Persistence.Ledger;

/// <summary>The references that one transaction has looked up or used, with the entries that use them.</summary>
internal sealed class ReferenceIdentityMap
{
    private static readonly string Claims = $"""
        select claim.* from unnest($1, $2) as wanted (reference, type)
        cross join lateral (
            select {EntryRows.Table} from ledger
            where reference = wanted.reference and type = wanted.type and fingerprint is not null
            limit 1
        ) as claim
        """;

    private readonly Dictionary<OperationKey, LedgerEntry> claimed = [];
    private readonly HashSet<OperationKey> lookedUp = [];

    public bool Knows(OperationKey key) => lookedUp.Contains(key) || claimed.ContainsKey(key);

    public LedgerEntry? EntryOf(OperationKey key) => claimed.GetValueOrDefault(key);

    public void Add(LedgerEntry entry)
    {
        if (entry is { Fingerprint: not null, Reference: { } reference })
        {
            claimed[new OperationKey(entry.Type, reference)] = entry;
        }
    }

    public SqlBatch LookUp(SqlBatch batch, IEnumerable<OperationKey> keys)
    {
        List<OperationKey> wanted = [.. keys.Where(key => !claimed.ContainsKey(key) && lookedUp.Add(key))];
        return wanted.Count == 0
            ? batch
            : batch.Query(
                Claims,
                row => Add(EntryRows.Read(row)),
                wanted.Column(key => key.Reference.Value),
                wanted.Column(key => key.Type.Name()));
    }

    public void ForgetUnused() => lookedUp.Clear();
}
