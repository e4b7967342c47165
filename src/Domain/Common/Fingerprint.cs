using System.Text;

namespace LoyaltyPoints.Domain.Common;

/// <summary>
/// A hash of a request's values, whatever their JSON formatting. Stored hashes depend on the names, order and format
/// used here. An absent field adds nothing, so an operation can gain optional fields.
/// </summary>
public sealed class Fingerprint
{
    public const int Bytes = 16;

    private readonly StringBuilder content = new(128);

    public Fingerprint With(string field, string? value)
    {
        if (value is not null)
        {
            content.Append(field).Append('=').Append(value.Length).Append(':').Append(value);
        }

        return this;
    }

    public Fingerprint With(string field, Money? amount) =>
        With(field, amount is { } given ? ExactDecimal.Canonical(given.Value) : null);

    public Fingerprint With(string field, Points? points) => With(field, points?.ToString());

    public Fingerprint With(string field, DateTimeOffset? time) =>
        With(field, time is { } given ? Instant.Format(given) : null);

    public Fingerprint With(string field, IReadOnlyList<string>? set) =>
        With(field, set is null or [] ? null : string.Join('\n', set.Distinct().Order(StringComparer.Ordinal)));

    public byte[] ToBytes() => Digest.Of(Encoding.UTF8.GetBytes(content.ToString()))[..Bytes];
}
