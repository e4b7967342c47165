using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Tenancy;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.StaffRead)]
internal sealed class EditMemberPageModel(EmailQueue emailQueue, TenantFinder tenants, IServiceAddress service)
    : ConsolePage
{
    public bool IsMailOn => emailQueue.IsOn;

    public async Task<Uri> DefaultAddressAsync() => service.OriginOf((await tenants.ByIdAsync(CurrentTenant.Id))!);

    public async Task OnGetAsync() => Form = FormJson.Read(await GetAsync(new GetPageSettings()), Rules.TimeZone);

    public async Task<IActionResult> OnPostAsync()
    {
        Edited = await GetAsync(new GetPageSettings());
        var saved = await SubmitAsync((PageSettings settings) => new PutPageSettings(settings, Caller.Actor));
        return saved.IsRefused ? Page() : RedirectWithNotice("Saved.", Links.To("member-page"));
    }
}
