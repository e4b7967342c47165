using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.StaffRead)]
internal sealed class AuditModel : ConsolePage
{
    public Page<AuditView> Records { get; private set; } = null!;

    public IReadOnlyList<Location> Locations { get; private set; } = [];

    public IEnumerable<(string Value, string Text)> People { get; private set; } = [];

    public async Task OnGetAsync()
    {
        Locations = await LocationsAsync();
        People = await PeopleAsync();
        var member = ParseFilter("member", MemberId.Parse, MemberId.Rule);
        var from = ParseFilter("from", CalendarDays.Parse, CalendarDays.Rule);
        var through = ParseFilter("through", CalendarDays.Parse, CalendarDays.Rule);
        var filter = new AuditFilter(Query("action"), Query("actor"), EndOf(from?.AddDays(-1)), EndOf(through))
        {
            Location = Query("location"),
        };
        var found = ShowIfRefused(Form.Refusal ?? await SendAsync(new ListAudit(member, filter, NewestFromCursor(50))));
        Records = found.IsRefused ? new([], null) : found.Value;
    }

    /// <summary>Each name once. An actor that a link gave stays chosen, under its name.</summary>
    private async Task<IEnumerable<(string Value, string Text)>> PeopleAsync()
    {
        var actors = await GetAsync(new ListActors());
        var chosen = Form["actor"];
        var linked = (Value: chosen, Text: actors.Find(one => one.Actor == chosen)?.Name ?? chosen);
        return actors.Select(one => (Value: one.Name, Text: one.Name))
            .Prepend(linked)
            .Where(option => option.Value != "")
            .DistinctBy(option => option.Text, StringComparer.OrdinalIgnoreCase)
            .OrderBy(option => option.Text, StringComparer.OrdinalIgnoreCase)
            .Prepend(("", "Anyone"));
    }

    private DateTimeOffset? EndOf(DateOnly? day) => day is null ? null : Rules.TimeZone.EndOf(day.Value);
}
