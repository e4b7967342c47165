namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>Makes a new setting's id from its name, so that nobody has to invent one.</summary>
internal static class SettingIds
{
    private const int MaxLength = 40;

    /// <summary>Such as main-street, for Main Street.</summary>
    /// <param name="fallback">For a name without a letter or a digit.</param>
    public static string From(string name, string fallback, IReadOnlyCollection<string> taken)
    {
        var letters = name.ToLowerInvariant().Take(MaxLength).Select(one => char.IsLetterOrDigit(one) ? one : ' ');
        var words = string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var id = string.Join('-', words.DefaultIfEmpty(fallback));
        return Enumerable.Range(1, taken.Count + 1).Select(number => number == 1 ? id : $"{id}-{number}")
            .Except(taken).First();
    }
}
