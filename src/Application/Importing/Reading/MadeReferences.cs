using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Importing.Reading;

/// <summary>
/// References for operations that a file gives none. They are stored, and a later import must arrive at the same
/// ones, so how they are made never changes.
/// </summary>
internal static class MadeReferences
{
    /// <summary>Dates count as written, so that a change of the program's zone cannot double a row.</summary>
    public static Reference OfContent(ImportRow line, DateText? date, DateText? expiry) => Of(new Fingerprint()
        .With("member", line.Member?.Value)
        .With("type", line.Type.Name())
        .With("at", date?.In(Zone.Utc))
        .With("amount", (line.Amount ?? line.ItemValue) is { } amount ? ExactDecimal.Canonical(amount) : null)
        .With("points", line.Points)
        .With("expires", expiry?.In(Zone.Utc))
        .With("follows", line.Follows?.Value));

    /// <summary>Rows that are exactly alike are told apart by their count.</summary>
    public static Reference Numbered(Reference content, int number) => Reference.Restore($"{content}-{number}");

    public static Reference OfRefundedTotal(Reference order, decimal total) =>
        $"{order}:refunded:{ExactDecimal.Canonical(total)}" is var text && Reference.Parse(text) is { } readable
            ? readable
            : Of(new Fingerprint().With("refunded", text));

    private static Reference Of(Fingerprint content) =>
        Reference.Restore($"import-{Convert.ToHexStringLower(content.ToBytes())}");
}
