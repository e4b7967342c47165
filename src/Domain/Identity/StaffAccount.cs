namespace LoyaltyPoints.Domain.Identity;

/// <summary>A person who works for the shop. Once removed they stay, so that the audit log can name them.</summary>
public sealed record StaffAccount
{
    public string Id { get; init; } = KeySecret.GenerateId();

    public required string Name { get; init; }

    /// <summary>In lower case. Null for the first owner until they sign up, and after an erasure.</summary>
    public string? Email { get; init; }

    public required StaffRole Role { get; init; }

    /// <summary>The ids of the locations where they work. With none, they work at all of them.</summary>
    public IReadOnlyList<string> Locations { get; init; } = [];

    /// <summary>Whether a manager or an accountant may download the members. An owner always may.</summary>
    public bool MayExport { get; init; }

    /// <summary>The points that a manager may give by hand in one day of the program.</summary>
    public Points DailyLimit { get; init; }

    /// <summary>The last day on which they gave points by hand.</summary>
    public DateOnly GaveOn { get; init; }

    /// <summary>What they gave on that day.</summary>
    public Points Gave { get; init; }

    public StaffCredentials Credentials { get; init; } = new();

    public DateTimeOffset? RemovedAt { get; init; }

    public bool WorksAt(string location) => Locations.Count == 0 || Locations.Contains(location);

    public bool MayWorkTillAt(string location) =>
        RemovedAt is null && (Role == StaffRole.Owner || (Role != StaffRole.Accountant && WorksAt(location)));

    public bool RunsTillsAt(string location) => Role != StaffRole.Clerk && MayWorkTillAt(location);

    /// <summary>An owner runs everyone. A manager runs the clerks who work only at the manager's locations.</summary>
    public bool Runs(StaffAccount other) => RemovedAt is null && Role switch
    {
        StaffRole.Owner => true,
        StaffRole.Manager => other.Role == StaffRole.Clerk
            && (Locations.Count == 0 || (other.Locations.Count > 0 && other.Locations.All(WorksAt))),
        _ => false,
    };

    public Points GivenOn(DateOnly day) => day == GaveOn ? Gave : Points.Zero;
}

/// <summary>The names are stored.</summary>
public enum StaffRole
{
    Owner,
    Manager,
    Clerk,
    Accountant,
}
