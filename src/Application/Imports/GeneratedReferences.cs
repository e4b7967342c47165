using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Imports.Layouts;

namespace LoyaltyPoints.Application.Imports;

/// <summary>
/// References for operations that a file gives none. They are stored, and a later import must arrive at the same
/// ones, so how they are made never changes.
/// </summary>
internal static class GeneratedReferences
{
    private const string Content = "import-";
    private const string Balance = "import-balance-";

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

    /// <summary>For a refund whose number another refund already has.</summary>
    public static Reference OfFurtherRefund(ImportRow refund)
    {
        var content = Of(new Fingerprint()
            .With("refund", refund.Reference?.Value)
            .With("at", refund.At)
            .With("amount", refund.Amount is { } amount ? ExactDecimal.Canonical(amount) : null));
        return refund.Twins == 0 ? content : Numbered(content, refund.Twins);
    }

    /// <summary>Whether it is that of the refund, or of a twin of it.</summary>
    public static bool IsOfFurtherRefund(Reference? reference, ImportRow refund) =>
        reference?.Value.StartsWith(OfFurtherRefund(refund).Value, StringComparison.Ordinal) is true;

    /// <summary>For a refund that is booked again as its purchase's, and for the offset of its first booking.</summary>
    public static Reference OfRebooked(Reference refund) => Of(new Fingerprint().With("rebooked", refund.Value));

    /// <summary>The same list adds nothing again, and any other list is a new one.</summary>
    public static Reference OfBalance(string list, MemberId member) =>
        Of(new Fingerprint().With("list", list).With("member", member.Value), Balance);

    /// <summary>For a list that is imported again as of another time.</summary>
    public static Reference OfBalanceAsOf(Reference balance, DateTimeOffset at) =>
        Of(new Fingerprint().With("balance", balance.Value).With("at", at), Balance);

    /// <summary>For the entry that records that a refund was cancelled.</summary>
    public static Reference OfCancelled(ImportRow refund) =>
        Of(new Fingerprint().With("cancelled", OfFurtherRefund(refund).Value));

    public static bool IsOfContent(Reference reference) =>
        reference.Value.StartsWith(Content, StringComparison.Ordinal);

    private static Reference Of(Fingerprint content, string prefix = Content) =>
        Reference.Restore($"{prefix}{Convert.ToHexStringLower(content.ToBytes())}");
}
