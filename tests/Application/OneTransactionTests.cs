using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Common;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Orders;
using NSubstitute;
using NSubstitute.ExceptionExtensions;

namespace LoyaltyPoints.Application.Tests;

public sealed class OneTransactionTests : IAsyncLifetime
{
    private readonly UseCases app = new();

    public async ValueTask InitializeAsync()
    {
        await app.DoAsync("earn", "ann", """{"amount":100,"reference":"sale"}""");
        await app.DoAsync("earn", "bob", """{"amount":5,"reference":"other"}""");
        await app.DoAsync("redeem", "ann", """{"points":10,"reference":"voucher"}""");
        await app.DoAsync("hold", "ann", """{"points":20,"reference":"cart"}""");
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    public static TheoryData<string, string, long> Operations => new()
    {
        { "earn", """{"amount":7,"reference":"x"}""", 7 },
        { "action", """{"action":"visit","reference":"x"}""", 7 },
        { "redeem", """{"points":7,"reference":"x"}""", -7 },
        { "adjust", """{"points":-7,"reason":"Slip","reference":"x"}""", -7 },
        { "refund", """{"purchase":"sale","amount":7,"reference":"x"}""", -7 },
        { "reverse", """{"redemption":"voucher","reference":"x"}""", 10 },
        { "hold", """{"points":7,"reference":"x"}""", 0 },
        { "capture", """{"hold":"cart","reference":"x"}""", -20 },
        { "release", """{"hold":"cart","reference":"x"}""", 0 },
        { "transfer", """{"to":"bob","points":7,"reference":"x"}""", -7 },
        { "merge", """{"from":"bob","reference":"x"}""", 5 },
    };

    [Fact]
    public void Every_operation_is_tested_here() => Assert.Equal(
        OperationReader.Operations.Keys.Order(), Operations.Select(row => row.Data.Item1).Order());

    [Theory]
    [MemberData(nameof(Operations))]
    public async Task An_operation_writes_account_ledger_audit_and_outbox_with_the_one_context(
        string operation, string body, long points)
    {
        var receipt = await app.DoAsync(operation, "ann", body);

        Assert.Equal(points, receipt.Value.Entry.Points.Value);
        Assert.Single(app.Transactions.ReceivedCalls());
        Assert.Equal(
            [
                typeof(IAccountRepository),
                typeof(ILedgerRepository),
                typeof(IAuditRepository),
                typeof(IOutboxRepository),
            ],
            app.Written);
        Assert.All(app.Calls, call => Assert.Same(app.Context, call.GetArguments()[0]));
    }

    [Fact]
    public async Task An_order_writes_account_ledger_audit_outbox_and_itself_with_the_one_context()
    {
        var receipt = await app.PutAsync(
            new PutOrder { Id = Reference.Parse("o1"), Member = MemberId.Parse("ann"), Amount = new Money(7) });

        Assert.Equal(7, receipt.Value.Change.Value);
        Assert.Single(app.Transactions.ReceivedCalls());
        Assert.Equal(
            [
                typeof(IAccountRepository),
                typeof(ILedgerRepository),
                typeof(IAuditRepository),
                typeof(IOutboxRepository),
                typeof(IOrderRepository),
            ],
            app.Written);
        Assert.All(app.Calls, call => Assert.Same(app.Context, call.GetArguments()[0]));
    }

    [Theory]
    [InlineData("redeem", """{"points":71,"reference":"x"}""", RefusalCode.InsufficientPoints)]
    [InlineData("earn", """{"amount":1,"currency":"EUR","reference":"x"}""", RefusalCode.CurrencyMismatch)]
    [InlineData("earn", """{"amount":101,"reference":"sale"}""", RefusalCode.ReferenceConflict)]
    [InlineData("refund", """{"purchase":"other","reference":"x"}""", RefusalCode.PurchaseNotFound)]
    [InlineData("transfer", """{"to":"bob","points":71,"reference":"x"}""", RefusalCode.InsufficientPoints)]
    [InlineData("merge", """{"from":"nobody","reference":"x"}""", RefusalCode.MemberNotFound)]
    public async Task A_refused_operation_writes_nothing(string operation, string body, RefusalCode code)
    {
        var result = await app.DoAsync(operation, "ann", body);

        Assert.Equal(code, result.Refusal?.Code);
        Assert.Empty(app.Written);
    }

    [Fact]
    public async Task A_repeated_operation_writes_nothing_and_gives_todays_balance()
    {
        var receipt = (await app.DoAsync("earn", "ann", """{"reference":"sale","amount":"100.00"}""")).Value;

        Assert.Equal((true, 100, 70), (receipt.IsRepeat, receipt.Entry.Points.Value, receipt.Balance.Available.Value));
        Assert.Empty(app.Written);
    }

    [Fact]
    public async Task A_malformed_operation_opens_no_transaction()
    {
        var result = await app.DoAsync("redeem", "ann", """{"points":0,"reference":"x"}""");

        Assert.Equal("points", Assert.Single(result.Refusal!.Fields).Field);
        Assert.Empty(app.Transactions.ReceivedCalls());
    }

    [Fact]
    public async Task A_failed_write_leaves_the_transaction_by_its_exception()
    {
        var fault = new IOException("disk");
        app.Audit.AppendAsync(default!, default!, default).ThrowsAsyncForAnyArgs(fault);

        var thrown = await Assert.ThrowsAsync<IOException>(
            () => app.DoAsync("earn", "ann", """{"amount":1,"reference":"x"}"""));

        Assert.Same(fault, thrown);
    }

    [Fact]
    public async Task What_time_did_is_audited_as_the_systems_and_the_operation_as_the_callers()
    {
        app.Clock.Advance(TimeSpan.FromHours(1));

        await app.DoAsync("redeem", "ann", """{"points":90,"reference":"x"}""");

        var records = (IReadOnlyList<AuditRecord>)Assert.Single(app.Audit.ReceivedCalls()).GetArguments()[1]!;
        Assert.Equal(
            [("lapse", "system"), ("redeem", "key:till")], records.Select(record => (record.Action, record.Actor)));
    }
}
