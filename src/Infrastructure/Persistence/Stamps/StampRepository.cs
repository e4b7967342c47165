using LoyaltyPoints.Domain.Stamps;

namespace LoyaltyPoints.Infrastructure.Persistence.Stamps;

internal sealed class StampRepository : IStampRepository
{
    private static readonly SqlTable<StampEntry> Table = new SqlTable<StampEntry>("stamp_entries")
        .With("account_id", entry => entry.AccountId)
        .With("version", entry => entry.Version)
        .With("purchase", entry => entry.Purchase.Value)
        .With("change", entry => entry.Change)
        .With("recorded_at", entry => entry.RecordedAt);

    private static readonly string OfPurchase = $"select {Table} from stamp_entries where purchase = $1";

    public Task AppendAsync(ITransactionContext transaction, StampEntry entry, CancellationToken cancellationToken)
    {
        EfTransactionContext.ForWriting(transaction).Writes.Stage<StagedStamps>().Rows.Add(entry);
        return Task.CompletedTask;
    }

    public async Task<List<StampEntry>> OfPurchaseAsync(
        ITransactionContext transaction, Reference purchase, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.From(transaction);
        var entries = context.Writes.Find<StagedStamps>()?.Rows.FindAll(entry => entry.Purchase == purchase) ?? [];
        var batch = new SqlBatch().Query(
            OfPurchase,
            row => entries.Add(
                new(row.GetGuid(0), row.GetInt32(1), purchase, row.GetInt64(3), row.GetFieldValue<DateTimeOffset>(4))),
            Sql.Value(purchase.Value));
        await context.RunUnflushedAsync(batch, cancellationToken);
        return entries;
    }

    private sealed class StagedStamps : IStagedWrites
    {
        public List<StampEntry> Rows { get; } = [];

        public WriteOrder Order => WriteOrder.Stamps;

        public void WriteTo(SqlBatch batch) => Table.Write(batch, Rows);
    }
}
