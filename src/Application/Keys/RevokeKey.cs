using LoyaltyPoints.Application.Auditing;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Keys;

namespace LoyaltyPoints.Application.Keys;

/// <summary>
/// Stops a key from working, within five seconds on every instance. It stays listed for the audit log.
/// </summary>
public sealed record RevokeKey(string Id, Actor Actor) : IRequest<Result<Unit>>;

internal sealed class RevokeKeyHandler(
    ITransactionManager transactions,
    IKeyRepository keys,
    SettingsAudit audit,
    KeyChecker checker,
    TimeProvider clock) : IRequestHandler<RevokeKey, Result<Unit>>
{
    public async Task<Result<Unit>> Handle(RevokeKey command, CancellationToken cancellation)
    {
        var result = await transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            if (await keys.LockAsync(transaction, command.Id, cancellation) is not { } key)
            {
                return new Refusal(
                    RefusalCode.KeyNotFound, "No key has that id. Give the id from the list, not the secret.");
            }

            if (key.RevokedAt is null)
            {
                var revoked = key with { RevokedAt = clock.Now() };
                var change = new SettingChange("key", key.Id, KeyView.Of(key), KeyView.Of(revoked), "revoke");
                await keys.SaveAsync(transaction, revoked, cancellation);
                await audit.RecordAsync(transaction, command.Actor, change, cancellation);
            }

            return Unit.Value;
        }, cancellation);
        checker.Forget();
        return result;
    }
}
