using Microsoft.EntityFrameworkCore.Storage;

namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

/// <summary>
/// The implementation of <see cref="ITransactionContext"/>: a <see cref="DbContext"/> and its open
/// <see cref="IDbContextTransaction"/>. A repository uses EF Core through <see cref="DatabaseAsync"/>, or sends SQL
/// through <see cref="RunAsync"/>.
/// </summary>
/// <param name="preamble">Statements that set the transaction up. They are sent with its first round trip.</param>
internal sealed class EfTransactionContext(
    LoyaltyDbContext database, IDbContextTransaction transaction, TransactionPlan plan, SqlBatch preamble)
    : ITransactionContext
{
    private SqlBatch? preamble = preamble;

    public IDbContextTransaction Transaction => transaction;

    public TransactionPlan Plan => plan;

    public IdentityMaps Maps { get; } = new();

    public WriteBuffer Writes { get; } = new();

    public RowBudget RowBudget { get; } = new();

    /// <summary>Rises whenever a write is staged or a statement changes rows.</summary>
    public long WriteCount => Writes.Count + database.WriteCount;

    /// <summary>The error that rules out a commit, even if someone caught it.</summary>
    public Exception? Failure { get; private set; }

    /// <summary>If so, a statement may have failed without setting <see cref="Failure"/>.</summary>
    public bool HasUsedEfCore { get; private set; }

    /// <summary>Streamed rows may have left the process, so the transaction is then not retried.</summary>
    public bool HasStreamed { get; set; }

    public bool HasEnded { get; set; }

    /// <summary>The only downcast of the marker interface.</summary>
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

    /// <summary>Sends the staged writes, so that EF Core's queries see them, and returns the DbContext.</summary>
    public async Task<LoyaltyDbContext> DatabaseAsync(CancellationToken cancellationToken)
    {
        await RunAsync(new SqlBatch(), cancellationToken);
        HasUsedEfCore = true;
        return database;
    }

    /// <summary>Sends the staged writes and then these statements, in one round trip.</summary>
    public Task RunAsync(SqlBatch batch, CancellationToken cancellationToken) =>
        SendAsync(Writes.Flush(), batch, cancellationToken);

    /// <summary>For a caller that prefers what its identity map has to what is stored.</summary>
    public Task RunUnflushedAsync(SqlBatch batch, CancellationToken cancellationToken) =>
        SendAsync(null, batch, cancellationToken);

    /// <summary>A read that exceeds its row budget has changed nothing, so its snapshot stays usable.</summary>
    public void Fail(Exception fault) => Failure ??= plan.IsSnapshot && fault is GroupRowLimitException ? null : fault;

    private async Task SendAsync(SqlBatch? staged, SqlBatch batch, CancellationToken cancellationToken)
    {
        var all = (staged?.Then(batch) ?? batch).MarkFor(plan.Tenant);
        all = preamble?.Then(all) ?? all;
        preamble = null;
        try
        {
            var connection = (NpgsqlConnection)database.Database.GetDbConnection();
            await all.RunAsync(connection, plan.TimeoutSeconds, cancellationToken);
            if (batch.HasChangedRows)
            {
                database.WriteCount++;
            }
        }
        catch (Exception fault)
        {
            Fail(fault);
            throw;
        }
    }
}
