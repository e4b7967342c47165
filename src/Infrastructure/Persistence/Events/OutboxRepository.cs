using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Notifications.Events;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Infrastructure.Persistence.Events;

internal sealed class OutboxRepository : IOutboxRepository
{
    public Task AddAsync(
        ITransactionContext transaction, IReadOnlyList<AccountEvent> events, CancellationToken cancellationToken)
    {
        EfTransactionContext.ForWriting(transaction).Writes.Stage<StagedEvents>().Rows.AddRange(events.Select(ToRow));
        return Task.CompletedTask;
    }

    private static Staged ToRow(AccountEvent accountEvent) => accountEvent switch
    {
        EntryPosted { Entry: var entry } => new Staged(
            entry.Id,
            entry.AccountId,
            EventTypes.Of(entry.Type),
            entry.OccurredAt,
            entry.Sequence,
            entry.Points.Value,
            null),
        TierChanged tier => WithData(tier, EventTypes.TierChanged, ApiJson.Write(new { tier.From, tier.To })),
        PointsExpiring warning => WithData(warning, EventTypes.PointsExpiring, ApiJson.Write(warning.Expiring)),
        VoucherChanged { Voucher: var voucher } =>
            WithData(accountEvent, EventTypes.Of(voucher.Status), ApiJson.Write(VoucherView.Of(voucher))),
        _ => throw new ArgumentOutOfRangeException(nameof(accountEvent)),
    };

    private static Staged WithData(AccountEvent accountEvent, string type, string data) =>
        new(Guid.CreateVersion7(), accountEvent.AccountId, type, accountEvent.OccurredAt, null, 0, data);

    private sealed record Staged(
        Guid Id, Guid AccountId, string Type, DateTimeOffset OccurredAt, long? Sequence, long Points, string? Data);

    private sealed class StagedEvents : IStagedWrites
    {
        // The row gets its position here, under its accounts' locks, so one member's events are numbered in order.
        private const string Insert = """
            insert into outbox (ids, account_ids, types, times, sequences, points, data)
            values ($1, $2, $3, $4, $5, $6, $7)
            """;

        public List<Staged> Rows { get; } = [];

        public WriteOrder Order => WriteOrder.Outbox;

        public void WriteTo(SqlBatch batch)
        {
            if (Rows.Count > 0)
            {
                batch.Write(
                    Insert,
                    Rows.Column(row => row.Id),
                    Rows.Column(row => row.AccountId),
                    Rows.Column(row => row.Type),
                    Rows.Column(row => row.OccurredAt),
                    Rows.Column(row => row.Sequence),
                    Rows.Column(row => row.Points),
                    Rows.Column(row => row.Data));
            }
        }
    }
}
