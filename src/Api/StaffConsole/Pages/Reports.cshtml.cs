using LoyaltyPoints.Application.Reporting;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.StaffRead)]
internal sealed class ReportsModel : ConsolePage
{
    public const int MaxRows = 62;

    public IReadOnlyList<RollForwardRow> Past { get; private set; } = [];

    public IReadOnlyList<LiabilityRow> Owed { get; private set; } = [];

    public ComingExpiry Coming { get; private set; } = null!;

    public TierMix Tiers { get; private set; } = null!;

    /// <summary>Null for a shop with no locations, which need not wait for a scan of the ledger.</summary>
    public LocationReport? ByLocation { get; private set; }

    public StampReport Stamps { get; private set; } = null!;

    private Period By => EnumNames.Parse<Period>(Form["by"]) ?? Period.Month;

    public async Task OnGetAsync()
    {
        var past = ShowIfRefused(await RollForwardAsync());
        Past = past.IsRefused ? [] : past.Value.Items;
        Owed = past.IsRefused ? [] : ValueOrThrow(await LiabilityAsync()).Items;
        Coming = await GetAsync(new GetComingExpiry(By));
        Tiers = await GetAsync(new GetTiers());
        Stamps = await GetAsync(new GetStampReport());
        if (Form.Refusal is null && await LocationsAsync() is not [])
        {
            ByLocation = await LocationReportAsync();
        }
    }

    public async Task<IActionResult> OnGetRollForwardAsync() =>
        await DownloadAsync(ValueOrThrow(await RollForwardAsync()));

    public async Task<IActionResult> OnGetLiabilityAsync() => await DownloadAsync(ValueOrThrow(await LiabilityAsync()));

    public async Task<IActionResult> OnGetExpiryAsync() => await DownloadAsync(await GetAsync(new GetComingExpiry(By)));

    public async Task<IActionResult> OnGetTiersAsync() => await DownloadAsync(await GetAsync(new GetTiers()));

    public async Task<IActionResult> OnGetLocationsAsync() => await DownloadAsync(await LocationReportAsync());

    private async Task<LocationReport> LocationReportAsync()
    {
        var query = new GetLocationReport(
            ParseFilter("from", CalendarDays.Parse, CalendarDays.Rule),
            ParseFilter("through", CalendarDays.Parse, CalendarDays.Rule));
        return ValueOrThrow(Form.Refusal ?? await SendAsync(query));
    }

    private Task<Result<RollForward>> RollForwardAsync() =>
        ForPeriodsAsync((from, through) => new GetRollForward(By, from, through));

    private Task<Result<LiabilityReport>> LiabilityAsync() =>
        ForPeriodsAsync((from, through) => new GetLiability(By, from, through));

    private async Task<Result<T>> ForPeriodsAsync<T>(Func<DateOnly?, DateOnly?, IRequest<Result<T>>> report)
        where T : notnull
    {
        var query = report(
            ParseFilter("from", CalendarDays.Parse, CalendarDays.Rule),
            ParseFilter("through", CalendarDays.Parse, CalendarDays.Rule));
        return Form.Refusal ?? await SendAsync(query);
    }
}
