using System.Security.Cryptography;

namespace LoyaltyPoints.Domain.Common;

/// <summary>
/// SHA-256 for short inputs, for which setting up the algorithm each time would cost more than the hashing.
/// </summary>
public static class Digest
{
    [ThreadStatic]
    private static IncrementalHash? algorithm;

    public static byte[] Of(ReadOnlySpan<byte> content)
    {
        algorithm ??= IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        algorithm.AppendData(content);
        return algorithm.GetHashAndReset();
    }
}
