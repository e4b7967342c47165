using System.Security.Cryptography;
using System.Text;

namespace LoyaltyPoints.Infrastructure.Persistence.Events;

internal sealed class InboxRepository : IInboxRepository
{
    private const string Claim =
        "insert into inbox (digest, received_at) values ($1, $2) on conflict do nothing returning true";

    public async Task<bool> ClaimAsync(
        ITransactionContext transaction, string source, string id, DateTimeOffset now,
        CancellationToken cancellationToken)
    {
        return await EfTransactionContext.ForWriting(transaction).ListAsync(
            Claim, _ => true, [Sql.Value(Digest(source, id)), Sql.Value(now)], cancellationToken) is not [];
    }

    public static byte[] Digest(string source, string id) =>
        SHA256.HashData(Encoding.UTF8.GetBytes($"{source.Length}:{source}{id}"));
}
