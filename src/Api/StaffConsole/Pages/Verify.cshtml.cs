using LoyaltyPoints.Application.Reporting;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

internal sealed class VerifyModel(CostlyRequestLimiter limits) : ConsolePage
{
    public Verification? Found { get; private set; }

    public IActionResult OnGet() => Page();

    public async Task OnPostAsync()
    {
        using var turn = await limits.WaitForScanTurnAsync(HttpContext.RequestAborted);
        Found = await GetAsync(new VerifyLedger());
    }
}
