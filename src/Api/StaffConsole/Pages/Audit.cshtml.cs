using LoyaltyPoints.Application.Reporting;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.StaffRead)]
internal sealed class AuditModel : ConsolePage
{
    public Page<AuditView> Records { get; private set; } = null!;

    public async Task OnGetAsync()
    {
        var member = ParseFilter("member", MemberId.Parse, MemberId.Rule);
        var from = ParseFilter("from", CalendarDays.Parse, CalendarDays.Rule);
        var through = ParseFilter("through", CalendarDays.Parse, CalendarDays.Rule);
        var filter = new AuditFilter(Query("action"), Query("actor"), EndOf(from?.AddDays(-1)), EndOf(through));
        var found = ShowIfRefused(Form.Refusal ?? await SendAsync(new ListAudit(member, filter, NewestFromCursor(50))));
        Records = found.IsRefused ? new([], null) : found.Value;
    }

    private DateTimeOffset? EndOf(DateOnly? day) => day is null ? null : Rules.TimeZone.EndOf(day.Value);
}
