using System.Globalization;

namespace LoyaltyPoints.Application.Connectors.Plugin;

/// <summary>Makes what a shop's owner pastes into the plugin: a secret, an @, and this service's address.</summary>
public sealed record CreateConnectionCode(string Origin) : IRequest<Result<string>>;

/// <summary>A code's secret is its expiry, encrypted for this tenant. Only its use is stored.</summary>
internal sealed class ConnectionCodes(ISecretProtector protector, IInboxRepository inbox, TimeProvider clock)
{
    private const string Source = "connection code";

    /// <summary>Two hexadecimal digits for each byte of the nonce, the tag and the ten digits of the time.</summary>
    private const int Length = 2 * (12 + 16 + 10);

    /// <summary>Shorter than the inbox's retention, so a used code expires before it is forgotten.</summary>
    private static readonly TimeSpan Life = TimeSpan.FromHours(1);

    public static Refusal Invalid { get; } =
        Refusal.Invalid("code", "is incomplete, has expired or was used. Make a new one in the console");

    /// <summary>No connector's secrets have this owner, since those have a slash.</summary>
    private static string Owner => $"{CurrentTenant.Id} {Source}";

    public string Create() => Convert.ToHexStringLower(
        Convert.FromBase64String(protector.Seal($"{(clock.Now() + Life).ToUnixTimeSeconds()}", Owner)));

    public bool IsGenuine(string secret) =>
        secret.Length == Length && secret.All(char.IsAsciiHexDigitLower)
        && protector.Open(Convert.ToBase64String(Convert.FromHexString(secret)), Owner) is { } expiry
        && clock.Now().ToUnixTimeSeconds() < long.Parse(expiry, CultureInfo.InvariantCulture);

    /// <returns>False if it was used before.</returns>
    public Task<bool> UseAsync(ITransactionContext transaction, string secret, CancellationToken cancellationToken) =>
        inbox.ClaimAsync(transaction, Source, secret, clock.Now(), cancellationToken);
}

internal sealed class CreateConnectionCodeHandler(ConnectionCodes codes)
    : IRequestHandler<CreateConnectionCode, Result<string>>
{
    public Task<Result<string>> Handle(CreateConnectionCode command, CancellationToken cancellationToken) =>
        Task.FromResult<Result<string>>($"{codes.Create()}@{command.Origin}");
}
