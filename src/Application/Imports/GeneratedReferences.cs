using System.Buffers.Binary;

namespace LoyaltyPoints.Application.Imports;

/// <summary>
/// References for rows that have none of their own. They are stored, and a later import must generate the same ones, so
/// the way they are computed must never change.
/// </summary>
public static class GeneratedReferences
{
    private const string Content = "import-";
    private const string Balance = "import-balance-";

    /// <summary>Pass the times as written, taken as UTC, so that changing the program's zone doubles no row.</summary>
    public static Reference OfContent(ImportRow line, DateTimeOffset? at, DateTimeOffset? expiry) =>
        Of(new Fingerprint()
        .With("member", line.Member?.Value)
        .With("type", line.Type.Name())
        .With("at", at)
        .With("amount", (line.Amount ?? line.ItemValue) is { } amount ? ExactDecimal.Canonical(amount) : null)
        .With("points", line.Points)
        .With("expires", expiry)
        .With("follows", line.Follows?.Value));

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

    /// <summary>Whether the reference is that of the refund, or of an identical one.</summary>
    public static bool IsOfFurtherRefund(Reference? reference, ImportRow refund) =>
        reference?.Value.StartsWith(OfFurtherRefund(refund).Value, StringComparison.Ordinal) is true;

    /// <summary>One row's part of the id of a list of balances, which is the sum of all its rows' parts.</summary>
    public static UInt128 DigestOfBalance(ImportRow line) => BinaryPrimitives.ReadUInt128LittleEndian(
        new Fingerprint().With("member", line.Member?.Value).With("points", line.Balance).ToBytes());

    /// <summary>Depends on the list's id, so the same list adds nothing twice, and any other list is new.</summary>
    public static Reference OfBalance(string list, MemberId member) =>
        Of(new Fingerprint().With("list", list).With("member", member.Value), Balance);

    /// <summary>For a list that is imported again as of another time.</summary>
    public static Reference OfBalanceAsOf(Reference balance, DateTimeOffset at) =>
        Of(new Fingerprint().With("balance", balance.Value).With("at", at), Balance);

    public static Reference OfCancelled(ImportRow refund) =>
        Of(new Fingerprint().With("cancelled", OfFurtherRefund(refund).Value));

    public static bool IsOfContent(Reference reference) =>
        reference.Value.StartsWith(Content, StringComparison.Ordinal);

    private static Reference Of(Fingerprint content, string prefix = Content) =>
        Reference.Restore($"{prefix}{Convert.ToHexStringLower(content.ToBytes())}");
}
