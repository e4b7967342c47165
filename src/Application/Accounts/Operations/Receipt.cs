using System.Text.Json.Serialization;

namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>The answer to an operation: its entry, and the member's balance now.</summary>
public sealed record Receipt(EntrySummary Entry, Balance Balance) : IReceipt
{
    /// <summary>Whether the same request had been applied before, so that nothing was written this time.</summary>
    [JsonIgnore]
    public bool IsRepeat { get; init; }

    /// <summary>For a redeem of a reward that is a voucher: that voucher, as it now is.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public VoucherView? Voucher { get; init; }

    internal static Receipt Of(LedgerEntry entry, Account account) => new(EntrySummary.Of(entry), account.Balance);
}

/// <summary>A ledger entry in brief.</summary>
/// <param name="Points">The signed change to the member's total.</param>
/// <param name="Reference">Null for an entry that no operation asked for, such as an expiry.</param>
public sealed record EntrySummary(
    Guid Id,
    EntryType Type,
    Points Points,
    Reference? Reference,
    DateTimeOffset OccurredAt,
    DateTimeOffset RecordedAt)
{
    public static EntrySummary Of(LedgerEntry entry) =>
        new(entry.Id, entry.Type, entry.Points, entry.Reference, entry.OccurredAt, entry.RecordedAt);
}
