using QRCoder;

namespace LoyaltyPoints.Api.Http;

internal static class QrCode
{
    /// <summary>For an image's <c>src</c>. Its policy must allow <c>data:</c>.</summary>
    public static string DataUrl(string text) => "data:image/png;base64,"
        + Convert.ToBase64String(PngByteQRCodeHelper.GetQRCode(text, QRCodeGenerator.ECCLevel.M, size: 8));
}
