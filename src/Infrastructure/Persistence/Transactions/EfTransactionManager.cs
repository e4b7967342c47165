using System.Data;
using System.Diagnostics;
using LoyaltyPoints.Infrastructure.Persistence.Connections;
using LoyaltyPoints.Infrastructure.Telemetry;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.Extensions.Logging;
using Npgsql;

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

    // No tenant gets the whole pool, so that a flood from one leaves connections for the others.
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

    /// <summary>
    /// For a repository's read: in the given transaction, or else in a short read-only one of its own.
    /// </summary>
    public Task<T> ReadAsync<T>(
        ITransactionContext? transaction, Func<EfTransactionContext, Task<T>> read,
        CancellationToken cancellationToken) =>
        transaction is null
            ? RunAsync(PlanFor(isSnapshot: true), read, cancellationToken)
            : read(EfTransactionContext.From(transaction));

    /// <inheritdoc cref="ReadAsync"/>
    public Task<T> QueryAsync<T>(
        ITransactionContext? transaction, Func<LoyaltyDbContext, Task<T>> query, CancellationToken cancellationToken) =>
        ReadAsync(transaction, async context => await query(
            await context.DatabaseAsync(cancellationToken)), cancellationToken);

    public TransactionPlan PlanFor(bool isSnapshot) => new(CurrentTenant.Id, isSnapshot, settings.LockTimeout);

    public Task RunAsync(
        TransactionPlan plan, Func<EfTransactionContext, Task> work, CancellationToken cancellationToken) =>
        RunAsync(plan, Returning(work), cancellationToken);

    /// <summary>Runs an outermost transaction, and runs it again if it lost a race or its connection.</summary>
    public async Task<T> RunAsync<T>(
        TransactionPlan plan, Func<EfTransactionContext, Task<T>> work, CancellationToken cancellationToken)
    {
        using TenantConcurrencyLimiter.Turn? turn = plan.IsForGroup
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
                database.Notice(fault);
                await Task.Delay(Random.Shared.Next(attempt * attempt * 4), cancellationToken);
            }
            catch (Exception fault) when (DatabaseErrors.AsUnavailable(fault) is { } unavailable)
            {
                database.Notice(fault);
                throw unavailable;
            }
        }
    }

    private static Func<TContext, Task<bool>> Returning<TContext>(Func<TContext, Task> work) => async context =>
    {
        await work(context);
        return true;
    };

    /// <summary>There are no savepoints, so an inner failure dooms the whole, whether or not it is caught.</summary>
    private static async Task<T> JoinAsync<T>(EfTransactionContext context, Func<ITransactionContext, Task<T>> work)
    {
        try
        {
            return await work(context);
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
        // A clean context for each attempt: a used one knows nothing of tenants or of rollbacks.
        await using var session = (plan.IsForGroup ? groupContexts : contexts).CreateDbContext();
        var context = outer.Value = await BeginAsync(session, plan, cancellationToken);
        try
        {
            var result = await work(context);
            cancellationToken.ThrowIfCancellationRequested();
            await CommitAsync(context);
            return result;
        }
        catch (Exception fault) when (context.HasStreamed && DatabaseErrors.IsWorthRetrying(fault))
        {
            await RollBackAsync(session, context);
            throw new UnavailableException(DatabaseErrors.NoConnection, fault);
        }
        catch
        {
            await RollBackAsync(session, context);
            throw;
        }
        finally
        {
            context.End();
        }
    }

    private async Task<EfTransactionContext> BeginAsync(
        LoyaltyDbContext session, TransactionPlan plan, CancellationToken cancellationToken)
    {
        try
        {
            session.Database.AutoSavepointsEnabled = false;
            session.Database.SetCommandTimeout(plan.TimeoutSeconds);
            var isolation = plan.IsSnapshot ? IsolationLevel.RepeatableRead : IsolationLevel.ReadCommitted;
            var transaction = await session.Database.BeginTransactionAsync(isolation, cancellationToken);
            return new EfTransactionContext(session, transaction, plan, plan.Preamble(database.IsCitus));
        }
        catch (Exception fault) when (DatabaseErrors.IsFromDatabase(fault))
        {
            // The pool may only be busy, so its connections are kept.
            var unavailable = new UnavailableException(DatabaseErrors.NoConnection, fault);
            database.Notice(unavailable);
            throw unavailable;
        }
    }

    /// <summary>A commit is never cancelled or tried again, since either would turn its outcome into a guess.</summary>
    private async Task CommitAsync(EfTransactionContext context)
    {
        var mayHaveCommitted = context is { Plan.IsSnapshot: false, Failure: null };
        var started = Stopwatch.GetTimestamp();
        try
        {
            // The COMMIT travels with any last statements, under the plan's time limit. If one fails, it is not run.
            await (context.TakeLastStatements() is var last && (mayHaveCommitted || !last.IsEmpty)
                ? context.SendAsync(last.Write("commit"), CancellationToken.None)
                : context.Transaction.CommitAsync(CancellationToken.None));
        }
        catch (Exception fault) when (DatabaseErrors.IsLostConnection(fault) && mayHaveCommitted)
        {
            database.Notice(fault);
            throw new UnavailableException(Unconfirmed, fault);
        }

        if (mayHaveCommitted
            && DatabaseErrors.WasCutShort(Stopwatch.GetElapsedTime(started), context.Plan.TimeoutSeconds))
        {
            throw new UnavailableException(Unconfirmed);
        }

        if (context.Plan is { IsSnapshot: false, Tenant: { } tenant })
        {
            signals.Wake(tenant);
        }
    }

    private async Task RollBackAsync(LoyaltyDbContext session, EfTransactionContext context)
    {
        try
        {
            // Npgsql keeps a context's last command for reuse. One that could not be sent as it was being prepared
            // would fail its next user with a NullReferenceException, so it is taken here and never given back.
            _ = session.Database.GetDbConnection().CreateCommand();

            // After a batch fails in planning, Npgsql has the wrong idea of which statements are prepared, and a later
            // request on the connection would fail for it. Opening it once more keeps it here past the rollback.
            var isMuddled = context.Failure is PostgresException;
            await (isMuddled ? session.Database.OpenConnectionAsync() : Task.CompletedTask);
            await context.Transaction.RollbackAsync(CancellationToken.None);
            if (isMuddled)
            {
                ((NpgsqlConnection)session.Database.GetDbConnection()).UnprepareAll();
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
