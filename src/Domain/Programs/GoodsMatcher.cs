using System.Runtime.CompilerServices;

namespace LoyaltyPoints.Domain.Programs;

/// <summary>Matches lines against lists of skus and categories, ignoring case.</summary>
internal static class GoodsMatcher
{
    // A long list gets a hash set, which is cached for as long as its rulebook lives.
    private static readonly ConditionalWeakTable<IReadOnlyList<string>, HashSet<string>> Sets = [];

    public static bool Match(IReadOnlyList<string>? skus, IReadOnlyList<string>? categories, OrderLine line) =>
        Has(skus, line.Sku) || (categories is [_, ..] && line.Categories?.Any(own => Has(categories, own)) is true);

    public static bool Has(IReadOnlyList<string>? list, string? text) => list is not null && text is not null
        && (list.Count <= 8
            ? list.Contains(text, StringComparer.OrdinalIgnoreCase)
            : Sets.GetValue(list, all => new(all, StringComparer.OrdinalIgnoreCase)).Contains(text));
}
