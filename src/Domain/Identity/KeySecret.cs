using System.Security.Cryptography;
using System.Text;

namespace LoyaltyPoints.Domain.Identity;

/// <summary>Makes and hashes keys' secrets. They are too random to guess, so a fast hash is enough.</summary>
public static class KeySecret
{
    private const string Alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

    /// <summary>256 random bits, behind a prefix that secret scanners can look for.</summary>
    public static string Generate() => "lp_" + Random();

    /// <summary>A secret with no prefix, for anything but an API key.</summary>
    public static string Random() => RandomNumberGenerator.GetString(Alphabet, 43);

    public static byte[] Hash(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));

    internal static string GenerateId() => RandomNumberGenerator.GetHexString(16, lowercase: true);
}
