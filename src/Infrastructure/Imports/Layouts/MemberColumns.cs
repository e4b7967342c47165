using LoyaltyPoints.Application.Imports;
using static LoyaltyPoints.Application.Imports.ImportField;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>Chooses the columns that say whose a row is, and those that fill that member's profile.</summary>
internal static class MemberColumns
{
    /// <summary>A row's member is in the first of these columns that it fills.</summary>
    public static void TakeIdentifiers(ColumnMap map, CancellationToken cancellationToken)
    {
        var columns = map.ColumnsOf(Member);
        columns.AddRange([.. map.Named(Member, map.All).Except(columns)]);
        while (!map.IsChosen(Member) && columns is [var first, _, ..] && !first.Values.Any()
            && !map.Rows(cancellationToken).Any(row => first.In(row).Text.Length > 0))
        {
            columns.RemoveAt(0);
        }

        // Of "De l'adresse email" and "À l'adresse email", the second is the shop's own.
        var preferred = columns[0];
        columns.RemoveAll(column => column != preferred && (!HoldsIdentifiers(column)
            || (column.Meaning, preferred.Meaning) is ("address email", "address email")));
    }

    /// <summary>Call it once the kind of the file is known.</summary>
    public static void TakeProfile(ColumnMap map)
    {
        // In a history, a row with no account number is a guest's, whatever else it says of the buyer.
        var (columns, first) = (map.ColumnsOf(Member), map[Member]!);
        var isAccount = first.HasWord("id", "member") && !first.HasWord("email", "phone", "card");
        columns.RemoveAll(column =>
            column != first && !map.IsList && (isAccount || map.IsChosen(Member) || column.HasWord("user")));

        var free = map.Unread.Concat(columns).ToList();
        foreach (var field in Enum.GetValues<ImportField>().Where(field => field is >= Name and <= Language))
        {
            map.Take(field, map.Named(field, free).Where(column => map.IsList || IsOfBuyer(map, column)));
        }

        // As in "Prénom" and "Nom".
        map.Take(LastName, map.Unread.Where(column =>
            column.Meaning == "name" && column.Name != "name" && map[Name]?.Meaning == "first name"));
    }

    /// <summary>A name such as "Walk-in" is no identifier, and nor is a masked payment card.</summary>
    private static bool HoldsIdentifiers(SourceColumn column) => column.HasWord("card")
        ? !column.Values.Any(text => text.AsSpan().ContainsAny("*•") || text.Contains("XXX") || text.Contains("xxx"))
        : column.HasWord("email", "phone", "id") || column.MostlyHolds(text => text.Any(char.IsDigit));

    /// <summary>In a history, a bare "Card" may be a payment card, and a "Name" an item's or an order's.</summary>
    private static bool IsOfBuyer(ColumnMap map, SourceColumn column) => column.Meaning switch
    {
        "card" or "card id" or "barcode" => map.ColumnsOf(Member).Contains(column),
        "name" => map.IsStatement || (!column.Values.Any(text => text.Any(char.IsDigit))
            && (column.Name != "name" || !map.HasItems) && map[Member]!.Sample.Zip(column.Sample).Distinct()
                .Where(pair => pair.First.Length > 0).CountBy(pair => pair.First).All(names => names.Value == 1)),
        _ => true,
    };
}
