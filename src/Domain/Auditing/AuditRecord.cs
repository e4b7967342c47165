using System.Globalization;

namespace LoyaltyPoints.Domain.Auditing;

/// <summary>
/// Who changed what, from what and to what. It names an account by its internal id, and the reason is the entry's
/// <see cref="EntryNote"/>, so that erasing a member leaves the record untouched.
/// </summary>
/// <param name="Action">An entry's type, or such as "program.update".</param>
/// <param name="Before">JSON; null if the thing did not exist.</param>
/// <param name="After">JSON; null if it no longer does.</param>
public sealed record AuditRecord(DateTimeOffset At, string Actor, string Action, string? Before, string? After)
{
    public AuditRecord(DateTimeOffset at, Actor actor, string action, string? before, string? after)
        : this(at, actor.Name, action, before, after) => Location = actor.Location;

    /// <inheritdoc cref="Auditing.Actor.Location"/>
    public string? Location { get; init; }

    /// <summary>The id of the promotion, reward, key or other setting that changed.</summary>
    public string? Subject { get; init; }

    public Guid? AccountId { get; init; }

    public Guid? EntryId { get; init; }

    /// <summary>The entry's sequence number in its account.</summary>
    public long? Sequence { get; init; }

    /// <summary>One record for each entry. Automatic entries, such as expiries, are attributed to the system.</summary>
    public static IReadOnlyList<AuditRecord> Of(IReadOnlyList<Posting> postings, Actor caller) =>
    [
        .. postings.Select(posting => new AuditRecord(
            posting.Entry.RecordedAt,
            posting.Entry.Type.IsAutomatic() ? Auditing.Actor.System : caller,
            posting.Entry.Type.Name(),
            Json(posting.BalanceBefore),
            Json(posting.Entry.Balance))
        {
            AccountId = posting.Entry.AccountId,
            EntryId = posting.Entry.Id,
            Sequence = posting.Entry.Sequence,
        }),
    ];

    private static string Json(Balance balance) => string.Create(
        CultureInfo.InvariantCulture,
        $"{{\"available\":{balance.Available.Value},\"pending\":{balance.Pending.Value},"
        + $"\"held\":{balance.Held.Value}}}");
}
