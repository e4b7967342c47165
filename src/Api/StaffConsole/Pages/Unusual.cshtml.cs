using LoyaltyPoints.Application.Reporting.Unusual;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.StaffRead)]
internal sealed class UnusualModel : ConsolePage
{
    public UnusualActivity Activity { get; private set; } = null!;

    public bool IsMailOn => Service<EmailQueue>().IsOn;

    public async Task OnGetAsync() => Activity = await GetAsync(new GetUnusualActivity());

    public async Task<IActionResult> OnPostDismissAsync(int? count)
    {
        var back = Links.To(Query("back") == "overview" ? "" : "unusual");
        var dismissed = await SendAsync(new DismissFinding(Query("id") ?? "", Caller.Actor) { SeenCount = count });
        return dismissed.IsRefused
            ? RedirectWithAlert(StaffWording.Of(dismissed.Refusal), back)
            : RedirectWithNotice("Dismissed. It comes back if it grows worse.", back);
    }
}
