using System.Security.Cryptography;
using System.Text;
using LoyaltyPoints.Application.Messaging;

namespace LoyaltyPoints.Infrastructure.Persistence.Events;

internal sealed class InboxRepository : IInboxRepository
{
    private const string Claim =
        "insert into inbox (digest, received_at) values ($1, $2) on conflict do nothing returning true";

    public async Task<bool> ClaimAsync(
        ITransactionContext transaction, string source, string id, DateTimeOffset now,
        CancellationToken cancellationToken)
    {
        var digest = Digest(source, id);
        var context = EfTransactionContext.ForWriting(transaction);
        return (await context.ListAsync(Claim, _ => true, [Sql.Value(digest), Sql.Value(now)], cancellationToken))
            .Count > 0;
    }

    public static byte[] Digest(string source, string id) =>
        SHA256.HashData(Encoding.UTF8.GetBytes($"{source.Length}:{source}{id}"));
}
