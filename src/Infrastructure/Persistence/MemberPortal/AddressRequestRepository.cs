using LoyaltyPoints.Domain.Identity;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Infrastructure.Persistence.MemberPortal;

internal sealed class AddressRequestRepository(EfTransactionManager transactions, TimeProvider clock)
    : IAddressRequestRepository, ITenantJob
{
    private const string Remove = """
        delete from address_requests
        where email = any($1) or (session is not null and (session::json ->> 'account')::uuid = any($2))
        returning id
        """;

    private const string CountOpen = """
        select count(*), count(*) filter (where email = $2 and session is null),
            (select count(*) from address_requests
             where $3 is not null and (session::json ->> 'account')::uuid = $3 and expires_at > $4)
        from address_requests where mailbox = $1 and expires_at > $4
        """;

    /// <summary>As a job, it deletes the addresses of those who never used their link.</summary>
    public string NextDueSql => "select min(expires_at) from address_requests";

    public async Task<bool> TryAddAsync(
        ITransactionContext transaction, AddressRequest request, CancellationToken cancellationToken)
    {
        // There may be no row to lock yet.
        await EfTransactionContext.ForWriting(transaction).ListAsync(
            "select pg_advisory_xact_lock(hashtextextended($1, 1))", _ => true, [Sql.Value(request.Mailbox)],
            cancellationToken);
        var (all, toJoin, byMember) = (await EfTransactionContext.ForWriting(transaction).ListAsync(
            CountOpen,
            row => (row.GetInt64(0), row.GetInt64(1), row.GetInt64(2)),
            [
                Sql.Value(request.Mailbox), Sql.Value(request.Email), Sql.Value(request.Session?.Account),
                Sql.Value(clock.Now()),
            ],
            cancellationToken))[0];
        if (all >= request.Limit(isFirstToJoin: toJoin == 0) || byMember >= AddressRequest.MaxOpen)
        {
            return false;
        }

        await (await transaction.WritableAsync(cancellationToken)).InsertAsync(request, cancellationToken);
        return true;
    }

    public async Task<AddressRequest?> SetSecretAsync(
        ITransactionContext transaction, Guid id, string secret, CancellationToken cancellationToken)
    {
        var hash = KeySecret.Hash(secret);
        await Open(await transaction.WritableAsync(cancellationToken)).Where(request => request.Id == id)
            .ExecuteUpdateAsync(set => set.SetProperty(request => request.SecretHash, hash), cancellationToken);
        return await FindAsync(transaction, secret, cancellationToken);
    }

    public Task<AddressRequest?> FindAsync(
        ITransactionContext transaction, string secret, CancellationToken cancellationToken)
    {
        var hash = KeySecret.Hash(secret);
        return transactions.QueryAsync(
            transaction,
            database => Open(database).SingleOrDefaultAsync(request => request.SecretHash == hash, cancellationToken),
            cancellationToken);
    }

    public Task<List<Guid>> RemoveAsync(
        ITransactionContext transaction, IEnumerable<string> emails, IEnumerable<Guid> accounts,
        CancellationToken cancellationToken) =>
        EfTransactionContext.ForWriting(transaction).ListAsync(
            Remove, row => row.GetGuid(0), [Sql.Value(emails.ToArray()), Sql.Value(accounts.ToArray())],
            cancellationToken);

    public async Task<bool> RunAsync(CancellationToken cancellationToken)
    {
        await transactions.InTransactionAsync(
            transaction => transaction.ExecuteAsync(
                "delete from address_requests where expires_at <= $1", [Sql.Value(clock.Now())], cancellationToken),
            cancellationToken);
        return false;
    }

    private IQueryable<AddressRequest> Open(LoyaltyDbContext database)
    {
        var now = clock.Now();
        return database.Set<AddressRequest>().Where(request => request.ExpiresAt > now);
    }
}

internal sealed class AddressRequestTable : IEntityTypeConfiguration<AddressRequest>
{
    public void Configure(EntityTypeBuilder<AddressRequest> requests)
    {
        requests.ToTable("address_requests");
        requests.Property(request => request.Session).AsJson();
        requests.HasIndex(request => request.Mailbox);
        requests.HasIndex(request => request.SecretHash);
        requests.HasIndex(request => request.ExpiresAt);
    }
}
