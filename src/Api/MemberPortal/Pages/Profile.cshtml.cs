using System.Text.Json;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Privacy;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Api.MemberPortal.Pages;

internal sealed class ProfileModel(EmailQueue emailQueue) : PortalPage
{
    private static readonly JsonSerializerOptions Readable = new(ApiJson.Options) { WriteIndented = true };

    public OwnAccount Account { get; private set; } = null!;

    public bool MayChangeEmail => emailQueue.IsOn && Account.Proven;

    public async Task<IActionResult> OnGetAsync() => await LoadAsync() ? Page() : Challenge(Schemes.MemberCookie);

    public async Task<IActionResult> OnPostAsync()
    {
        if (!await LoadAsync())
        {
            return Challenge(Schemes.MemberCookie);
        }

        if (!TryReadBirthday(out var birthday))
        {
            return Refuse(RefusalCode.InvalidRequest, Texts["Invalid.Day"]);
        }

        var update = new UpdateOwnProfile
        {
            Session = Session,
            Cleared = ["name", "language"],
            PageLanguage = Texts.Language,
            Name = Posted("name"),
            Email = Posted("email"),
            Birthday = birthday,
            Language = Posted("language"),
            Marketing = Posted("marketing") is { } answer ? answer == "true" : null,
        };
        var isNewEmail = update.Email?.Equals(Account.Profile.Email, StringComparison.OrdinalIgnoreCase) is false;
        return (await SendAsync(update)).Refusal is { } refusal
            ? Refuse(refusal)
            : Redirect(isNewEmail ? "/me?news=mailed" : "/me?news=saved");
    }

    public async Task<IActionResult> OnPostDownloadAsync()
    {
        var data = await SendAsync(new ExportOwnData(Session, Client));
        if (data.IsRefused)
        {
            return Challenge(Schemes.MemberCookie);
        }

        Response.Headers.ContentDisposition = "attachment; filename=\"my-data.json\"";
        await Response.WriteAsJsonAsync(data.Value, Readable, HttpContext.RequestAborted);
        return new EmptyResult();
    }

    public async Task<IActionResult> OnPostCloseAsync()
    {
        if ((await SendAsync(new CloseOwnAccount(Session))).Refusal is { } refusal)
        {
            return Redirect($"/me?news={EnumNames.Of(refusal.Code)}");
        }

        Browser.SetCookie(KeySecret.Random());
        return Redirect($"/me/sign-in?news=closed&language={Texts.Language}");
    }

    private async Task<bool> LoadAsync()
    {
        var account = await SendAsync(new GetOwnAccount(Session, Client));
        Account = account.IsRefused ? null! : account.Value;
        return !account.IsRefused;
    }
}
