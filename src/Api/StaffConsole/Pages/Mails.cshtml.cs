using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Notifications.Email;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

/// <summary>Turns the promotional mails on and off, and edits one mail's wording in one language.</summary>
[Authorize(Policies.StaffRead)]
internal sealed class MailsModel(EmailQueue emailQueue, Translations translations, IEmailRenderer renderer)
    : ConsolePage
{
    public static IReadOnlyDictionary<EmailKind, (string Name, string When)> Kinds { get; } =
        new Dictionary<EmailKind, (string, string)>
        {
            [EmailKind.Welcome] = ("Welcome", "When someone joins, or is enrolled"),
            [EmailKind.PointsEarned] = ("Points earned", "After a purchase"),
            [EmailKind.RewardWithinReach] = ("Reward within reach", "When a purchase makes a reward affordable"),
            [EmailKind.NewTier] = ("New tier", "When a purchase reaches a higher tier"),
            [EmailKind.Birthday] = ("Birthday", "On the day, with any bonus"),
            [EmailKind.Reminder] = ("Expiry reminder", "On the days set under Member page"),
            [EmailKind.Voucher] = ("Voucher", "When its code is ready"),
            [EmailKind.Join] = ("Link to join", "When someone asks to join"),
            [EmailKind.Link] = ("Link to sign in", "When a member asks for it"),
            [EmailKind.Proof] = ("Link for a shop's customer", "When they must prove their address"),
            [EmailKind.NewAddress] = ("Link for a new address", "When a member changes theirs"),
            [EmailKind.AddressChanged] = ("Address changed", "To the old address"),
            [EmailKind.Closed] = ("Account closed", "When a member closes theirs"),
        };

    public bool IsMailOn => emailQueue.IsOn;

    public PageSettings Shop { get; private set; } = null!;

    public EmailKind Kind => EnumNames.Parse<EmailKind>(Query("mail")) ?? EmailKind.Welcome;

    public string Language => translations.Languages.FirstOrDefault(tag => tag == Query("in")) ?? Shop.Language;

    private MailText Standard => EmailWriter.StandardText(Kind, translations.For(Shop, Rules, Language));

    private MailText? Saved => Shop.MailTexts.FirstOrDefault(text => text.Mail == Kind && text.Language == Language);

    /// <summary>What is blank, or is as the service has it, is not the shop's own wording.</summary>
    private MailText Typed => new()
    {
        Mail = Kind,
        Language = Language,
        Subject = OwnOrNull(Form["subject"], Standard.Subject),
        Text = OwnOrNull(Form["text"].ReplaceLineEndings("\n"), Standard.Text),
    };

    public string UrlOf(string? handler = null, EmailKind? kind = null, string? language = null) => Links.To(
        "mails", ("handler", handler), ("mail", EnumNames.Of(kind ?? Kind)), ("in", language ?? Language));

    public async Task OnGetAsync()
    {
        Shop = await GetAsync(new GetPageSettings());
        Form.Values["subject"] = Saved?.Subject ?? Standard.Subject;
        Form.Values["text"] = Saved?.Text ?? Standard.Text;
    }

    public async Task<IActionResult> OnPostSwitchAsync()
    {
        Shop = await GetAsync(new GetPageSettings());
        var isOn = Query("to") == "on";
        var mails = isOn ? Shop.Mails.Append(Kind) : Shop.Mails.Except([Kind]);
        await GetAsync(new PutPageSettings(Shop with { Mails = [.. mails] }, Caller.Actor));
        return RedirectWithNotice($"“{Kinds[Kind].Name}” is {(isOn ? "on" : "off")}.", UrlOf());
    }

    public async Task<IActionResult> OnPostAsync()
    {
        Shop = await GetAsync(new GetPageSettings());
        if (ShowIfRefused(await SendAsync(new PreviewEmail(Typed, HttpContext.Client().Origin))).IsRefused)
        {
            return Page();
        }

        var texts = Shop.MailTexts.Where(text => text != Saved).Append(Typed)
            .Where(text => (text.Subject ?? text.Text) is not null);
        await GetAsync(new PutPageSettings(Shop with { MailTexts = [.. texts] }, Caller.Actor));
        return RedirectWithNotice("Saved.", UrlOf());
    }

    public async Task<IActionResult> OnGetPreviewAsync()
    {
        await OnGetAsync();
        return await OnPostPreviewAsync();
    }

    /// <summary>For the page's frame. A mail's styles are inline, which the console's own policy forbids.</summary>
    public async Task<IActionResult> OnPostPreviewAsync()
    {
        Shop = await GetAsync(new GetPageSettings());
        var email = await SendAsync(new PreviewEmail(Typed, HttpContext.Client().Origin));
        Response.Headers.ContentSecurityPolicy =
            "default-src 'none'; style-src 'unsafe-inline'; img-src http: https:; frame-ancestors 'self'";
        return email.IsRefused
            ? Content(StaffWording.Of(email.Refusal), "text/plain; charset=utf-8")
            : Content(await renderer.RenderHtmlAsync(email.Value, showsSubject: true), "text/html; charset=utf-8");
    }

    private static string? OwnOrNull(string typed, string? standard) => typed is "" || typed == standard ? null : typed;
}
