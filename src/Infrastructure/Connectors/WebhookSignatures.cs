using System.Security.Cryptography;
using System.Text;

namespace LoyaltyPoints.Infrastructure.Connectors;

internal static class WebhookSignatures
{
    /// <summary>Whether the signature is the body's HMAC-SHA256 in base64. It compares in constant time.</summary>
    public static bool Match(string? signature, ReadOnlySpan<byte> body, string? secret)
    {
        Span<byte> given = stackalloc byte[HMACSHA256.HashSizeInBytes];
        return secret is not null
            && Convert.TryFromBase64String(signature ?? "", given, out var length)
            && CryptographicOperations.FixedTimeEquals(
                given[..length], HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), body));
    }
}
