namespace LoyaltyPoints.Infrastructure.Persistence.Ledger;

internal sealed class ActionUseRepository : IActionUseRepository
{
    private const string Add = """
        insert into action_uses (reference, account_id, sequence, action, occurred_at, fingerprint, is_taken_back)
        values ($1, $2, $3, $4, $5, $6, false)
        """;

    private const string Count = """
        select count(*)::int from action_uses
        where account_id = any($1) and action = $2 and occurred_at >= $3 and not is_taken_back
        """;

    private const string TakeBack = "update action_uses set is_taken_back = true where reference = $1";

    private static readonly string Find = $"""
        select entry.*, claim.fingerprint from action_uses as claim
        cross join lateral (
            select {EntryRows.Table} from ledger where account_id = claim.account_id and sequence = claim.sequence
        ) as entry
        where claim.reference = $1
        """;

    public Task AddAsync(
        ITransactionContext transaction, LedgerEntry entry, string action, byte[] fingerprint,
        CancellationToken cancellationToken) =>
        transaction.ExecuteAsync(
            Add,
            [
                Sql.Value(entry.Reference!.Value.Value), Sql.Value(entry.AccountId), Sql.Value(entry.Sequence),
                Sql.Value(action), Sql.Value(entry.OccurredAt), Sql.Value(fingerprint),
            ],
            cancellationToken);

    public async Task<LedgerEntry?> FindAsync(
        ITransactionContext transaction, Reference reference, CancellationToken cancellationToken) =>
        (await EfTransactionContext.From(transaction).ListAsync(
            Find, row => EntryRows.Read(row) with { Fingerprint = row.GetFieldValue<byte[]>(row.FieldCount - 1) },
            [Sql.Value(reference.Value)], cancellationToken)).FirstOrDefault();

    public async Task<int> CountAsync(
        ITransactionContext transaction, IReadOnlyList<Guid> accountIds, string action, DateTimeOffset? since,
        CancellationToken cancellationToken) =>
        (await EfTransactionContext.From(transaction).ListAsync(
            Count, row => row.GetInt32(0),
            [Sql.Value(accountIds.ToArray()), Sql.Value(action), Sql.Value(since ?? DateTimeOffset.MinValue)],
            cancellationToken))[0];

    public Task TakeBackAsync(
        ITransactionContext transaction, Reference reference, CancellationToken cancellationToken) =>
        transaction.ExecuteAsync(TakeBack, [Sql.Value(reference.Value)], cancellationToken);
}

/// <summary>One time that a member had an action. The account and the sequence are those of its entry.</summary>
internal sealed record ActionUse(
    Reference Reference, Guid AccountId, long Sequence, string Action, DateTimeOffset OccurredAt, byte[] Fingerprint,
    bool IsTakenBack);

internal sealed class ActionUseTable : IEntityTypeConfiguration<ActionUse>
{
    public void Configure(EntityTypeBuilder<ActionUse> uses)
    {
        uses.ToTable("action_uses").HasKey(use => use.Reference);
        uses.HasIndex(use => new { use.AccountId, use.Action, use.OccurredAt });
    }
}
