using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Accounts.Reconciliation;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Common;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Domain.Programs;
using LoyaltyPoints.Domain.Rewards;
using LoyaltyPoints.Domain.Stamps;
using LoyaltyPoints.Domain.Transactions;
using MediatR;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using NSubstitute;
using NSubstitute.Core;
using NSubstitute.Extensions;
using Outcome = LoyaltyPoints.Domain.Common.Result<LoyaltyPoints.Application.Accounts.Operations.Receipt>;

namespace LoyaltyPoints.Application.Tests;

/// <summary>The real use cases and pipeline, with a substitute for every port.</summary>
internal sealed class UseCases
{
    private readonly ServiceProvider services;
    private readonly Dictionary<MemberId, Account> saved = [];
    private readonly List<LedgerEntry> entries = [];

    public UseCases()
    {
        RunTransactionsOf<Outcome>();
        RunTransactionsOf<Result<OrderReceipt>>();
        var visit = new EarningAction { Id = "visit", Points = new(7) };
        Programs.ReturnsForAll(Task.FromResult(new Rulebook([], []) { Actions = [visit] }));
        Accounts.LockAsync(default!, default(MemberId), default)
            .ReturnsForAnyArgs(call => saved.GetValueOrDefault(call.Arg<MemberId>()));
        Accounts.LockAsync(default!, default(Guid), default)
            .ReturnsForAnyArgs(call => saved.Values.Single(account => account.Id == call.Arg<Guid>()));
        Accounts.WhenForAnyArgs(accounts => accounts.SaveAsync(default!, default!, default))
            .Do(call => saved[call.Arg<AccountChanges>()!.State.Member!.Value] = call.Arg<AccountChanges>()!.Account);
        Ledger.WhenForAnyArgs(ledger => ledger.AppendAsync(default!, default!, default))
            .Do(call => entries.AddRange(call.Arg<IReadOnlyList<Posting>>()!.Select(posting => posting.Entry)));
        Ledger.FindAsync(default!, default, default).ReturnsForAnyArgs(call =>
            entries.Find(entry => entry.Fingerprint is not null
                && call.Arg<OperationKey>() == new OperationKey(entry.Type, entry.Reference!.Value)));
        Ledger.FollowUpsAsync(default!, default, default)
            .ReturnsForAnyArgs(call => entries.FindAll(entry => entry.ParentId == call.Arg<Guid>()));

        Orders.ListNamingAsync(default!, default, default).ReturnsForAnyArgs(_ => new List<Order>());
        var (profiles, vouchers) = (Substitute.For<IProfileRepository>(), Substitute.For<IVoucherRepository>());
        profiles.LockIdAsync(default!, default, default).ReturnsForAnyArgs(call => call.Arg<MemberId>());
        profiles.MergedIntoAsync(default, default!, default, default).ReturnsForAnyArgs([]);
        vouchers.FindAsync(default, default!, default!, default).ReturnsForAnyArgs([]);

        var histories = Substitute.For<ILedgerHistoryRepository>();
        histories.WhenForAnyArgs(stored => stored.LoadHistoryAsync(default!, default!, default)).Do(call =>
        {
            var (account, history) = (call.Arg<Account>()!, new LedgerHistory());
            entries.FindAll(account.Owns).ForEach(history.Add);
            account.Include(history);
        });

        var all = new ServiceCollection().AddApplication().AddSingleton<TimeProvider>(Clock)
            .AddSingleton(Transactions).AddSingleton(Programs).AddSingleton(Accounts).AddSingleton(Ledger)
            .AddSingleton(Audit).AddSingleton(Outbox).AddSingleton(Substitute.For<IRewardRepository>())
            .AddSingleton(Substitute.For<ISpendHistoryRepository>())
            .AddSingleton(histories).AddSingleton(Substitute.For<IMemberQueries>())
            .AddSingleton(Orders).AddSingleton(profiles).AddSingleton(vouchers)
            .AddSingleton(Substitute.For<IOutboundJobRepository>())
            .AddSingleton(Substitute.For<IBonusClaimRepository>())
            .AddSingleton(Substitute.For<IStampRepository>()).AddSingleton(Substitute.For<IOrderQueries>())
            .AddSingleton(Substitute.For<IActionUseRepository>())
            .AddSingleton(Substitute.For<IConnectorRepository>())
            .AddSingleton(Substitute.For<IBuyerTimestampRepository>())
            .AddSingleton(new EmailQueue(Substitute.For<IOutboundJobRepository>(), isOn: false));
        services = all.BuildServiceProvider();
    }

    public FakeTimeProvider Clock { get; } = new(new DateTimeOffset(2025, 3, 1, 12, 0, 0, TimeSpan.Zero));

    public ITransactionManager Transactions { get; } = Substitute.For<ITransactionManager>();

    public IProgramRepository Programs { get; } = Substitute.For<IProgramRepository>();

    public IAccountRepository Accounts { get; } = Substitute.For<IAccountRepository>();

    public ILedgerRepository Ledger { get; } = Substitute.For<ILedgerRepository>();

    public IOrderRepository Orders { get; } = Substitute.For<IOrderRepository>();

    public IAuditRepository Audit { get; } = Substitute.For<IAuditRepository>();

    public IOutboxRepository Outbox { get; } = Substitute.For<IOutboxRepository>();

    /// <summary>The context of the latest transaction.</summary>
    public ITransactionContext? Context { get; private set; }

    /// <summary>Every call to a repository during the latest operation.</summary>
    public List<ICall> Calls => [.. Repositories.SelectMany(repository => repository.ReceivedCalls())];

    /// <summary>The repositories that the latest operation wrote to.</summary>
    public List<Type> Written =>
    [
        .. Calls.Select(call => call.GetMethodInfo())
            .Where(method => method.Name is "SaveAsync" or "AppendAsync" or "AddAsync")
            .Select(method => method.DeclaringType!)
            .Distinct(),
    ];

    private object[] Repositories => [Programs, Accounts, Ledger, Audit, Outbox, Orders];

    public Task<Outcome> DoAsync(string operation, string member, string json)
    {
        ForgetCalls();
        var command = services.GetRequiredService<Accounts.Operations.OperationReader>()
            .Read(
                operation, MemberId.Parse(member)!.Value, System.Text.Encoding.UTF8.GetBytes(json), Actor.Key("till"));
        return command.IsRefused
            ? Task.FromResult<Outcome>(command.Refusal)
            : services.GetRequiredService<ISender>().Send(command.Value);
    }

    public Task<Result<OrderReceipt>> PutAsync(PutOrder order)
    {
        ForgetCalls();
        return services.GetRequiredService<ISender>().Send(order);
    }

    private void ForgetCalls() => Repositories.Append(Transactions).ToList().ForEach(port => port.ClearReceivedCalls());

    private void RunTransactionsOf<T>() => Transactions
        .InTransactionAsync(Arg.Any<Func<ITransactionContext, Task<T>>>(), Arg.Any<CancellationToken>())
        .Returns(call => call.Arg<Func<ITransactionContext, Task<T>>>()!(
            Context = Substitute.For<ITransactionContext>()));
}
