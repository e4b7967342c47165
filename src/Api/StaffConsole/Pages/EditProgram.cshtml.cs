using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

internal sealed class EditProgramModel(CostlyRequestLimiter limits) : ConsolePage
{
    /// <summary>The API has defaults for these, but clearing a field does not mean "use USD" or "use UTC".</summary>
    private static readonly string[] RequiredFields = ["earn.points", "earn.per", "currency", "pointValue", "timeZone"];

    /// <summary>For each list, a row's first field and the field by which its rows are counted.</summary>
    private static readonly Dictionary<string, (string First, string Counted)> Lists = new()
    {
        ["earn.items"] = ("skus", "multiplier"),
        ["tiers.levels"] = ("name", "name"),
    };

    public string? Example { get; private set; }

    public QuoteView? Cart { get; private set; }

    public WhatIfResult? Compared { get; private set; }

    public List<string> Cautions { get; } = [];

    /// <summary>The form starts on the first: a choice is for one change, and must not pass to the next.</summary>
    public static IEnumerable<(string, string)> ReachOptions =>
    [
        ("", "Get a new rule if it is longer"),
        ("extend", "Get this rule if longer, new or not"),
        ("keep", "Keep their present expiry"),
        ("apply", "Start afresh under this rule"),
    ];

    private ProgramRules InForce => Rules with
    {
        Version = 0,
        EffectiveFrom = null,
        BackdatedAt = null,
        SupersededBy = null,
        ReplacesScheduled = null,
        ExistingPoints = null,
    };

    public void OnGet() => Form = FormOf(
        InForce with { Earn = Rules.Earn with { On = RuleDescriptions.KindsThatEarn(Rules.Earn) } });

    public Task OnPostAsync() => PreviewAsync();

    public void OnPostAdd(string? list)
    {
        var (first, counted) = Lists.TryGetValue(list ?? "", out var fields)
            ? fields
            : throw new PageRefusedException(NoSuchPage);
        var row = $"{list}[{Form.CountRows(list!, counted)}]";
        Form.Values[$"{row}.{counted}"] = "";
        Form.Focus = $"{row}.{first}";
    }

    public void OnPostRemove(string? list, int row)
    {
        var prefix = $"{list}[{row}].";
        foreach (var field in Form.Values.Keys.Where(key => key.StartsWith(prefix, StringComparison.Ordinal)).ToList())
        {
            Form.Values.Remove(field);
        }

        // This closes the gap.
        FormAsJson<ProgramRules>();
    }

    /// <summary>Rules that were edited after their preview are previewed again, and not saved.</summary>
    public async Task<IActionResult> OnPostSaveAsync()
    {
        if (Form["previewed"] != NormaliseAndHashForm() || ValidateForm() is not null)
        {
            Cautions.Add("Nothing is saved yet: the rules are not those of the last preview. Check this one.");
            return await PreviewAsync();
        }

        if (ReadDraft() is { IsRefused: false } sent && ApiJson.Write(sent.Value) == ApiJson.Write(InForce))
        {
            return RedirectWithNotice("These rules are already in force.", Links.To("program"));
        }

        var saved = await SubmitAsync((ProgramRules draft) => new PutProgram(draft, Caller.Actor));
        return saved.IsRefused
            ? Page()
            : RedirectWithNotice($"Version {saved.Value.Version} is saved.", Links.To("program"));
    }

    private async Task<IActionResult> PreviewAsync()
    {
        Form.Values["previewed"] = NormaliseAndHashForm();
        if (ValidateForm() is { } refusal)
        {
            ShowIfRefused<string>(refusal);
        }
        else if (await SubmitAsync((ProgramRules draft) => new PreviewEarning(draft)) is { IsRefused: false } example)
        {
            using var turn = await limits.WaitForScanTurnAsync(HttpContext.RequestAborted);
            Example = example.Value;
            var draft = ValueOrThrow(ReadDraft());
            Cart = await SendAsync(new PreviewCartEarning(draft)) is { IsRefused: false } cart ? cart.Value : null;
            Compared = await GetAsync(new WhatIf(draft));
            await AddCautionsAsync(Compared.Draft.Totals.Currency);
        }

        return Page();
    }

    private Result<ProgramRules> ReadDraft() =>
        Service<RequestReader>().Read(FormAsJson<ProgramRules>(), (ProgramRules draft) => draft);

    /// <summary>Refuses input that the API would accept, but that the user is unlikely to mean.</summary>
    private Refusal? ValidateForm()
    {
        if (RequiredFields.Where(field => Form[field].Length == 0).ToList() is [_, ..] blank)
        {
            return Refusal.Invalid(blank.ConvertAll(field => new FieldProblem(field, "is required")));
        }

        if (Form["earn.on"].Length == 0)
        {
            return new(RefusalCode.InvalidRequest, "Tick at least one kind of line that earns, or no order would.");
        }

        const string Conflict = "The item rules were changed elsewhere since you opened this form, and saving would "
            + "undo that. Cancel, and start again from the rules as they are now.";
        return FormJson.HasConflict(Form, InForce, Rules.TimeZone, "earn", "items")
            ? new(RefusalCode.InvalidRequest, Conflict)
            : null;
    }

    private async Task AddCautionsAsync(string currency)
    {
        var now = Service<TimeProvider>().Now();
        var start = FormJson.ParseTime(Form["effectiveFrom"], Rules.TimeZone) ?? now;
        if (start < now && Compared!.Actual.Totals.Members > 0)
        {
            Cautions.Add(
                "This start is in the past. Purchases that arrive late will earn by it, but recorded entries and the "
                + "value of past periods stay as they are.");
        }

        var versions = (await GetAsync(new ListProgramVersions(PageRequest.Longest))).Items;
        Cautions.AddRange(versions.Where(version => version.EffectiveFrom > start).Select(later =>
            $"From {Format.Time(later.EffectiveFrom!.Value)}, version {later.Version} takes over from these rules."));
        if (currency != Rules.Currency && Compared!.Actual.Totals.Outstanding != 0)
        {
            Cautions.Add($"Nothing is converted: the points that members have will be valued in {currency}.");
        }
    }

    /// <summary>Drops the fields that other choices make irrelevant, and hashes the rest.</summary>
    private string NormaliseAndHashForm()
    {
        string[] relevant = Form["expiry.kind"] switch
        {
            "rolling" or "inactivity" => ["days", "months"],
            "calendar" => ["month", "day", "yearsAfter"],
            _ => [],
        };
        foreach (var hidden in ((string[])["days", "months", "month", "day", "yearsAfter"]).Except(relevant))
        {
            Form.Values.Remove($"expiry.{hidden}");
        }

        if (Form["earn.cap.points"].Length == 0)
        {
            Form.Values.Remove("earn.cap.per");
        }

        Edited = InForce;
        return Convert.ToHexString(Digest.Of(FormAsJson<ProgramRules>()));
    }
}
