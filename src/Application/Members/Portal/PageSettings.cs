using System.Text.Json.Serialization;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>How the shop appears to its members, on their own page and in mail.</summary>
public sealed record PageSettings
{
    public const int MaxOrigins = 50;

    /// <summary>The shop's name.</summary>
    public string Name { get; init; } = "Loyalty points";

    /// <summary>Such as #0f766e.</summary>
    public string Colour { get; init; } = "#0f766e";

    /// <summary>Where members reach this service, such as https://points.example.com. Links start with it.</summary>
    public string? Url { get; init; }

    /// <summary>How many days before points expire a member is mailed, such as [30, 7]. By default never.</summary>
    public IReadOnlyList<int> ReminderDays { get; init; } = [];

    /// <summary>The language for a reader who wants none that the service has.</summary>
    public string Language { get; init; } = "en";

    /// <summary>The sites whose scripts may call the member API, such as https://shop.example.com.</summary>
    public IReadOnlyList<string> Origins { get; init; } = [];

    public ShopLinks Links { get; init; } = new();

    /// <summary>The shop's own words, by language. What a language lacks is taken from the shop's language.</summary>
    public IReadOnlyDictionary<string, ShopTexts>? Texts { get; init; }

    /// <summary>The promotional mails that are turned on.</summary>
    public IReadOnlyList<EmailKind> Mails { get; init; } = [];

    public IReadOnlyList<MailText> MailTexts { get; init; } = [];

    /// <summary>Changes with the logo, which is stored apart. Null if there is none.</summary>
    [JsonIgnore]
    public string? LogoVersion { get; init; }

    /// <summary>Black or white, whichever has more contrast on the colour. By WCAG that is over 4.5.</summary>
    public string TextColour()
    {
        var light = Array.ConvertAll(Convert.FromHexString(Colour[1..]), part =>
            part <= 10 ? part / 255.0 / 12.92 : Math.Pow(((part / 255.0) + 0.055) / 1.055, 2.4));
        var luminance = (0.2126 * light[0]) + (0.7152 * light[1]) + (0.0722 * light[2]);
        return (luminance + 0.05) / 0.05 > 1.05 / (luminance + 0.05) ? "#000000" : "#ffffff";
    }
}

/// <summary>The shop's own pages, which every member's page and mail links to.</summary>
public sealed record ShopLinks
{
    public string? Shop { get; init; }

    public string? Terms { get; init; }

    public string? Privacy { get; init; }

    public string? Imprint { get; init; }
}

/// <summary>The shop's own words in one language.</summary>
public sealed record ShopTexts
{
    /// <summary>The word for one point, such as "bean".</summary>
    public string? Point { get; init; }

    /// <summary>The word for several.</summary>
    public string? Points { get; init; }

    /// <summary>Ends every mail.</summary>
    public string? MailFooter { get; init; }

    internal static ShopTexts None { get; } = new();
}

public interface IPageSettingsRepository
{
    Task<PageSettings> GetAsync(ITransactionContext? transaction, CancellationToken cancellationToken);

    Task<PageSettings> LockAsync(ITransactionContext transaction, CancellationToken cancellationToken);

    /// <summary>Also restarts the reminder scan. Mails that it turns on begin with the next event.</summary>
    Task SaveAsync(ITransactionContext transaction, PageSettings settings, CancellationToken cancellationToken);

    Task<byte[]?> GetLogoAsync(ITransactionContext? transaction, CancellationToken cancellationToken);

    Task SaveLogoAsync(ITransactionContext transaction, byte[]? image, CancellationToken cancellationToken);
}
