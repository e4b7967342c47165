using System.Security.Cryptography;

namespace LoyaltyPoints.Domain.Common;

/// <summary>SHA-256 with one instance per thread: for short inputs, setting up costs more than hashing.</summary>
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
