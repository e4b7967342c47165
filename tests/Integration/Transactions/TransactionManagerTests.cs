using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Common;
using LoyaltyPoints.Domain.Rewards;
using LoyaltyPoints.Domain.Transactions;
using LoyaltyPoints.Infrastructure.Persistence.Transactions;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace LoyaltyPoints.Integration.Tests.Transactions;

/// <summary>The port's behaviour, situation by situation.</summary>
public sealed class TransactionManagerTests(ServiceFixture fixture) : IAsyncLifetime
{
    private readonly ITransactionManager transactions =
        fixture.Service.Services.GetRequiredService<ITransactionManager>();
    private readonly IRewardRepository rewards = fixture.Service.Services.GetRequiredService<IRewardRepository>();
    private readonly IAuditRepository audit = fixture.Service.Services.GetRequiredService<IAuditRepository>();
    private Shop shop = null!;

    public static TheoryData<string> KindsOfWrite => ["staged", "SaveChanges", "ExecuteDelete", "SQL"];

    public async ValueTask InitializeAsync() => shop = await fixture.NewShopAsync();

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    [Fact]
    public async Task Work_that_returns_is_committed_before_the_caller_hears_of_it()
    {
        var seenInside = await InTransactionAsync(async transaction =>
        {
            await WriteAsync(transaction, "a");
            return await StoredAsync();
        });

        Assert.Empty(seenInside);
        Assert.Equal(["a", "a"], await StoredAsync());
    }

    [Fact]
    public async Task Work_that_throws_is_rolled_back_and_its_error_rethrown()
    {
        var fault = new FormatException();

        var thrown = await Assert.ThrowsAsync<FormatException>(() => InTransactionAsync<int>(async transaction =>
        {
            await WriteAsync(transaction, "a");
            throw fault;
        }));

        Assert.Same(fault, thrown);
        Assert.Empty(await StoredAsync());
    }

    [Fact]
    public async Task A_failed_rollback_is_logged_and_does_not_replace_the_error()
    {
        var fault = new FormatException();

        var thrown = await Assert.ThrowsAsync<FormatException>(() => InTransactionAsync<int>(async transaction =>
        {
            await WriteAsync(transaction, "a");
            await EndConnectionOfAsync(transaction);
            throw fault;
        }));

        Assert.Same(fault, thrown);
        Assert.Contains(fixture.Service.Log, line => line.Contains("A rollback failed"));
        Assert.Empty(await StoredAsync());
    }

    [Fact]
    public async Task A_call_inside_another_joins_it_and_is_undone_with_it()
    {
        await Assert.ThrowsAsync<FormatException>(() => InTransactionAsync<int>(async outer =>
        {
            await transactions.InTransactionAsync(async inner =>
            {
                Assert.Same(outer, inner);
                await WriteAsync(inner, "a");
            });
            throw new FormatException();
        }));

        Assert.Empty(await StoredAsync());
    }

    [Fact]
    public async Task An_inner_failure_that_is_caught_still_keeps_the_outer_from_committing()
    {
        var fault = new FormatException();

        var thrown = await Assert.ThrowsAsync<InvalidOperationException>(() => InTransactionAsync(async outer =>
        {
            await WriteAsync(outer, "a");
            return await Record.ExceptionAsync(() => transactions.InTransactionAsync(_ => throw fault));
        }));

        Assert.Same(fault, thrown.InnerException);
        Assert.Empty(await StoredAsync());
    }

    [Theory]
    [MemberData(nameof(KindsOfWrite))]
    public async Task Work_that_refuses_after_a_write_is_rolled_back(string kind)
    {
        await InTransactionAsync(transaction => WriteAsync(transaction, "a"));

        var result = await InTransactionAsync(transaction => WriteAndRefuseAsync(transaction, kind));

        Assert.Equal(RefusalCode.NotFound, result.Refusal?.Code);
        Assert.Equal(["a", "a"], await StoredAsync());
    }

    [Theory]
    [MemberData(nameof(KindsOfWrite))]
    public async Task Joined_work_that_refuses_after_a_write_fails_the_outer_transaction(string kind)
    {
        await InTransactionAsync(transaction => WriteAsync(transaction, "a"));

        var thrown = await Assert.ThrowsAsync<InvalidOperationException>(() => InTransactionAsync(_ =>
            Record.ExceptionAsync(() => transactions.InTransactionAsync(inner => WriteAndRefuseAsync(inner, kind)))
                .AsTask()));

        Assert.Contains("refused after it wrote", thrown.InnerException?.Message);
        Assert.Equal(["a", "a"], await StoredAsync());
    }

    [Fact]
    public async Task Joined_work_that_refuses_before_it_writes_lets_the_outer_commit()
    {
        await InTransactionAsync(async outer =>
        {
            await WriteAsync(outer, "a");
            var result = await transactions.InTransactionAsync<Result<int>>(async inner =>
            {
                // The lock flushes the outer work's staged write, and the delete changes no row.
                await rewards.LockAsync(inner, "a", default);
                await rewards.DeleteAsync(inner, "missing", default);
                return Domain.Rewards.Reward.NotFound("missing");
            });
            return result.IsRefused;
        });

        Assert.Equal(["a", "a"], await StoredAsync());
    }

    [Fact]
    public async Task A_swallowed_database_error_fails_the_commit()
    {
        var thrown = await Assert.ThrowsAsync<PostgresException>(() => InTransactionAsync(async transaction =>
        {
            await rewards.SaveAsync(transaction, Reward("a"), default);
            return await Record.ExceptionAsync(
                () => rewards.SaveAsync(transaction, Reward("b") with { Stock = -1 }, default));
        }));

        Assert.Equal(PostgresErrorCodes.InFailedSqlTransaction, thrown.SqlState);
        Assert.Empty(await StoredAsync());
    }

    [Fact]
    public async Task A_read_with_no_context_has_its_own_transaction_and_sees_only_what_is_committed()
    {
        var (inside, apart) = await InTransactionAsync(async transaction =>
        {
            await WriteAsync(transaction, "a");
            return (await rewards.FindAsync(transaction, "a", default), await rewards.FindAsync(null, "a", default));
        });

        Assert.Equal(("a", null), (inside?.Id, apart?.Id));
        using var inTenant = CurrentTenant.Enter(shop.Id);
        Assert.NotNull(await rewards.FindAsync(null, "a", default));
    }

    [Fact]
    public async Task A_read_with_no_context_cannot_write()
    {
        using var inTenant = CurrentTenant.Enter(shop.Id);
        var manager = (EfTransactionManager)transactions;

        var readOnly = await manager.QueryAsync(null, database => database.Database
            .SqlQuery<string>($"select current_setting('transaction_read_only') as \"Value\"").SingleAsync(), default);

        Assert.Equal("on", readOnly);
        await Assert.ThrowsAsync<InvalidOperationException>(
            () => manager.InSnapshotAsync(snapshot => WriteAsync(snapshot, "a")));
    }

    [Fact]
    public async Task Work_that_names_no_tenant_fails()
    {
        var thrown = await Assert.ThrowsAsync<InvalidOperationException>(() => rewards.FindAsync(null, "a", default));

        Assert.Contains("No tenant", thrown.Message);
    }

    [Fact]
    public async Task A_context_that_is_foreign_stale_or_another_tenants_is_refused_with_the_reason()
    {
        var other = await fixture.NewShopAsync();
        var stale = await InTransactionAsync(Task.FromResult);

        Assert.Contains("did not make", await RefusalOfAsync(new HomeMadeContext()));
        Assert.Contains("has ended", await RefusalOfAsync(stale));
        Assert.Contains("belongs to the tenant", await InTransactionAsync(async transaction =>
        {
            using var elsewhere = CurrentTenant.Enter(other.Id);
            return await RefusalOfAsync(transaction);
        }));
        Assert.Empty(await StoredAsync());

        async Task<string> RefusalOfAsync(ITransactionContext context)
        {
            await Assert.ThrowsAsync<InvalidOperationException>(() => rewards.FindAsync(context, "a", default));
            return (await Assert.ThrowsAsync<InvalidOperationException>(() => WriteAsync(context, "a"))).Message;
        }
    }

    [Theory]
    [InlineData(PostgresErrorCodes.SerializationFailure)]
    [InlineData(PostgresErrorCodes.DeadlockDetected)]
    [InlineData(PostgresErrorCodes.FeatureNotSupported)]
    public async Task The_outermost_call_retries_a_collision_on_a_fresh_context(string sqlState)
    {
        List<ITransactionContext> attempts = [];

        await InTransactionAsync(async outer =>
        {
            attempts.Add(outer);
            await WriteAsync(outer, "a");
            await transactions.InTransactionAsync(
                inner => attempts.Count < 3 ? RaiseAsync(inner, sqlState) : Task.CompletedTask);
            return 0;
        });

        Assert.Equal(3, attempts.Distinct().Count());
        Assert.Equal(["a", "a"], await StoredAsync());
    }

    [Fact]
    public async Task Retries_are_bounded_and_end_as_unavailable()
    {
        var attempts = 0;

        await Assert.ThrowsAsync<UnavailableException>(() => InTransactionAsync(transaction =>
        {
            attempts++;
            return RaiseAsync(transaction, PostgresErrorCodes.SerializationFailure);
        }));

        Assert.Equal(EfTransactionManager.MaxAttempts, attempts);
    }

    [Fact]
    public async Task Both_sides_of_a_real_deadlock_commit_in_the_end()
    {
        await InTransactionAsync(
            async transaction => await WriteAsync(transaction, "a") + await WriteAsync(transaction, "b"));
        TaskCompletionSource[] holding = [new(), new()];
        var attempts = 0;

        await Task.WhenAll(LockBothAsync("a", "b", 0), LockBothAsync("b", "a", 1));

        Assert.Equal(3, attempts);

        Task LockBothAsync(string first, string second, int side) => InTransactionAsync(async transaction =>
        {
            Interlocked.Increment(ref attempts);
            await rewards.LockAsync(transaction, first, default);
            holding[side].TrySetResult();
            await holding[1 - side].Task;
            return await rewards.LockAsync(transaction, second, default);
        });
    }

    [Fact]
    public async Task A_connection_that_dies_before_the_commit_is_retried()
    {
        var attempts = 0;

        await InTransactionAsync(async transaction =>
        {
            await (++attempts == 1 ? EndConnectionOfAsync(transaction) : Task.CompletedTask);
            return await WriteAsync(transaction, "a");
        });

        Assert.True(attempts > 1);
        Assert.Equal(["a", "a"], await StoredAsync());
    }

    [Fact]
    public async Task Work_that_is_cancelled_is_rolled_back()
    {
        using var cancel = new CancellationTokenSource();
        using var inTenant = CurrentTenant.Enter(shop.Id);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => transactions.InTransactionAsync(async transaction =>
            {
                await WriteAsync(transaction, "a");
                await cancel.CancelAsync();
            }, cancel.Token));

        Assert.Empty(await StoredAsync());
    }

    private static Reward Reward(string id) => new() { Id = id, Points = new Points(1) };

    private static async Task<int> RaiseAsync(ITransactionContext transaction, string sqlState)
    {
        var sql = $"do $$ begin raise exception using errcode = '{sqlState}'; end $$";
        return await (await transaction.WritableAsync(default)).Database.ExecuteSqlRawAsync(sql);
    }

    private async Task<T> InTransactionAsync<T>(Func<ITransactionContext, Task<T>> work)
    {
        using var inTenant = CurrentTenant.Enter(shop.Id);
        return await transactions.InTransactionAsync(work);
    }

    /// <summary>One write that goes out at once, and one that is staged.</summary>
    private async Task<int> WriteAsync(ITransactionContext transaction, string id)
    {
        await rewards.SaveAsync(transaction, Reward(id), default);
        await audit.AppendAsync(
            transaction, [new AuditRecord(shop.Now, "test", "test", null, null) { Subject = id }], default);
        return 1;
    }

    private async Task<Result<int>> WriteAndRefuseAsync(ITransactionContext transaction, string kind)
    {
        await (kind switch
        {
            "staged" => audit.AppendAsync(
                transaction, [new AuditRecord(shop.Now, "test", "test", null, null) { Subject = "b" }], default),
            "SaveChanges" => (await transaction.WritableAsync(default)).InsertAsync(Reward("b"), default),
            "ExecuteDelete" => rewards.DeleteAsync(transaction, "a", default),
            _ => EfTransactionContext.From(transaction)
                .ListAsync("delete from rewards returning true", _ => true, [], default),
        });
        return new Refusal(RefusalCode.NotFound, "Refused.");
    }

    private Task<List<string>> StoredAsync() =>
        shop.SqlAsync("select id from rewards union all select subject from audit where action = 'test'");

    private async Task EndConnectionOfAsync(ITransactionContext transaction)
    {
        var connection = (NpgsqlConnection)(await transaction.WritableAsync(default)).Database.GetDbConnection();
        await shop.SqlAsync($"select pg_terminate_backend({connection.ProcessID}, 10000)");
    }

    private sealed class HomeMadeContext : ITransactionContext;
}
