namespace LoyaltyPoints.Domain.Ledger;

/// <summary>What an entry records: an operation, by its name, or something that time did.</summary>
public enum EntryType
{
    Earn,
    Redeem,
    Refund,
    Reverse,
    Adjust,
    Hold,
    Capture,
    Release,
    Transfer,
    Merge,
    Erase,

    /// <summary>What was left of a lot reached its expiry.</summary>
    Expire,

    /// <summary>A hold ran out and its points went back.</summary>
    Lapse,

    /// <summary>Pending points became available and paid a debt.</summary>
    Repay,

    /// <summary>Undoes an expiry that turned out wrong. With 0 points, it changes which lots were spent.</summary>
    Restore,
}

public static class EntryTypes
{
    private static readonly string[] Names = [.. Enum.GetNames<EntryType>().Select(name => name.ToLowerInvariant())];

    /// <summary>The name in routes, storage and hashes.</summary>
    public static string Name(this EntryType type) => Names[(int)type];

    public static EntryType Parse(string name) => Enum.Parse<EntryType>(name, ignoreCase: true);

    /// <summary>Whether the rules, and no caller, bring such an entry about.</summary>
    public static bool IsAutomatic(this EntryType type) =>
        type is EntryType.Expire or EntryType.Lapse or EntryType.Repay or EntryType.Restore;

    /// <summary>Whether it is an earn or a spend, which puts off expiry by inactivity.</summary>
    internal static bool IsActivity(this EntryType type, bool isDebit) =>
        type is EntryType.Earn or EntryType.Redeem or EntryType.Capture || (type == EntryType.Transfer && isDebit);
}
