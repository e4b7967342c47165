namespace LoyaltyPoints.Domain.Auditing;

/// <summary>Who did something, as the audit log names them.</summary>
public sealed record Actor(string Name)
{
    private const string ConsolePrefix = "console:";
    private const string ConnectorPrefix = "connector:";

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

    public bool IsConnector => Name.StartsWith(ConnectorPrefix, StringComparison.Ordinal);

    public bool IsInConsole => Name.StartsWith(ConsolePrefix, StringComparison.Ordinal);

    private string BareName => IsInConsole ? Name[ConsolePrefix.Length..] : Name;

    public static Actor Connector(string id) => new(ConnectorPrefix + id);

    public static Actor Key(string id) => new($"key:{id}");

    /// <summary>The same key, in the hands of a person who signed in with it.</summary>
    public Actor InConsole() => this with { Name = ConsolePrefix + Name };

    /// <summary>Whether both are one key, in the console or not.</summary>
    public bool IsSameAs(Actor other) => BareName == other.BareName;
}
