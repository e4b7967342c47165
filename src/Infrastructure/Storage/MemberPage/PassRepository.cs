using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Keys;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Infrastructure.Databases;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace LoyaltyPoints.Infrastructure.Storage.MemberPage;

internal sealed class PassRepository(EfTransactionManager transactions, TimeProvider clock) : IPassRepository
{
    // Each new pass clears away more old ones than it adds, so no job has to.
    private const string Prune = """
        delete from passes
        where ctid = any(array(
            select ctid from passes where expires_at <= $1 order by expires_at limit 20 for update skip locked))
        """;

    private const string MakeRoom = """
        delete from passes
        where ctid = any(array(
            select ctid from passes where account_id = $1 and kind = $2 order by expires_at desc offset 99))
        """;

    private const string Find = """
        select hash, account_id, expires_at, customer from passes where hash = $1 and kind = $2 and expires_at > $3
        """;

    public Task AddAsync(ITransactionContext transaction, Pass pass, CancellationToken cancellation)
    {
        var batch = new SqlBatch()
            .Write(Prune, Sql.Value(clock.Now()))
            .Write(MakeRoom, Sql.Value(pass.AccountId), Sql.Value($"{pass.Kind}"))
            .Write(
                "insert into passes (hash, kind, account_id, expires_at, customer) values ($1, $2, $3, $4, $5)",
                Sql.Value(pass.Hash),
                Sql.Value($"{pass.Kind}"),
                Sql.Value(pass.AccountId),
                Sql.Value(pass.ExpiresAt),
                Sql.Value(pass.Customer));
        return EfTransactionContext.ForWriting(transaction).RunAsync(batch, cancellation);
    }

    public async Task<Pass?> FindAsync(
        ITransactionContext? transaction, PassKind kind, string secret, CancellationToken cancellation) =>
        (await transactions.ReadAsync(transaction, context => context.ListAsync(
            Find,
            row => new Pass(row.GetFieldValue<byte[]>(0), kind, row.GetGuid(1), row.GetTime(2))
            {
                Customer = row.GetStringOrNull(3),
            },
            [Sql.Value(KeySecret.Hash(secret)), Sql.Value($"{kind}"), Sql.Value(clock.Now())],
            cancellation), cancellation)).SingleOrDefault();

    public Task RevokeAsync(
        ITransactionContext transaction, IReadOnlyList<Guid> accounts, CancellationToken cancellation) =>
        EfTransactionContext.ForWriting(transaction).RunAsync(
            new SqlBatch().Write("delete from passes where account_id = any($1)", Sql.Value(accounts.ToArray())),
            cancellation);
}

internal sealed class PassTable : IEntityTypeConfiguration<Pass>
{
    public void Configure(EntityTypeBuilder<Pass> passes)
    {
        passes.ToTable("passes").HasKey(pass => pass.Hash);
        passes.Property(pass => pass.Kind).HasConversion<string>();
        passes.HasIndex(pass => pass.AccountId);
        passes.HasIndex(pass => pass.ExpiresAt);
    }
}
