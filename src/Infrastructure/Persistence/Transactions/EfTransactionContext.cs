using System.Runtime.InteropServices;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;

namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

/// <summary>
/// What stands behind the marker: one attempt's <see cref="IDbContextTransaction"/> and <see cref="DbContext"/>, what
/// it has loaded, and the writes it has staged. Staged writes go out before any query that could see them, and
/// before the commit.
/// </summary>
internal sealed class EfTransactionContext(
    LoyaltyDbContext database, IDbContextTransaction transaction, TransactionPlan plan, SqlBatch preamble)
    : ITransactionContext
{
    /// <summary>The most lots and entries that a group loads for one account.</summary>
    public const int MaxRowsInGroup = 1000;

    private readonly Dictionary<Type, object> state = [];
    private Dictionary<Guid, long>? loadedRows;
    private SqlBatch? preamble = preamble;
    private bool mayHaveFailedUnseen;

    public IDbContextTransaction Transaction => transaction;

    public TransactionPlan Plan => plan;

    public bool HasEnded { get; private set; }

    /// <summary>
    /// Whether rows were handed out as a stream. They may have left the process, so there is no retry.
    /// </summary>
    public bool HasStreamed { get; set; }

    /// <summary>Whether other members wait for this transaction, in a lane that can send one of them aside.</summary>
    public bool IsGroup { get; set; }

    /// <summary>The limit for a query of unknown size whose rows are weighed as they come.</summary>
    public long RowLimit => IsGroup ? MaxRowsInGroup + 1 : long.MaxValue;

    /// <summary>The error that rules out a commit, even if someone caught it.</summary>
    public Exception? Failure { get; private set; }

    /// <summary>The one downcast. It never falls back to another connection.</summary>
    public static EfTransactionContext From(ITransactionContext transaction) => transaction switch
    {
        null => throw new ArgumentNullException(nameof(transaction), "This needs a transaction context."),
        not EfTransactionContext => throw new InvalidOperationException(
            $"This context is a {transaction.GetType().Name}, which the EF Core transaction manager did not make."),
        EfTransactionContext { HasEnded: true } => throw new InvalidOperationException(
            "This context's transaction has ended. A context is good only inside the call that provided it."),
        EfTransactionContext { Plan.Tenant: { } own } when own != CurrentTenant.IdOrNull =>
            throw new InvalidOperationException(
                $"This context belongs to the tenant '{own}', but the current tenant is '{CurrentTenant.IdOrNull}'."),
        EfTransactionContext context => context,
    };

    public static EfTransactionContext ForWriting(ITransactionContext transaction) =>
        From(transaction) is { Plan.IsSnapshot: false } context
            ? context
            : throw new InvalidOperationException("This context is a read-only snapshot, and cannot lock or write.");

    /// <summary>
    /// A repository's own memory for this transaction. An <see cref="IStagedWrites"/> is flushed too.
    /// </summary>
    public T State<T>()
        where T : class, new()
    {
        if (!state.TryGetValue(typeof(T), out var value))
        {
            state[typeof(T)] = value = new T();
        }

        return (T)value;
    }

    public void Forget<T>() => state.Remove(typeof(T));

    /// <summary>Counts lots or entries about to be loaded. With too many, a group gives the member up.</summary>
    public void CountLoadedRows(Guid account, MemberId? member, long rows)
    {
        if (IsGroup && (CollectionsMarshal.GetValueRefOrAddDefault(loadedRows ??= [], account, out _) += rows)
            > MaxRowsInGroup)
        {
            throw new GroupRowLimitException(member);
        }
    }

    /// <summary>The context for EF Core's queries and writes, with everything staged so far visible to it.</summary>
    public async Task<LoyaltyDbContext> DatabaseAsync(CancellationToken cancellationToken)
    {
        await RunAsync(new SqlBatch(), cancellationToken);
        mayHaveFailedUnseen = true;
        return database;
    }

    /// <summary>Runs statements after all staged writes, in the same round trip.</summary>
    public Task RunAsync(SqlBatch batch, CancellationToken cancellationToken) =>
        SendAsync(TakeStaged().Then(batch), cancellationToken);

    /// <summary>Runs queries without flushing, for callers that set what is in memory above what is stored.</summary>
    public async Task SendAsync(SqlBatch batch, CancellationToken cancellationToken)
    {
        // The BEGIN, the tenant's path and the first statements share one round trip.
        batch.MarkFor(plan.Tenant);
        (batch, preamble) = (preamble?.Then(batch) ?? batch, null);
        try
        {
            if (!batch.IsEmpty)
            {
                await batch.RunAsync(
                    (NpgsqlConnection)database.Database.GetDbConnection(), plan.TimeoutSeconds, cancellationToken);
            }
        }
        catch (Exception fault)
        {
            Fail(fault);
            throw;
        }
    }

    /// <summary>
    /// What must run before the commit: the staged writes, or else a statement that proves the transaction sound,
    /// since PostgreSQL commits a failed one in silence.
    /// </summary>
    public SqlBatch TakeLastStatements()
    {
        if (Failure is not null)
        {
            throw new InvalidOperationException("The transaction cannot commit: part of its work failed.", Failure);
        }

        var last = TakeStaged();
        if (last.IsEmpty && mayHaveFailedUnseen && !plan.IsSnapshot)
        {
            last.Query("select 1", _ => { });
        }

        return last;
    }

    /// <summary>A read that leaves its group has changed nothing, so the snapshot goes on.</summary>
    public void Fail(Exception fault) => Failure ??= plan.IsSnapshot && fault is GroupRowLimitException ? null : fault;

    public void End() => HasEnded = true;

    private SqlBatch TakeStaged()
    {
        var batch = new SqlBatch();
        foreach (var writes in state.Values.OfType<IStagedWrites>().OrderBy(writes => writes.Order))
        {
            writes.MoveTo(batch);
        }

        return batch;
    }
}
