using System.Security.Cryptography;
using LoyaltyPoints.Application.Keys;
using LoyaltyPoints.Domain.Keys;
using LoyaltyPoints.Infrastructure.Databases;
using Microsoft.EntityFrameworkCore;

namespace LoyaltyPoints.Infrastructure.Storage.Keys;

/// <summary>While a key is set in the environment, the stored one does not work.</summary>
internal sealed class OperatorKey(EfTransactionManager transactions, InfrastructureSettings settings) : IOperatorKey
{
    private readonly byte[]? configured = settings.OperatorKey is { } secret ? KeySecret.Hash(secret) : null;

    public async Task<bool> MatchesAsync(byte[] secretHash, CancellationToken cancellation)
    {
        var expected = configured ?? await transactions.QueryRegistryAsync(
            null,
            database => database.Set<OperatorKeyRow>().Select(row => row.SecretHash).SingleOrDefaultAsync(cancellation),
            cancellation);
        return CryptographicOperations.FixedTimeEquals(expected, secretHash);
    }

    public async Task<string?> CreateIfMissingAsync(CancellationToken cancellation) =>
        configured is null ? await StoreAsync(replace: false, cancellation) : null;

    public async Task<string> RotateAsync(CancellationToken cancellation) => configured is null
        ? (await StoreAsync(replace: true, cancellation))!
        : throw new SetupException("The operator's key is set by LOYALTY_ADMIN_KEY. Change it there, and restart.");

    private Task<string?> StoreAsync(bool replace, CancellationToken cancellation) =>
        transactions.RunAsync(new TransactionPlan(null, IsSnapshot: false, settings.LockTimeout), async context =>
        {
            var database = await context.DatabaseAsync(cancellation);
            var exists = await database.Set<OperatorKeyRow>().AnyAsync(cancellation);
            if (exists && !replace)
            {
                return null;
            }

            var secret = KeySecret.Generate();
            await database.SaveAsync(new OperatorKeyRow(1, KeySecret.Hash(secret)), exists, cancellation);
            return secret;
        }, cancellation);
}
