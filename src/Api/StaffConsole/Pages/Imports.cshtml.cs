using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Application.Imports.Uploads;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[RequestSizeLimit(ITableReader.MaxBytes + (1 << 20))]
[RequestFormLimits(MultipartBodyLengthLimit = ITableReader.MaxBytes)]
internal sealed class ImportsModel : ConsolePage
{
    public Page<ImportView> Imports { get; private set; } = null!;

    public async Task OnGetAsync() => Imports = await GetAsync(new ListImports(NewestFromCursor()));

    public async Task<IActionResult> OnPostAsync()
    {
        var file = Request.HasFormContentType ? Request.Form.Files["file"] : null;
        await using var content = file?.OpenReadStream() ?? Stream.Null;
        var upload = ShowIfRefused(file is { Length: > 0 }
            ? await SendAsync(new UploadImport(content, new ImportOptions { DryRun = true }, Caller.Actor))
            : Refusal.Invalid("file", "must be chosen, and not be empty"));
        if (upload.IsRefused)
        {
            await OnGetAsync();
            return Page();
        }

        return Redirect(Links.Import(upload.Value.Id));
    }
}
