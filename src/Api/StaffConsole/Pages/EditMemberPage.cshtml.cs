using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Tenancy;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.StaffRead)]
internal sealed class EditMemberPageModel(EmailQueue emailQueue, TenantFinder tenants, IServiceAddress service)
    : ConsolePage
{
    public bool IsMailOn => emailQueue.IsOn;

    public PageSettings Shop { get; private set; } = null!;

    public async Task<Uri> DefaultAddressAsync() => service.OriginOf((await tenants.ByIdAsync(CurrentTenant.Id))!);

    /// <summary>The mails have a page of their own. What this form does not show is saved as it is stored.</summary>
    public async Task OnGetAsync()
    {
        Shop = await GetAsync(new GetPageSettings());
        Form = FormOf(Shop with { Mails = [], MailTexts = [] });
    }

    public async Task<IActionResult> OnPostLogoAsync(IFormFile? logo)
    {
        var image = new byte[Math.Min(logo?.Length ?? 0, Logo.MaxBytes + 1)];
        await using var file = logo?.OpenReadStream() ?? Stream.Null;
        await file.ReadExactlyAsync(image);
        return (await SendAsync(new PutLogo(image, Caller.Actor))).IsRefused
            ? RedirectWithAlert("The logo must be a PNG or JPEG image of up to 1 MB.", Links.To("member-page"))
            : RedirectWithNotice("Saved.", Links.To("member-page"));
    }

    public async Task<IActionResult> OnPostRemoveLogoAsync()
    {
        await GetAsync(new PutLogo(null, Caller.Actor));
        return RedirectWithNotice("Removed.", Links.To("member-page"));
    }

    public async Task<IActionResult> OnPostAsync()
    {
        Edited = Shop = await GetAsync(new GetPageSettings());
        var saved = await SubmitAsync((PageSettings settings) => new PutPageSettings(settings, Caller.Actor));
        return saved.IsRefused ? Page() : RedirectWithNotice("Saved.", Links.To("member-page"));
    }
}
