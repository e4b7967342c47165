namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>Builds the absolute links to the member portal.</summary>
/// <param name="fallback">The service's address, for a shop that has set none.</param>
public sealed class PageLinks(PageSettings settings, Uri fallback)
{
    public const string Root = "/me", JoinPath = "/join";

    private readonly string origin = OriginOf(settings.Url is { } own ? new Uri(own) : fallback);

    public string Origin => origin;

    public string Home => origin + Root;

    public string Join => origin + JoinPath;

    public string? Logo => settings.LogoVersion is { } version ? $"{Home}/logo?v={version}" : null;

    public string UnusualActivity => $"{origin}/console/unusual";

    public string Open(string secret) => $"{Home}/open?token={secret}";

    public string Referral(string code) => $"{Join}?ref={code}";

    public string ConfirmJoin(string secret, string language) => $"{Home}/join?token={secret}&language={language}";

    public string ConfirmAddress(string secret, string language) => $"{Home}/email?token={secret}&language={language}";

    public string Unsubscribe(Guid code, string language) => $"{Home}/unsubscribe?code={code:N}&language={language}";

    /// <summary>As a browser writes it, and in ASCII, which a mail header needs.</summary>
    public static string OriginOf(Uri url) =>
        new UriBuilder(url.Scheme, url.IdnHost, url.Port).Uri.GetLeftPart(UriPartial.Authority);
}

/// <summary>The service's public address. It comes from configuration, never from a request.</summary>
public interface IServiceAddress
{
    Uri OriginOf(Tenant tenant);
}
