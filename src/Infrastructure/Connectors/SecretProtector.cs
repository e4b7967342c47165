using System.Security.Cryptography;
using System.Text;
using LoyaltyPoints.Application.Connectors;

namespace LoyaltyPoints.Infrastructure.Connectors;

/// <summary>
/// AES-GCM, under the first of: the secret keys that are set, the operator's key if that is set, and a file in the data
/// folder. All of them are tried for opening, so one can take over from another.
/// </summary>
internal sealed class SecretProtector(InfrastructureSettings settings) : ISecretProtector
{
    private const int NonceBytes = 12;
    private const int TagBytes = 16;

    private readonly SecretKeyFile keyFile = new(settings.DataFolder);

    public string Seal(string text, string owner)
    {
        var plain = Encoding.UTF8.GetBytes(text);
        var box = new byte[NonceBytes + TagBytes + plain.Length].AsSpan();
        RandomNumberGenerator.Fill(box[..NonceBytes]);
        using var cipher = Cipher(Keys().FirstOrDefault() ?? MakeKeyFile(), owner);
        cipher.Encrypt(box[..NonceBytes], plain, box[(NonceBytes + TagBytes)..], box.Slice(NonceBytes, TagBytes));
        return Convert.ToBase64String(box);
    }

    public string? Open(string sealedText, string owner)
    {
        var box = Convert.FromBase64String(sealedText).AsSpan();
        var plain = new byte[box.Length - NonceBytes - TagBytes];
        foreach (var key in Keys())
        {
            try
            {
                using var cipher = Cipher(key, owner);
                cipher.Decrypt(
                    box[..NonceBytes], box[(NonceBytes + TagBytes)..], box.Slice(NonceBytes, TagBytes), plain);
                return Encoding.UTF8.GetString(plain);
            }
            catch (AuthenticationTagMismatchException)
            {
                // It was sealed with another.
            }
        }

        return null;
    }

    private static AesGcm Cipher(string key, string owner) => new(
        HKDF.DeriveKey(HashAlgorithmName.SHA256, Encoding.UTF8.GetBytes(key), 32, info: Encoding.UTF8.GetBytes(owner)),
        TagBytes);

    private IEnumerable<string> Keys() =>
        settings.SecretKeys.Append(settings.OperatorKey).Concat(keyFile.Read()).OfType<string>();

    private string MakeKeyFile()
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
