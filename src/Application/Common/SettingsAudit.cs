namespace LoyaltyPoints.Application.Common;

/// <summary>Audits a change to a program, promotion, reward, key or other setting.</summary>
internal sealed class SettingsAudit(IAuditRepository audit, TimeProvider clock)
{
    /// <param name="change">It is serialised into the audit log, so it must hold no secret.</param>
    public Task RecordAsync(
        ITransactionContext transaction, Actor actor, SettingChange change, CancellationToken cancellationToken)
    {
        var verb = change.Verb ?? (change.Before is null ? "create" : change.After is null ? "delete" : "update");
        var record = new AuditRecord(
            clock.Now(), actor, $"{change.Kind}.{verb}", Json(change.Before), Json(change.After))
        {
            Subject = change.Id,
        };
        return audit.AppendAsync(transaction, [record], cancellationToken);
    }

    private static string? Json(object? setting) => setting is null ? null : ApiJson.Write(setting);
}

/// <param name="Verb">By default "create", "update" or "delete", from which side is null.</param>
internal sealed record SettingChange(string Kind, string Id, object? Before, object? After, string? Verb = null);
