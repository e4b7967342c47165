using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Infrastructure.Persistence.Events;
using Npgsql;

namespace LoyaltyPoints.Infrastructure.Persistence.Identity;

/// <summary>
/// Kept in the inbox, which is a set of ids that are not to be honoured again. Its shortest retention is three days,
/// and so outlasts any cookie.
/// </summary>
internal sealed class EndedSessions(EfTransactionManager transactions, TimeProvider clock) : IEndedSessions
{
    /// <summary>SQL for a row of the inbox. A session's digest is a byte longer, so that a reset can keep it.</summary>
    public const string IsSession = "length(digest) > 32";

    // No message can have an empty source.
    private const string Source = "";

    private const string Add =
        @"insert into inbox (digest, received_at) values ($1 || '\x00'::bytea, $2) on conflict do nothing";

    // Version 0.2.0 stored it without that byte.
    private const string Find = @"select true from inbox where digest in ($1 || '\x00'::bytea, $1)";

    public Task AddAsync(string session, CancellationToken cancellationToken) => transactions.InTransactionAsync(
        transaction => EfTransactionContext.ForWriting(transaction).RunAsync(
            new SqlBatch().Write(Add, DigestOf(session), Sql.Value(clock.Now())), cancellationToken),
        cancellationToken);

    public Task<bool> ContainsAsync(string session, CancellationToken cancellationToken) => transactions.ReadAsync(
        null,
        async context => (await context.ListAsync(Find, _ => true, [DigestOf(session)], cancellationToken)).Count > 0,
        cancellationToken);

    private static NpgsqlParameter DigestOf(string session) => Sql.Value(InboxRepository.Digest(Source, session));
}
