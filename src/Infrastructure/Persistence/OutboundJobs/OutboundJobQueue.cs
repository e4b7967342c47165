namespace LoyaltyPoints.Infrastructure.Persistence.OutboundJobs;

/// <summary>
/// The table of outbound jobs as a queue that any number of instances share. The table is named <c>errands</c>; its
/// column <c>door</c> is the adapter, and <c>lane</c> the partition.
/// </summary>
internal sealed class OutboundJobQueue(EfTransactionManager transactions, TimeProvider clock) : IOutboundJobRepository
{
    /// <summary>A claimed job is due again after this long, in case its instance dies.</summary>
    public static readonly TimeSpan ClaimTime = TimeSpan.FromSeconds(60);

    private const string Columns = "door, lane, kind, subject, data, due_at, failures, error";
    private const string Key = "(door, lane, kind, subject) = ($1, $2, $3, $4)";

    // A job that is running keeps its due time, so that no second run starts beside it.
    private const string Add = $"""
        insert into errands ({Columns}, is_asked_again) values ($1, $2, $3, $4, $5, $6, 0, null, false)
        on conflict (door, lane, kind, subject) do update
        set data = $5, due_at = case when errands.claim is null then $6 else errands.due_at end, is_asked_again = true
        """;

    // Skips along the index to the first job of each partition, however long the partitions are.
    private const string DuePartitions = """
        with recursive lanes as (
            (select door, lane, due_at from errands order by door, lane, due_at limit 1)
            union all
            select next.* from lanes, lateral (
                select door, lane, due_at from errands where (door, lane) > (lanes.door, lanes.lane)
                order by door, lane, due_at limit 1
            ) as next
        )
        select door, lane from lanes where due_at <= $1
        """;

    private const string Claim = $"""
        update errands set claim = $4, due_at = $5, is_asked_again = false
        where ctid = (select ctid from errands where door = $1 and lane = $2 and due_at <= $3
                      order by due_at limit 1 for update skip locked)
        returning {Columns}
        """;

    private const string Remove = $"delete from errands where {Key} and claim = $5 and not is_asked_again";

    private const string Release = $"""
        update errands set claim = null, failures = $8, error = $9,
            data = case when is_asked_again then data else $6 end,
            due_at = case when is_asked_again and $8 = 0 then $10 else $7 end
        where {Key} and claim = $5
        """;

    public Task AddAsync(ITransactionContext transaction, OutboundJob job, CancellationToken cancellationToken)
    {
        EfTransactionContext.ForWriting(transaction).Writes.Stage<StagedJobs>().Batch
            .Write(Add, [.. KeyOf(job), Sql.Value(job.Data), DueAtOf(job)]);
        return Task.CompletedTask;
    }

    public Task<List<OutboundJob>> ListAsync(
        ITransactionContext? transaction, string adapter, string partition, int limit,
        CancellationToken cancellationToken) =>
        transactions.ListAsync(
            transaction, $"select {Columns} from errands where door = $1 and lane = $2 order by due_at limit $3", Read,
            [Sql.Value(adapter), Sql.Value(partition), Sql.Value((long)limit)], cancellationToken);

    public Task<List<(string Adapter, string Partition)>> DuePartitionsAsync(CancellationToken cancellationToken) =>
        transactions.ListAsync(
            null, DuePartitions, row => (row.GetString(0), row.GetString(1)), [Sql.Value(clock.Now())],
            cancellationToken);

    /// <param name="claim">Distinguishes this run from a later one, in case it outlasts its claim.</param>
    public Task<OutboundJob?> ClaimAsync(
        string adapter, string partition, Guid claim, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var now = clock.Now();
            var until = now + ClaimTime;
            var claimed = await EfTransactionContext.ForWriting(transaction).ListAsync(
                Claim,
                Read,
                [Sql.Value(adapter), Sql.Value(partition), Sql.Value(now), Sql.Value(claim), Sql.Value(until)],
                cancellationToken);
            return claimed.FirstOrDefault();
        }, cancellationToken);

    /// <param name="next">What is left to do, if anything.</param>
    public Task FinishAsync(OutboundJob job, Guid claim, OutboundJob? next) =>
        transactions.InTransactionAsync(transaction =>
        {
            var batch = new SqlBatch();
            if (next is null)
            {
                batch.Write(Remove, [.. KeyOf(job), Sql.Value(claim)]);
            }

            batch.Write(Release, [
                .. KeyOf(job), Sql.Value(claim), Sql.Value(next?.Data), DueAtOf(next),
                Sql.Value(next?.Failures ?? 0), Sql.Value(next?.Error), DueAtOf(null),
            ]);
            return EfTransactionContext.ForWriting(transaction).RunAsync(batch, CancellationToken.None);
        });

    /// <summary>Never before now, so that a partition's jobs run in the order they were queued.</summary>
    private NpgsqlParameter DueAtOf(OutboundJob? job) => Sql.Value(Instant.Latest(clock.Now(), job?.DueAt));

    private static NpgsqlParameter[] KeyOf(OutboundJob job) =>
        [Sql.Value(job.Adapter), Sql.Value(job.Partition), Sql.Value(job.Kind), Sql.Value(job.Subject)];

    private static OutboundJob Read(NpgsqlDataReader row) =>
        new(row.GetString(0), row.GetString(1), row.GetString(2), row.GetString(3))
        {
            Data = row.GetStringOrNull(4),
            DueAt = row.GetTime(5),
            Failures = row.GetInt32(6),
            Error = row.GetStringOrNull(7),
        };

    private sealed class StagedJobs : IStagedWrites
    {
        public SqlBatch Batch { get; } = new();

        public WriteOrder Order => WriteOrder.OutboundJobs;

        public void WriteTo(SqlBatch batch) => batch.Then(Batch);
    }
}

internal sealed class OutboundJobTable : IEntityTypeConfiguration<OutboundJob>
{
    public void Configure(EntityTypeBuilder<OutboundJob> jobs)
    {
        jobs.ToTable("errands").HasKey(job => new { job.Adapter, job.Partition, job.Kind, job.Subject });
        jobs.Property(job => job.Adapter).HasColumnName("door");
        jobs.Property(job => job.Partition).HasColumnName("lane");
        jobs.Property<Guid?>("Claim");
        jobs.Property<bool>("IsAskedAgain");
        jobs.HasIndex(job => new { job.Adapter, job.Partition, job.DueAt });
        jobs.HasIndex(job => new { job.Adapter, job.DueAt });
    }
}
