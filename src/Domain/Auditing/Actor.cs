namespace LoyaltyPoints.Domain.Auditing;

/// <summary>Who did something, as the audit log names them.</summary>
public sealed record Actor(string Name)
{
    /// <summary>
    /// A person is "till:staff:ID" while they work the till, and "console:staff:ID" elsewhere. Their role can change,
    /// so only the name shows whether a till's limits held when they wrote a record.
    /// </summary>
    public const string TillPrefix = "till:";

    public const string ConsolePrefix = "console:";

    private const string ConnectorPrefix = "connector:", StaffPrefix = "staff:";

    /// <summary>The service itself, when time brings a change about.</summary>
    public static Actor System { get; } = new("system");

    public static Actor Operator { get; } = new("operator");

    public static Actor CommandLine { get; } = new("command-line");

    /// <summary>Whoever may publish to the broker's queue.</summary>
    public static Actor Broker { get; } = new("broker");

    /// <summary>The member, on their own page or by a link in a mail.</summary>
    public static Actor Member { get; } = new("member");

    /// <summary>Whether they may send only the operations that are for tills.</summary>
    public bool IsTill { get; init; }

    /// <summary>The id of the location where they are, if it is known.</summary>
    public string? Location { get; init; }

    public bool IsConnector => Name.StartsWith(ConnectorPrefix, StringComparison.Ordinal);

    public bool IsInConsole =>
        Name.StartsWith(ConsolePrefix, StringComparison.Ordinal)
        || Name.StartsWith(TillPrefix, StringComparison.Ordinal);

    /// <summary>Null unless they are a person with an account.</summary>
    public string? StaffId =>
        BareName.StartsWith(StaffPrefix, StringComparison.Ordinal) ? BareName[StaffPrefix.Length..] : null;

    /// <summary>The name of the key or person, wherever they are signed in.</summary>
    public string BareName => IsInConsole ? Name[(Name.IndexOf(':') + 1)..] : Name;

    public static Actor Connector(string id) => new(ConnectorPrefix + id);

    public static Actor Key(string id) => new($"key:{id}");

    public static Actor Staff(string id) => new(StaffPrefix + id);

    /// <summary>The same key or person, signed in to the console.</summary>
    public Actor InConsole() => this with { Name = ConsolePrefix + BareName };

    /// <summary>The same person, working the till.</summary>
    public Actor AtTill() => this with { Name = TillPrefix + BareName, IsTill = true };

    /// <summary>Whether both are one key or person, in the console or not.</summary>
    public bool IsSameAs(Actor other) => BareName == other.BareName;
}
