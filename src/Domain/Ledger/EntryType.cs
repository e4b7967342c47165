using System.Reflection;

namespace LoyaltyPoints.Domain.Ledger;

/// <summary>What an entry records: an operation, by its name, or something that time did.</summary>
public enum EntryType
{
    [Posts("+0", ReportHeading.Earned)] Earn,
    [Posts("-", ReportHeading.Redeemed)] Redeem,
    [Posts("+-0", ReportHeading.ClawedBack)] Refund,
    [Posts("+", ReportHeading.Redeemed)] Reverse,
    [Posts("+-0", ReportHeading.Adjusted)] Adjust,
    [Posts("0")] Hold,
    [Posts("-", ReportHeading.Redeemed)] Capture,
    [Posts("0")] Release,
    [Posts("+-")] Transfer,
    [Posts("+-0")] Merge,
    [Posts("+-0", ReportHeading.Adjusted)] Erase,

    /// <summary>What was left of a lot reached its expiry.</summary>
    [Posts("-", ReportHeading.Expired)] Expire,

    /// <summary>A hold ran out and its points went back.</summary>
    [Posts("0")] Lapse,

    /// <summary>Pending points became available and paid a debt.</summary>
    [Posts("0")] Repay,

    /// <summary>Undoes an expiry that turned out wrong. With 0 points, it changes which lots were spent.</summary>
    [Posts("+0", ReportHeading.Expired)] Restore,

    /// <summary>A change of the expiry rule gave points another expiry.</summary>
    [Posts("0")] Reschedule,
}

/// <summary>The heading under which reports count an entry. Transfers and merges have none: they net to 0.</summary>
public enum ReportHeading
{
    None,
    Earned,
    ClawedBack,
    Redeemed,
    Expired,
    Adjusted,
}

/// <param name="signs">The signs that its points may have. The ledger's check constraint follows from them.</param>
[AttributeUsage(AttributeTargets.Field)]
internal sealed class PostsAttribute(string signs, ReportHeading heading = ReportHeading.None) : Attribute
{
    public string Signs => signs;

    public ReportHeading Heading => heading;
}

public static class EntryTypes
{
    private static readonly string[] Names = [.. Enum.GetNames<EntryType>().Select(name => name.ToLowerInvariant())];

    private static readonly PostsAttribute[] Traits = Array.ConvertAll(
        Enum.GetNames<EntryType>(), name => typeof(EntryType).GetField(name)!.GetCustomAttribute<PostsAttribute>()!);

    public static ReportHeading Heading(this EntryType type) => Traits[(int)type].Heading;

    /// <summary>The types whose points may have that sign: 1, -1 or 0.</summary>
    public static IEnumerable<EntryType> With(int sign) =>
        Enum.GetValues<EntryType>().Where(type => Traits[(int)type].Signs.Contains("-0+"[sign + 1]));

    /// <summary>The name in routes, storage and hashes.</summary>
    public static string Name(this EntryType type) => Names[(int)type];

    public static EntryType Parse(string name) => Enum.Parse<EntryType>(name, ignoreCase: true);

    /// <summary>Whether the service posts such an entry by itself, and not for a caller.</summary>
    public static bool IsAutomatic(this EntryType type) =>
        type is EntryType.Expire or EntryType.Lapse or EntryType.Repay or EntryType.Restore or EntryType.Reschedule;

    /// <summary>Whether it is an earn or a spend, which puts off expiry by inactivity.</summary>
    internal static bool IsActivity(this EntryType type, bool isDebit) =>
        type is EntryType.Earn or EntryType.Redeem or EntryType.Capture || (type == EntryType.Transfer && isDebit);
}
