namespace LoyaltyPoints.Api.StaffConsole.Pages;

/// <summary>All the books. Members' ids are often their emails, so the ledger too needs the right to export.</summary>
[Authorize(Policies.StaffExport)]
internal sealed class ExportModel : ConsolePage
{
    public async Task<IActionResult> OnGetAsync()
    {
        await Response.ExportAsync(null, TableFormat.Csv);
        return new EmptyResult();
    }
}
