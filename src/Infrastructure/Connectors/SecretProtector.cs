using System.Security.Cryptography;
using System.Text;
using LoyaltyPoints.Application.Connectors;

namespace LoyaltyPoints.Infrastructure.Connectors;

/// <summary>
/// Encrypts with AES-GCM, under the first of: the configured secret keys, the configured operator's key, and the key
/// file. Decryption tries them all, so keys can be rotated.
/// </summary>
internal sealed class SecretProtector(InfrastructureSettings settings) : ISecretProtector
{
    private const int NonceBytes = 12;
    private const int TagBytes = 16;

    private readonly SecretKeyFile keyFile = new(settings.DataFolder);

    public string Seal(string text, string owner)
    {
        var plain = Encoding.UTF8.GetBytes(text);
        var payload = new byte[NonceBytes + TagBytes + plain.Length].AsSpan();
        RandomNumberGenerator.Fill(payload[..NonceBytes]);
        using var cipher = Cipher(Keys().FirstOrDefault() ?? CreateKeyFile(), owner);
        cipher.Encrypt(
            payload[..NonceBytes], plain, payload[(NonceBytes + TagBytes)..], payload.Slice(NonceBytes, TagBytes));
        return Convert.ToBase64String(payload);
    }

    public string? Open(string sealedText, string owner)
    {
        var payload = Convert.FromBase64String(sealedText).AsSpan();
        var plain = new byte[payload.Length - NonceBytes - TagBytes];
        foreach (var key in Keys())
        {
            try
            {
                using var cipher = Cipher(key, owner);
                cipher.Decrypt(
                    payload[..NonceBytes], payload[(NonceBytes + TagBytes)..],
                    payload.Slice(NonceBytes, TagBytes), plain);
                return Encoding.UTF8.GetString(plain);
            }
            catch (AuthenticationTagMismatchException)
            {
                // It was encrypted with another key.
            }
        }

        return null;
    }

    private static AesGcm Cipher(string key, string owner) => new(
        HKDF.DeriveKey(HashAlgorithmName.SHA256, Encoding.UTF8.GetBytes(key), 32, info: Encoding.UTF8.GetBytes(owner)),
        TagBytes);

    private IEnumerable<string> Keys() =>
        settings.SecretKeys.Append(settings.OperatorKey).Concat(keyFile.Read()).OfType<string>();

    private string CreateKeyFile()
    {
        try
        {
            return keyFile.Create();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new UnavailableException(
                "There is no key to encrypt secrets with, and the data folder cannot hold one. The operator must set "
                + "LOYALTY_SECRET_KEY.",
                fault);
        }
    }
}
