using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity;

/// <summary>Stops a key on every instance within five seconds. It stays listed for the audit log.</summary>
public sealed record RevokeKey(string Id, Actor Actor) : IRequest<Result<Unit>>;

internal sealed class RevokeKeyHandler(
    ITransactionManager transactions,
    IKeyRepository keys,
    SettingsAudit audit,
    KeyChecker checker,
    TimeProvider clock) : IRequestHandler<RevokeKey, Result<Unit>>
{
    public async Task<Result<Unit>> Handle(RevokeKey command, CancellationToken cancellationToken)
    {
        var result = await transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            if (await keys.LockAsync(transaction, command.Id, cancellationToken) is not { } key)
            {
                return new Refusal(
                    RefusalCode.KeyNotFound, "No key has that id. Give the id from the list, not the secret.");
            }

            if (key.RevokedAt is null)
            {
                var revoked = key with { RevokedAt = clock.Now() };
                var change = new SettingChange("key", key.Id, KeyView.Of(key), KeyView.Of(revoked), "revoke");
                await keys.SaveAsync(transaction, revoked, cancellationToken);
                await audit.RecordAsync(transaction, command.Actor, change, cancellationToken);
            }

            return Unit.Value;
        }, cancellationToken);
        checker.ClearCache();
        return result;
    }
}
