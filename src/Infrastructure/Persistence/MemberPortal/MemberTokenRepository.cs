using LoyaltyPoints.Domain.Identity;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Infrastructure.Persistence.MemberPortal;

internal sealed class MemberTokenRepository(EfTransactionManager transactions, TimeProvider clock)
    : IMemberTokenRepository
{
    // Each new token deletes up to 20 expired ones, so no background job is needed.
    private const string Prune = """
        delete from passes
        where ctid = any(array(
            select ctid from passes where expires_at <= $1 order by expires_at limit 20 for update skip locked))
        """;

    private const string DeleteBeyondLimit = """
        delete from passes
        where ctid = any(array(
            select ctid from passes where account_id = $1 and kind = $2 order by expires_at desc offset 99))
        """;

    private const string Find = """
        select hash, account_id, expires_at, customer from passes where hash = $1 and kind = $2 and expires_at > $3
        """;

    public Task AddAsync(ITransactionContext transaction, MemberToken token, CancellationToken cancellationToken)
    {
        var batch = new SqlBatch()
            .Write(Prune, Sql.Value(clock.Now()))
            .Write(DeleteBeyondLimit, Sql.Value(token.AccountId), Sql.Value($"{token.Kind}"))
            .Write(
                "insert into passes (hash, kind, account_id, expires_at, customer) values ($1, $2, $3, $4, $5)",
                Sql.Value(token.Hash),
                Sql.Value($"{token.Kind}"),
                Sql.Value(token.AccountId),
                Sql.Value(token.ExpiresAt),
                Sql.Value(token.Customer));
        return EfTransactionContext.ForWriting(transaction).RunAsync(batch, cancellationToken);
    }

    public async Task<MemberToken?> FindAsync(
        ITransactionContext? transaction, MemberTokenKind kind, string secret, CancellationToken cancellationToken) =>
        (await transactions.ListAsync(
            transaction,
            Find,
            row => new MemberToken(row.GetFieldValue<byte[]>(0), kind, row.GetGuid(1), row.GetTime(2))
            {
                Customer = row.GetStringOrNull(3),
            },
            [Sql.Value(KeySecret.Hash(secret)), Sql.Value($"{kind}"), Sql.Value(clock.Now())],
            cancellationToken)).SingleOrDefault();

    public Task RenewAsync(ITransactionContext transaction, MemberToken token, CancellationToken cancellationToken) =>
        transaction.ExecuteAsync(
            "update passes set expires_at = $2 where hash = $1", [Sql.Value(token.Hash), Sql.Value(token.ExpiresAt)],
            cancellationToken);

    public Task RevokeAsync(
        ITransactionContext transaction, IReadOnlyList<Guid> accounts, string? customer,
        CancellationToken cancellationToken) =>
        transaction.ExecuteAsync(
            "delete from passes where account_id = any($1) and ($2 is null or customer = $2)",
            [Sql.Value(accounts.ToArray()), Sql.Value(customer)], cancellationToken);
}

internal sealed class MemberTokenTable : IEntityTypeConfiguration<MemberToken>
{
    public void Configure(EntityTypeBuilder<MemberToken> tokens)
    {
        tokens.ToTable("passes").HasKey(token => token.Hash);
        tokens.Property(token => token.Kind).HasConversion<string>();
        tokens.HasIndex(token => token.AccountId);
        tokens.HasIndex(token => token.ExpiresAt);
    }
}
