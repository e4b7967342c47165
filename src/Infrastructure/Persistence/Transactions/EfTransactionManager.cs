using System.Data;
using System.Diagnostics;
using System.Linq.Expressions;
using LoyaltyPoints.Infrastructure.Persistence.Connections;
using LoyaltyPoints.Infrastructure.Telemetry;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.Extensions.Logging;

namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

/// <summary>The only code that begins, commits or rolls back a transaction.</summary>
internal sealed partial class EfTransactionManager(
    Database database,
    InfrastructureSettings settings,
    TenantSignals signals,
    ILogger<EfTransactionManager> logger) : ITransactionManager, ISnapshotManager, ITransactionState
{
    public const int MaxAttempts = 5;

    private const string Unconfirmed =
        "The database did not confirm the commit. Send the same request again to learn the outcome.";

    // Lets a call find the transaction that it is inside. Repositories never look here: they are handed the context.
    private readonly AsyncLocal<EfTransactionContext?> outer = new();

    private readonly PooledDbContextFactory<LoyaltyDbContext> contexts =
        new(ContextOptions.For<LoyaltyDbContext>(database.Source));

    private readonly PooledDbContextFactory<LoyaltyDbContext> groupContexts =
        new(ContextOptions.For<LoyaltyDbContext>(database.GroupSource));

    // One tenant may use half of the pool, so that a flood of its requests leaves connections for the others.
    private readonly TenantConcurrencyLimiter connections = new(database.Settings.MaxPoolSize / 2);

    public bool IsInTransaction => outer.Value is { HasEnded: false };

    public Task InTransactionAsync(
        Func<ITransactionContext, Task> work, CancellationToken cancellationToken = default) =>
        InTransactionAsync(Returning(work), cancellationToken);

    public Task<T> InTransactionAsync<T>(
        Func<ITransactionContext, Task<T>> work, CancellationToken cancellationToken = default) =>
        outer.Value is { HasEnded: false } context
            ? JoinAsync(EfTransactionContext.ForWriting(context), work)
            : RunAsync(PlanFor(isSnapshot: false), work, cancellationToken);

    public Task<T> InSnapshotAsync<T>(
        Func<ITransactionContext, Task<T>> read, CancellationToken cancellationToken = default) =>
        outer.Value is { HasEnded: false } context
            ? JoinAsync(EfTransactionContext.From(context), read)
            : RunAsync(PlanFor(isSnapshot: true), read, cancellationToken);

    /// <summary>Runs a read in the given transaction or, if that is null, in a read-only one of its own.</summary>
    public Task<T> ReadAsync<T>(
        ITransactionContext? transaction, Func<EfTransactionContext, Task<T>> read,
        CancellationToken cancellationToken) =>
        transaction is null
            ? RunAsync(PlanFor(isSnapshot: true), read, cancellationToken)
            : read(EfTransactionContext.From(transaction));

    /// <inheritdoc cref="ReadAsync"/>
    public Task<T> QueryAsync<T>(
        ITransactionContext? transaction, Func<LoyaltyDbContext, Task<T>> query, CancellationToken cancellationToken) =>
        ReadAsync(
            transaction, async context => await query(await context.DatabaseAsync(cancellationToken)),
            cancellationToken);

    /// <summary>The same for the one entity that matches.</summary>
    public Task<T?> FindAsync<T>(
        ITransactionContext? transaction, Expression<Func<T, bool>> matches, CancellationToken cancellationToken)
        where T : class => QueryAsync(
        transaction, database => database.Set<T>().SingleOrDefaultAsync(matches, cancellationToken), cancellationToken);

    /// <summary>The same for one SQL query. A retry cannot reuse a parameter, so each attempt gets copies.</summary>
    public Task<List<T>> ListAsync<T>(
        ITransactionContext? transaction, string sql, Func<NpgsqlDataReader, T> read, NpgsqlParameter[] parameters,
        CancellationToken cancellationToken) =>
        ReadAsync(
            transaction,
            context => context.ListAsync(sql, read, Array.ConvertAll(parameters, p => p.Clone()), cancellationToken),
            cancellationToken);

    public TransactionPlan PlanFor(bool isSnapshot) => new(CurrentTenant.Id, isSnapshot, settings.LockTimeout);

    public Task RunAsync(
        TransactionPlan plan, Func<EfTransactionContext, Task> work, CancellationToken cancellationToken) =>
        RunAsync(plan, Returning(work), cancellationToken);

    /// <summary>Runs an outermost transaction, and runs it again if it lost a race or its connection.</summary>
    public async Task<T> RunAsync<T>(
        TransactionPlan plan, Func<EfTransactionContext, Task<T>> work, CancellationToken cancellationToken)
    {
        using TenantConcurrencyLimiter.Lease? lease = plan.IsForGroup
            ? null
            : await connections.EnterAsync(plan.Tenant, cancellationToken);
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return await AttemptAsync(plan, work, cancellationToken);
            }
            catch (Exception fault) when (attempt < MaxAttempts && DatabaseErrors.IsWorthRetrying(fault))
            {
                database.ResetPoolsAfter(fault);
                await Task.Delay(Random.Shared.Next(attempt * attempt * 4), cancellationToken);
            }
            catch (Exception fault) when (DatabaseErrors.AsUnavailable(fault) is { } unavailable)
            {
                database.ResetPoolsAfter(fault);
                throw unavailable;
            }
        }
    }

    private static Func<TContext, Task<bool>> Returning<TContext>(Func<TContext, Task> work) => async context =>
    {
        await work(context);
        return true;
    };

    /// <summary>There are no savepoints, so an inner failure stops the outer commit, even if it is caught.</summary>
    private static async Task<T> JoinAsync<T>(EfTransactionContext context, Func<ITransactionContext, Task<T>> work)
    {
        try
        {
            var writesBefore = context.WriteCount;
            var result = await work(context);
            if (result is IRefusable { IsRefused: true } && context.WriteCount != writesBefore)
            {
                throw new InvalidOperationException(
                    "The work refused after it wrote, inside an outer transaction that now cannot commit.");
            }

            return result;
        }
        catch (Exception fault)
        {
            context.Fail(fault);
            throw;
        }
    }

    private async Task<T> AttemptAsync<T>(
        TransactionPlan plan, Func<EfTransactionContext, Task<T>> work, CancellationToken cancellationToken)
    {
        // A new DbContext for each attempt, since the change tracker is unaware of tenants and of rollbacks.
        await using var dbContext = (plan.IsForGroup ? groupContexts : contexts).CreateDbContext();
        var context = outer.Value = await BeginAsync(dbContext, plan, cancellationToken);
        try
        {
            var result = await work(context);
            cancellationToken.ThrowIfCancellationRequested();
            if (context.Failure is not null)
            {
                throw new InvalidOperationException(
                    "The transaction cannot commit: part of its work failed.", context.Failure);
            }

            if (result is IRefusable { IsRefused: true } && !plan.IsSnapshot)
            {
                await RollBackAsync(dbContext, context);
            }
            else
            {
                await CommitAsync(context);
            }

            return result;
        }
        catch (Exception fault) when (context.HasStreamed && DatabaseErrors.IsWorthRetrying(fault))
        {
            await RollBackAsync(dbContext, context);
            throw new UnavailableException(DatabaseErrors.NoConnection, fault);
        }
        catch
        {
            await RollBackAsync(dbContext, context);
            throw;
        }
        finally
        {
            context.HasEnded = true;
        }
    }

    private async Task<EfTransactionContext> BeginAsync(
        LoyaltyDbContext dbContext, TransactionPlan plan, CancellationToken cancellationToken)
    {
        try
        {
            dbContext.Database.AutoSavepointsEnabled = false;
            dbContext.Database.SetCommandTimeout(plan.TimeoutSeconds);
            var isolation = plan.IsSnapshot ? IsolationLevel.RepeatableRead : IsolationLevel.ReadCommitted;
            var transaction = await dbContext.Database.BeginTransactionAsync(isolation, cancellationToken);
            return new EfTransactionContext(dbContext, transaction, plan, plan.Preamble(database.IsCitus));
        }
        catch (Exception fault) when (DatabaseErrors.IsFromDatabase(fault))
        {
            // The pool may only be busy, so its connections are kept.
            var unavailable = new UnavailableException(DatabaseErrors.NoConnection, fault);
            database.ResetPoolsAfter(unavailable);
            throw unavailable;
        }
    }

    /// <summary>A commit is never cancelled or retried, since its outcome would then be unknown.</summary>
    private async Task CommitAsync(EfTransactionContext context)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            if (context.Plan.IsSnapshot)
            {
                await context.Transaction.CommitAsync(CancellationToken.None);
                return;
            }

            // PostgreSQL turns the commit of a failed transaction into a silent rollback. Any other statement throws.
            var last = context.Writes.Flush();
            if (last.IsEmpty && context.HasUsedEfCore)
            {
                last.Query("select 1", _ => { });
            }

            // The COMMIT shares a round trip with the staged writes. If one of them fails, it is not run.
            await context.RunUnflushedAsync(last.Write("commit"), CancellationToken.None);
        }
        catch (Exception fault) when (DatabaseErrors.IsLostConnection(fault) && !context.Plan.IsSnapshot)
        {
            database.ResetPoolsAfter(fault);
            throw new UnavailableException(Unconfirmed, fault);
        }

        if (DatabaseErrors.WasCutShort(Stopwatch.GetElapsedTime(started), context.Plan.TimeoutSeconds))
        {
            throw new UnavailableException(Unconfirmed);
        }

        if (context.Plan.Tenant is { } tenant)
        {
            signals.Wake(tenant);
        }
    }

    private async Task RollBackAsync(LoyaltyDbContext dbContext, EfTransactionContext context)
    {
        try
        {
            // Npgsql caches a connection's last command for reuse. One that failed while being prepared would give its
            // next user a NullReferenceException, so it is taken out of the cache here.
            _ = dbContext.Database.GetDbConnection().CreateCommand();

            // After a batch fails in planning, Npgsql is wrong about which statements are prepared, and a later request
            // on the connection would fail. Opening it again keeps it out of the pool until that is put right.
            var mustUnprepare = context.Failure is PostgresException;
            if (mustUnprepare)
            {
                await dbContext.Database.OpenConnectionAsync();
            }

            await context.Transaction.RollbackAsync(CancellationToken.None);
            if (mustUnprepare)
            {
                ((NpgsqlConnection)dbContext.Database.GetDbConnection()).UnprepareAll();
            }
        }
        catch (Exception fault)
        {
            LogFailedRollback(fault.GetBaseException().Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "A rollback failed; the database ends the transaction by itself: {Cause}")]
    private partial void LogFailedRollback(string cause);
}
