using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

internal sealed partial class StartOverModel(ILogger<StartOverModel> logger) : ConsolePage
{
    public TenantContents Contents { get; private set; } = null!;

    public async Task OnGetAsync() => Contents = await GetAsync(new GetTenantContents());

    public async Task<IActionResult> OnPostAsync()
    {
        var reset = ShowIfRefused(await ResetAsync());
        if (reset.IsRefused)
        {
            await OnGetAsync();
            return Page();
        }

        return RedirectWithNotice(
            $"All members and books are removed. The backup is {reset.Value.Backup}", Links.To(""));
    }

    private async Task<Result<TenantBackup>> ResetAsync()
    {
        if (!Form["confirmation"].Equals(CurrentTenant.Id.Value, StringComparison.OrdinalIgnoreCase))
        {
            return Refusal.Invalid("confirmation", $"must be {CurrentTenant.Id}");
        }

        try
        {
            // A large backup can outlast the time-out of a browser or proxy, which must not cancel the reset.
            return await Service<ISender>().Send(new ResetTenant(Caller.Actor), CancellationToken.None);
        }
        catch (UnavailableException fault)
        {
            LogFailure(CurrentTenant.Id.Value, fault.GetBaseException().Message);
            throw;
        }
    }

    [LoggerMessage(LogLevel.Error, "The tenant {Tenant} could not start over: {Cause}")]
    private partial void LogFailure(string tenant, string cause);
}
