using Npgsql;

namespace LoyaltyPoints.Integration.Tests.Transactions;

public sealed class ConstraintTests(SharedShop shared) : IClassFixture<SharedShop>
{
    [Theory]
    [InlineData("update accounts set pending = -1 where member = 'max'", "accounts_balance")]
    [InlineData("update accounts set held = -1 where member = 'max'", "accounts_balance")]
    [InlineData("update accounts set available = 9007199254740993 where member = 'max'", "accounts_balance")]
    [InlineData("update accounts set available = -9007199254740993 where member = 'max'", "accounts_balance")]
    [InlineData("update accounts set member = null where member = 'max'", "accounts_closed")]
    [InlineData("update accounts set available = 1 where member = 'lee'", "accounts_closed")]
    [InlineData("update accounts set member = 'kim' where member = 'max'", "ix_accounts_member")]
    [InlineData("update lots set remaining = -1 where reference = 'slow'", "lots_points")]
    [InlineData("update lots set expired = issued where reference = 'slow'", "lots_points")]
    [InlineData("update lots set state = 'empty' where reference = 'slow'", "lots_points")]
    [InlineData("update rewards set stock = -1", "rewards_limits")]
    [InlineData("update rewards set points = 0", "rewards_limits")]
    public async Task Changing_a_row_against_the_rules_is_refused_by_a_constraint(string sql, string constraint) =>
        Assert.Equal(constraint, (await RefusalOfAsync(sql)).ConstraintName);

    [Theory]
    [InlineData("earn", "points = -1", "ledger_type_and_sign")]
    [InlineData("redeem", "points = 1", "ledger_type_and_sign")]
    [InlineData("hold", "points = 1", "ledger_type_and_sign")]
    [InlineData("earn", "type = 'windfall'", "ledger_type_and_sign")]
    [InlineData("earn", "held = -1", "ledger_balance")]
    [InlineData("earn", "sequence = 1", "pk_ledger")]
    [InlineData("earn", "fingerprint = 'other'", "ix_ledger_reference_type")]
    [InlineData("release", "type = 'lapse'", "ix_ledger_hold_closes_once")]
    public async Task Adding_an_altered_copy_of_an_entry_is_refused_by_a_constraint(
        string type, string change, string constraint)
    {
        var refusal = await RefusalOfAsync($"""
            create temporary table forged as select * from ledger where type = '{type}' limit 1;
            update forged set id = gen_random_uuid(), sequence = 1000, fingerprint = null;
            update forged set {change};
            insert into ledger select * from forged
            """);

        Assert.Equal(constraint, refusal.ConstraintName);
    }

    [Theory]
    [InlineData("update ledger set points = points", "ledger is append-only: UPDATE is not allowed")]
    [InlineData("delete from ledger", "ledger is append-only: DELETE is not allowed")]
    [InlineData("delete from accounts", "accounts is append-only: DELETE is not allowed")]
    [InlineData("truncate ledger", "ledger is append-only: TRUNCATE is not allowed")]
    [InlineData("update audit set actor = 'nobody'", "audit is append-only: UPDATE is not allowed")]
    [InlineData("delete from audit", "audit is append-only: DELETE is not allowed")]
    [InlineData("truncate audit", "audit is append-only: TRUNCATE is not allowed")]
    public async Task Rewriting_history_is_refused_by_a_trigger(string sql, string message) =>
        Assert.Equal(message, (await RefusalOfAsync(sql)).MessageText);

    private Task<PostgresException> RefusalOfAsync(string sql) =>
        Assert.ThrowsAsync<PostgresException>(() => shared.Shop.SqlAsync($"begin; {sql}; rollback"));
}
