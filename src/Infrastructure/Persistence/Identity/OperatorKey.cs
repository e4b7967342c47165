using System.Security.Cryptography;
using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Infrastructure.Persistence.Identity;

/// <summary>While a key is set in the environment, the stored one does not work.</summary>
internal sealed class OperatorKey(EfTransactionManager transactions, InfrastructureSettings settings) : IOperatorKey
{
    private readonly byte[]? configured = settings.OperatorKey is { } secret ? KeySecret.Hash(secret) : null;

    public async Task<bool> MatchesAsync(byte[] secretHash, CancellationToken cancellationToken)
    {
        var expected = configured ?? await transactions.QueryRegistryAsync(
            null,
            database =>
                database.Set<OperatorKeyRow>().Select(row => row.SecretHash).SingleOrDefaultAsync(cancellationToken),
            cancellationToken);
        return CryptographicOperations.FixedTimeEquals(expected, secretHash);
    }

    public async Task<string?> CreateIfMissingAsync(CancellationToken cancellationToken) =>
        configured is null ? await StoreAsync(replace: false, cancellationToken) : null;

    public async Task<string> RotateAsync(CancellationToken cancellationToken) => configured is null
        ? (await StoreAsync(replace: true, cancellationToken))!
        : throw new SetupException("The operator's key is set by LOYALTY_ADMIN_KEY. Change it there, and restart.");

    private Task<string?> StoreAsync(bool replace, CancellationToken cancellationToken) =>
        transactions.RunAsync(new TransactionPlan(null, IsSnapshot: false, settings.LockTimeout), async context =>
        {
            var database = await context.DatabaseAsync(cancellationToken);
            var secret = KeySecret.Generate();
            var row = new OperatorKeyRow(1, KeySecret.Hash(secret));
            if (!await database.Set<OperatorKeyRow>().AnyAsync(cancellationToken))
            {
                await database.InsertAsync(row, cancellationToken);
            }
            else if (replace)
            {
                await database.UpdateAsync(row, cancellationToken);
            }
            else
            {
                return null;
            }

            return secret;
        }, cancellationToken);
}
