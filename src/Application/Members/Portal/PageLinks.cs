namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>Builds the absolute links to the member portal.</summary>
public sealed class PageLinks
{
    public const string Root = "/me";

    private readonly string origin;

    /// <param name="fallback">The service's address, for a shop that has set none.</param>
    internal PageLinks(PageSettings settings, Uri fallback)
    {
        // A mail header takes only ASCII.
        var url = settings.Url is { } own ? new Uri(own) : fallback;
        origin = new UriBuilder(url.Scheme, url.IdnHost, url.Port).Uri.GetLeftPart(UriPartial.Authority);
    }

    public string Home => origin + Root;

    public string Open(string secret) => $"{Home}/open?token={secret}";

    public string Unsubscribe(Guid code) => $"{Home}/unsubscribe?code={code:N}";
}

/// <summary>The service's public address. It comes from configuration, never from a request.</summary>
public interface IServiceAddress
{
    Uri OriginOf(Tenant tenant);
}
