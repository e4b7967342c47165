using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>Decides which operation a row's figures stand for, and keeps only the figures that it takes.</summary>
internal static class OperationShape
{
    public static ImportRow Of(ImportRow line, bool needsDate)
    {
        var amount = line.Amount
            ?? (line.ItemValue is { } value ? decimal.Round(value + (line.Sale?.Extra() ?? 0), 4) : null);
        amount = line.Type == EntryType.Refund && amount is null or 0 ? line.Refunded ?? amount : amount;
        var type = line.Type == EntryType.Earn && amount < 0 ? EntryType.Refund : line.Type;

        // Files with both columns fill the one that does not apply with a zero.
        var points = line.Points is { Value: 0 } ? null : line.Points;
        var hasAmount = type == EntryType.Refund || (type == EntryType.Earn && !(amount == 0 && points is not null));
        var operation = line with
        {
            Type = type,
            Amount = hasAmount && amount is { } signed ? Math.Abs(signed) : null,
            ItemValue = null,
            Points = type is EntryType.Redeem or EntryType.Reverse && points is { Value: < 0 } spent ? -spent : points,
            Follows = type is EntryType.Refund or EntryType.Reverse ? line.Follows : null,
            Refunded = type == EntryType.Earn ? line.Refunded : null,
        };
        return operation with { Problem = line.Problem ?? ProblemOf(operation, needsDate) };
    }

    private static string? ProblemOf(ImportRow row, bool needsDate) => row switch
    {
        { Reference: null } => "The row has no reference.",
        { Amount: > Money.Max } => $"The total {Money.Rule}.",
        { Type: EntryType.Earn, Amount: null, Points: null } => "The row has no amount and no points.",
        { Type: EntryType.Earn, Amount: not null, Points: not null } =>
            "The row has both an amount and points. Keep one, or have one of the two columns not read.",
        { Type: EntryType.Earn, Points.Value: < 0 } => "Negative points need the type redeem or adjust.",
        { Type: EntryType.Earn, Amount: null, Refunded: not null } => "Only a purchase with an amount can be refunded.",
        { Type: EntryType.Refund, Amount: null or 0, Points: not null } =>
            "A refund goes by its amount. To take points away, use the type adjust.",
        { Type: EntryType.Refund, Amount: null, Follows: null } => "A refund needs an amount, or its purchase.",
        { Type: EntryType.Redeem or EntryType.Adjust, Points: null } =>
            "The row needs a number of points other than 0.",
        { Type: EntryType.Reverse, Follows: null } => "A reversal needs its redemption, in the field 'purchase'.",
        { At: null } when needsDate => "The row has no date.",
        { Type: EntryType.Earn } when row.ExpiresAt <= row.At => "The points expire before they are earned.",
        _ => null,
    };
}
