using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity;

/// <summary>Finds who holds a secret in the current tenant. With no tenant, only the operator is known.</summary>
public sealed class KeyChecker(IKeyRepository keys, IOperatorKey operatorKey, TimeProvider clock)
{
    private static readonly Caller Operator = new(Actor.Operator, [KeyScope.Admin], IsOperator: true);

    private readonly LookupCache<(TenantId?, string Secret), Caller> cache =
        new(clock, key => LookUpAsync(keys, operatorKey, KeySecret.Hash(key.Secret)));

    /// <summary>Null for a secret that is unknown here or revoked. The answer may be a few seconds old.</summary>
    public ValueTask<Caller?> IdentifyAsync(string secret) => cache.GetAsync((CurrentTenant.IdOrNull, secret));

    internal void ClearCache() => cache.Clear();

    private static async Task<Caller?> LookUpAsync(IKeyRepository keys, IOperatorKey operatorKey, byte[] secretHash)
    {
        if (await operatorKey.MatchesAsync(secretHash, CancellationToken.None))
        {
            return Operator;
        }

        var key = CurrentTenant.IdOrNull is null
            ? null
            : await keys.FindByHashAsync(null, secretHash, CancellationToken.None);
        if (key is not { RevokedAt: null })
        {
            return null;
        }

        var actor = Actor.Key(key.Id) with { IsTill = ApiKey.IsTill(key.Scopes), Location = key.Location };
        return new Caller(actor, key.Scopes, IsOperator: false);
    }
}
