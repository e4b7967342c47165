using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Infrastructure.Persistence.Events;

namespace LoyaltyPoints.Infrastructure.Persistence.Identity;

/// <summary>
/// Console sessions that were signed out. They are stored in the inbox table, a set of ids that must not be accepted
/// again. Its retention is at least three days, which outlasts any cookie.
/// </summary>
internal sealed class EndedSessions(EfTransactionManager transactions, TimeProvider clock) : IEndedSessions
{
    /// <summary>An SQL test of an inbox row. A session's digest has one more byte, so a reset can keep it.</summary>
    public const string IsSession = "length(digest) > 32";

    // No message can have an empty source.
    private const string Source = "";

    private const string Add =
        @"insert into inbox (digest, received_at) values ($1 || '\x00'::bytea, $2) on conflict do nothing";

    // Version 0.2.0 stored it without that byte.
    private const string Find = @"select true from inbox where digest in ($1 || '\x00'::bytea, $1)";

    public Task AddAsync(string session, CancellationToken cancellationToken) => transactions.InTransactionAsync(
        transaction => transaction.ExecuteAsync(Add, [DigestOf(session), Sql.Value(clock.Now())], cancellationToken),
        cancellationToken);

    public async Task<bool> ContainsAsync(string session, CancellationToken cancellationToken) =>
        await transactions.ListAsync(null, Find, _ => true, [DigestOf(session)], cancellationToken) is not [];

    private static NpgsqlParameter DigestOf(string session) => Sql.Value(InboxRepository.Digest(Source, session));
}
