namespace LoyaltyPoints.Domain.Common;

internal static class CollectionExtensions
{
    public static void AddAll<T>(this ICollection<T> target, IEnumerable<T> items)
    {
        foreach (var item in items)
        {
            target.Add(item);
        }
    }
}
