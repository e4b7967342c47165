using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Application.Imports.Uploads;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

internal sealed class ImportModel : ConsolePage
{
    public ImportView Import { get; private set; } = null!;

    /// <summary>The status words that were given a meaning, and those that need one.</summary>
    public IReadOnlyList<string> StatusWords =>
        [.. Import.Options.Statuses.Select(WordOf).Union(Import.Report?.UnknownStatuses ?? [])];

    /// <summary>The main column of each field, which the form can change.</summary>
    public IEnumerable<MappedColumn> MappedColumns =>
        Import.Report?.Layout?.Columns.Where(column => !column.IsExtra) ?? [];

    private Guid Id => Guid.TryParse(Query("id"), out var id) ? id : Guid.Empty;

    public async Task OnGetAsync()
    {
        Import = await GetAsync(new GetImport(Id));
        Form = FormOf(Import.Options);
        foreach (var column in MappedColumns)
        {
            Form.Values[EnumNames.Of(column.Field)] = column.Header;
        }

        foreach (var (index, word) in StatusWords.Index())
        {
            var given = Import.Options.Statuses.LastOrDefault(status => WordOf(status) == word);
            Form.Values[$"meaning{index}"] = given?[(word.Length + 1)..].Trim();
        }

        if (Import.Report is null)
        {
            Response.Headers["Refresh"] = "1";
        }
    }

    public async Task<IActionResult> OnPostCheckAsync()
    {
        Import = await GetAsync(new GetImport(Id));
        if (Import is { Status: ImportStatus.Done, Options.DryRun: false })
        {
            return Redirect(Links.Import(Id));
        }

        // Another sheet or encoding has other headers.
        var isSameTable = Form["sheet"] == (Import.Options.Sheet ?? "")
            && Form["encoding"] == (Import.Options.Encoding ?? "");
        var columns = Enum.GetValues<ImportField>()
            .Where(field => isSameTable && Form.Values.ContainsKey(EnumNames.Of(field)) && IsChosenByUser(field))
            .Select(field => $"{EnumNames.Of(field)}={Form[EnumNames.Of(field)]}");
        var statuses = StatusWords.Select((word, index) => $"{word}={Form[$"meaning{index}"]}")
            .Where(status => !status.EndsWith('='));
        var queued = await SubmitAsync((ImportOptions options) => new RerunImport(
            Id, options with { Columns = [.. columns], Statuses = [.. statuses], DryRun = true }, Caller.Actor));
        return queued.IsRefused ? Page() : Redirect(Links.Import(Id));
    }

    /// <summary>Runs with the options that were checked, and no others.</summary>
    public async Task<IActionResult> OnPostRunAsync()
    {
        var options = (await GetAsync(new GetImport(Id))).Options;
        if (!options.DryRun)
        {
            return Redirect(Links.Import(Id));
        }

        if (Form["checked"] != ApiJson.Write(options))
        {
            return RedirectWithNotice("The file was checked again meanwhile. Look at it once more.", Links.Import(Id));
        }

        if (Form.Values.ContainsKey("asOf") && Form["asOf"] != (options.AsOf ?? ""))
        {
            var dated = options with { AsOf = Form["asOf"] is "" ? null : Form["asOf"] };
            await GetAsync(new RerunImport(Id, dated, Caller.Actor));
            return RedirectWithNotice("Checked again as of that time. Nothing is imported yet.", Links.Import(Id));
        }

        var queued = await SendAsync(new RerunImport(Id, options with { DryRun = false }, Caller.Actor));
        return queued.Refusal is { Code: not RefusalCode.ImportRunning } refusal
            ? throw new PageRefusedException(refusal)
            : Redirect(Links.Import(Id));
    }

    public async Task<IActionResult> OnPostCancelAsync()
    {
        await GetAsync(new CancelImport(Id));
        return Redirect(Links.Import(Id));
    }

    public async Task<IActionResult> OnGetRejectedAsync() =>
        await DownloadAsync(await GetAsync(new GetRejectedRows(Id)));

    private static string WordOf(string status) => status[..status.LastIndexOf('=')];

    /// <summary>A column left as it was recognised is not the user's choice, unless the report asked for it.</summary>
    private bool IsChosenByUser(ImportField field)
    {
        var shown = MappedColumns.FirstOrDefault(column => column.Field == field)?.Header ?? "";
        return Form[EnumNames.Of(field)] != shown
            || Import.Options.Columns.Any(column => ImportOptions.ParseColumn(column)?.Field == field)
            || Import.Report?.Error?.Contains($"field '{EnumNames.Of(field)}'", StringComparison.Ordinal) is true;
    }
}
