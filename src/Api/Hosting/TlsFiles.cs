using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using LoyaltyPoints.Infrastructure;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace LoyaltyPoints.Api.Hosting;

/// <param name="Certificate">PEM with any chain after it, or PKCS #12.</param>
/// <param name="Key">PEM, if it is not in the certificate's file.</param>
internal sealed record TlsFiles(string Certificate, string? Key, string? Password)
{
    public static Action<HttpsConnectionAdapterOptions> Load(TlsFiles? files, string urls)
    {
        // A certificate that goes unused would let the operator think that keys travel encrypted.
        var servesHttps = urls.Contains("https://", StringComparison.OrdinalIgnoreCase);
        if (servesHttps != (files is not null))
        {
            throw new SetupException(
                "LOYALTY_TLS_CERT and an https:// address in --urls go together. Give both or neither.");
        }

        try
        {
            var chain = files?.Read() ?? [];
            return https =>
            {
                https.ServerCertificate = chain.First(certificate => certificate.HasPrivateKey);
                https.ServerCertificateChain = [.. chain.Where(certificate => !certificate.HasPrivateKey)];
            };
        }
        catch (Exception fault) when (fault is CryptographicException or IOException or ArgumentException
            or UnauthorizedAccessException)
        {
            throw new SetupException($"Cannot use LOYALTY_TLS_CERT with its key and password: {fault.Message}", fault);
        }
    }

    private X509Certificate2Collection Read()
    {
        if (Path.GetExtension(Certificate) is ".pfx" or ".p12")
        {
            var stored = X509CertificateLoader.LoadPkcs12Collection(File.ReadAllBytes(Certificate), Password);
            return stored.Any(certificate => certificate.HasPrivateKey)
                ? stored
                : throw new CryptographicException("It has no key.");
        }

        X509Certificate2Collection chain = [];
        chain.ImportFromPemFile(Certificate);
        var own = Password is null
            ? X509Certificate2.CreateFromPemFile(Certificate, Key)
            : X509Certificate2.CreateFromEncryptedPemFile(Certificate, Password, Key);
        return [own, .. chain.Skip(1)];
    }
}
