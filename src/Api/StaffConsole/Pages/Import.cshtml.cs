using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Application.Imports.Uploads;
using Microsoft.AspNetCore.Mvc;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

internal sealed class ImportModel : ConsolePage
{
    public ImportView Import { get; private set; } = null!;

    /// <summary>The status words that were given a meaning, and those that need one.</summary>
    public IReadOnlyList<string> Words =>
        [.. Import.Options.Statuses.Select(WordOf).Union(Import.Report?.UnknownStatuses ?? [])];

    /// <summary>The one column of each field that the form can choose.</summary>
    public IEnumerable<MappedColumn> Chosen => Import.Report?.Layout?.Columns.Where(column => !column.IsExtra) ?? [];

    private Guid Id => Guid.TryParse(Query("id"), out var id) ? id : Guid.Empty;

    public async Task OnGetAsync()
    {
        Import = await GetAsync(new GetImport(Id));
        Form = FormJson.Read(Import.Options, Rules.TimeZone);
        foreach (var column in Chosen)
        {
            Form.Values[EnumNames.Of(column.Field)] = column.Header;
        }

        foreach (var (index, word) in Words.Index())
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
            return Redirect(Links.To("import", ("id", Id)));
        }

        // Another sheet or encoding has other headers.
        var isSameTable = Form["sheet"] == (Import.Options.Sheet ?? "")
            && Form["encoding"] == (Import.Options.Encoding ?? "");
        var columns = Enum.GetValues<ImportField>()
            .Where(field => isSameTable && Form.Values.ContainsKey(EnumNames.Of(field)) && IsAnswered(field))
            .Select(field => $"{EnumNames.Of(field)}={Form[EnumNames.Of(field)]}");
        var statuses = Words.Select((word, index) => $"{word}={Form[$"meaning{index}"]}")
            .Where(status => !status.EndsWith('='));
        var queued = await SubmitAsync((ImportOptions options) => new RerunImport(
            Id, options with { Columns = [.. columns], Statuses = [.. statuses], DryRun = true }, Caller.Actor));
        return queued.IsRefused ? Page() : Redirect(Links.To("import", ("id", Id)));
    }

    /// <summary>Runs with the options that were checked, and no others.</summary>
    public async Task<IActionResult> OnPostRunAsync()
    {
        var options = (await GetAsync(new GetImport(Id))).Options;
        if (options.DryRun && Form["checked"] != ApiJson.Write(options))
        {
            return Done(
                "The file was checked again meanwhile. Look at it once more.", Links.To("import", ("id", Id)));
        }

        if (options.DryRun && Form.Values.ContainsKey("asOf") && Form["asOf"] != (options.AsOf ?? ""))
        {
            var dated = options with { AsOf = Form["asOf"] is "" ? null : Form["asOf"] };
            await GetAsync(new RerunImport(Id, dated, Caller.Actor));
            return Done(
                "Checked again as of that time. Nothing is imported yet.", Links.To("import", ("id", Id)));
        }

        if (options.DryRun
            && await SendAsync(new RerunImport(Id, options with { DryRun = false }, Caller.Actor))
                is { Refusal: { Code: not RefusalCode.ImportRunning } refusal })
        {
            throw new PageRefusedException(refusal);
        }

        return Redirect(Links.To("import", ("id", Id)));
    }

    public async Task<IActionResult> OnPostCancelAsync()
    {
        await GetAsync(new CancelImport(Id));
        return Redirect(Links.To("import", ("id", Id)));
    }

    public async Task<IActionResult> OnGetRejectedAsync() =>
        await DownloadAsync(await GetAsync(new GetRejectedRows(Id)));

    private static string WordOf(string status) => status[..status.LastIndexOf('=')];

    /// <summary>A field that was left as it was recognised is no answer, unless the report asked about it.</summary>
    private bool IsAnswered(ImportField field)
    {
        var shown = Chosen.FirstOrDefault(column => column.Field == field)?.Header ?? "";
        return Form[EnumNames.Of(field)] != shown
            || Import.Options.Columns.Any(column => ImportOptions.ParseColumn(column)?.Field == field)
            || Import.Report?.Error?.Contains($"field '{EnumNames.Of(field)}'", StringComparison.Ordinal) is true;
    }
}
