using System.Globalization;
using LoyaltyPoints.Infrastructure;

namespace LoyaltyPoints.Api.Hosting;

/// <summary>Everything that the environment sets, checked before anything starts.</summary>
internal sealed record Settings
{
    /// <summary>If null, the private database in <see cref="DataFolder"/>.</summary>
    public string? Database { get; init; }

    public string DataFolder { get; init; } = "";

    /// <summary>Requests a second for each key, on each instance.</summary>
    public int RateLimit { get; init; } = 100_000;

    public LogLevel LogLevel { get; init; } = LogLevel.Information;

    public InfrastructureSettings Infrastructure { get; init; } = new();

    public bool SetsOperatorKey => Infrastructure.OperatorKey is not null;

    public static Settings FromEnvironment() => Read(Environment.GetEnvironmentVariable);

    /// <param name="variable">Gives a variable's value. An empty one counts as unset.</param>
    public static Settings Read(Func<string, string?> variable)
    {
        List<string> problems = [];
        var defaults = new Settings();
        var settings = new Settings
        {
            Database = Text("LOYALTY_DATABASE"),
            DataFolder = Text("LOYALTY_DATA_DIR") ?? DefaultDataFolder(),
            RateLimit = Number("LOYALTY_RATE_LIMIT", 1, 100_000_000) ?? defaults.RateLimit,
            LogLevel = Choice<LogLevel>("LOYALTY_LOG_LEVEL") ?? defaults.LogLevel,
            Infrastructure = new InfrastructureSettings
            {
                OperatorKey = Text("LOYALTY_ADMIN_KEY"),
                LockTimeout = Number("LOYALTY_LOCK_TIMEOUT_MS", 1, 600_000) is { } milliseconds
                    ? TimeSpan.FromMilliseconds(milliseconds)
                    : defaults.Infrastructure.LockTimeout,
                Lanes = Number("LOYALTY_LANES", 1, 64) ?? defaults.Infrastructure.Lanes,
                LaneCapacity = Number("LOYALTY_LANE_CAPACITY", 1, 1_000_000) ?? defaults.Infrastructure.LaneCapacity,
            },
        };
        return problems.Count == 0 ? settings : throw new SetupException(string.Join('\n', problems));

        string? Text(string name) => variable(name)?.Trim() is { Length: > 0 } text ? text : null;

        int? Number(string name, int least, int most) => Parsed<int>(
            name,
            $"a whole number from {least} to {most}",
            text => int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most ? number : null);

        T? Choice<T>(string name)
            where T : struct, Enum => Parsed<T>(
                name,
                $"one of {string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant()}",
                text => text.All(char.IsAsciiLetter) && Enum.TryParse<T>(text, ignoreCase: true, out var choice) ? choice : null);

        T? Parsed<T>(string name, string rule, Func<string, T?> parse)
            where T : struct
        {
            var value = Text(name) is { } text ? parse(text) : null;
            if (value is null && Text(name) is not null)
            {
                problems.Add($"{name} must be {rule}, not '{Text(name)}'.");
            }

            return value;
        }
    }

    private static string DefaultDataFolder() => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "loyaltypoints");
}
