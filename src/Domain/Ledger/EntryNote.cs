namespace LoyaltyPoints.Domain.Ledger;

/// <summary>A caller's free text about an entry. It lies outside the hash chain, so that it can be erased.</summary>
/// <param name="Metadata">A JSON object, as text.</param>
public sealed record EntryNote(
    string? Description = null,
    string? Metadata = null,
    string? Reason = null,
    string? Source = null,
    IReadOnlyList<string>? Tags = null)
{
    public static EntryNote None { get; } = new();
}
