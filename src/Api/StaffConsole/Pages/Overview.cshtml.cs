using System.Globalization;
using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Application.Reporting.Unusual;
using LoyaltyPoints.Application.Tenancy.Templates;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.StaffRead)]
internal sealed class OverviewModel(TimeProvider clock) : ConsolePage
{
    public Summary Totals { get; private set; } = null!;

    public BarChart Activity { get; private set; } = null!;

    public BarChart Expiry { get; private set; } = null!;

    public TierMix Tiers { get; private set; } = null!;

    public IReadOnlyList<AuditView> Recent { get; private set; } = [];

    public IReadOnlyList<Location> Locations { get; private set; } = [];

    public UnusualActivity Unusual { get; private set; } = null!;

    public bool OffersTemplates { get; private set; }

    /// <summary>Whether the chosen country has several time zones.</summary>
    public bool AsksForZone { get; private set; }

    public IEnumerable<(string Value, string Text)> Languages =>
        Service<Translations>().Languages.Select(tag => (tag, Service<Translations>().NameOf(tag)));

    public async Task<IActionResult> OnPostAsync()
    {
        if (!await GetAsync(new CanApplyTemplate()))
        {
            return RedirectWithAlert(ApplyTemplate.AlreadySetUp.Detail, Links.To("program"));
        }

        // The country may have been changed since its zones were offered.
        var country = Form["country"];
        var only = CountryZones.OnlyZoneOf(country, clock.Now());
        AsksForZone = only is null && country.Length > 0;
        var isOffered = CountryZones.OptionsFor(country).Any(option => option.Value == Form["timeZone"]);
        Form.Values["timeZone"] = only?.ToString() ?? (!AsksForZone ? "UTC" : isOffered ? Form["timeZone"] : "");
        if (AsksForZone && !isOffered)
        {
            Form.Focus = "timeZone";
        }
        else if (await SubmitAsync((ApplyTemplate form) => form with { Actor = Caller.Actor }) is { IsRefused: false })
        {
            return RedirectWithNotice("Your program is ready. You can change any part of it.", Links.To("program"));
        }

        await OnGetAsync();
        return Page();
    }

    public async Task OnGetAsync()
    {
        var today = Rules.TimeZone.Day(clock.Now());
        var month = today.AddDays(1 - today.Day);

        // The first report posts any expiries that are due, so it runs alone. The others can then overlap.
        var past = await GetAsync(new GetRollForward(Period.Month, month.AddMonths(-11)));
        var coming = GetAsync(new GetComingExpiry(Period.Month));
        Totals = await GetAsync(new GetSummary());
        OffersTemplates =
            Totals.Earned == 0 && Caller.May(KeyScope.Admin) && await GetAsync(new CanApplyTemplate());
        Tiers = await GetAsync(new GetTiers());
        Unusual = await GetAsync(new GetUnusualActivity(Limit: 4));
        Recent = (await GetAsync(new ListAudit(null, new AuditFilter(), NewestFromCursor(6)))).Items;
        Locations = await LocationsAsync();

        var expiring = (await coming).Items.ToDictionary(row => row.Period, row => row.Points);
        var months = Enumerable.Range(0, 12)
            .Select(ahead => month.AddMonths(ahead).ToString("yyyy-MM", CultureInfo.InvariantCulture));
        Expiry = new BarChart(
            "Points that expire in each month",
            ["Expiring"],
            [.. months.Select(name => (name, new[] { expiring.GetValueOrDefault(name) }))]);
        Activity = new BarChart(
            "Points earned, redeemed and expired in each month",
            ["Earned", "Redeemed", "Expired"],
            [.. past.Items.Select(row => (row.Period, new[] { row.Earned, row.Redeemed, row.Expired }))]);
    }
}
