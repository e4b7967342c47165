using LoyaltyPoints.Api.Http;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Domain.Programs;
using Microsoft.AspNetCore.Mvc;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

internal sealed class EditProgramModel(RateLimits limits) : ConsolePage
{
    public string? Example { get; private set; }

    public WhatIfResult? Compared { get; private set; }

    public void OnGet() => Form = FormJson.Read(Rules with { EffectiveFrom = null }, Rules.TimeZone);

    public Task OnPostAsync() => PreviewAsync();

    /// <summary>Rules that were edited after their preview get another, and are not saved unseen.</summary>
    public async Task<IActionResult> OnPostSaveAsync()
    {
        if (Form["previewed"] != Signature())
        {
            return await PreviewAsync();
        }

        var saved = await SubmitAsync((ProgramRules draft) => new PutProgram(draft, Caller.Actor));
        return saved.IsRefused ? Page() : Done($"Version {saved.Value.Version} is saved.", Links.To("program"));
    }

    private async Task<IActionResult> PreviewAsync()
    {
        Form.Values["previewed"] = Signature();
        if (await SubmitAsync((ProgramRules draft) => new WorkExample(draft)) is { IsRefused: false } example)
        {
            using var turn = await limits.WaitForScanTurnAsync(HttpContext.RequestAborted);
            (Example, Compared) =
                (example.Value, Required(await SubmitAsync((ProgramRules draft) => new WhatIf(draft))));
        }

        return Page();
    }

    /// <summary>Drops the fields that the chosen kind of expiry hides, and gives a digest of the rest.</summary>
    private string Signature()
    {
        string[] shown = Form["expiry.kind"] switch
        {
            "rolling" or "inactivity" => ["days", "months"],
            "calendar" => ["month", "day", "yearsAfter"],
            _ => [],
        };
        foreach (var hidden in ((string[])["days", "months", "month", "day", "yearsAfter"]).Except(shown))
        {
            Form.Values.Remove($"expiry.{hidden}");
        }

        return Convert.ToHexString(Digest.Of(FormJson.Write(Form, typeof(ProgramRules), Rules.TimeZone)));
    }
}
