using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Application.Identity.Staff;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.StaffManage)]
internal sealed class StaffModel(EmailQueue email) : ConsolePage
{
    public const string RolesHint =
        "A clerk works the till. A manager also looks after members, and runs the clerks and tills of their locations. "
        + "An accountant only reads. An owner does everything.";

    public List<StaffView> People { get; private set; } = [];

    public List<Location> Locations { get; private set; } = [];

    public string? EditedId => Query("id");

    public async Task<IActionResult> OnGetAsync()
    {
        await LoadAsync();
        var shown = new PutStaff { Role = StaffRole.Clerk, Locations = Caller.Person?.Staff.Locations };
        if (EditedId is not null)
        {
            var person = People.Find(one => one.Id == EditedId) ?? throw new PageRefusedException(NoSuchPage);
            shown = new PutStaff
            {
                Name = person.Name,
                Email = person.Email,
                Role = person.Role,
                Locations = person.Locations,
                MayExport = person.MayExport,
                DailyLimit = person.DailyLimit,
            };
        }

        Form = FormOf(shown with { DailyLimit = shown.DailyLimit ?? new(500) });
        return Page();
    }

    public async Task<IActionResult> OnPostAsync()
    {
        var saved = await SubmitAsync((PutStaff person) => person with
        {
            Id = EditedId,
            Locations = [.. Form.LinesOf("locations")],
            Actor = Caller.Actor,
        });
        if (saved.IsRefused)
        {
            await LoadAsync();
            return Page();
        }

        return saved.Value.HasSignedUp
            ? RedirectWithNotice("Saved.", Links.To("staff"))
            : await ShowLinkAsync(saved.Value.Id);
    }

    public Task<IActionResult> OnPostLinkAsync() => ShowLinkAsync(EditedId ?? "");

    public async Task<IActionResult> OnPostRemoveAsync()
    {
        await GetAsync(new RemoveStaff(EditedId ?? "", Erases: false, Caller.Actor));
        return RedirectWithNotice(
            "Removed, and signed out everywhere. Accounts, tills and keys that they made stay.", Links.To("staff"));
    }

    public async Task<IActionResult> OnPostEraseAsync()
    {
        await GetAsync(new RemoveStaff(EditedId ?? "", Erases: true, Caller.Actor));
        return RedirectWithNotice("The name is erased.", Links.To("staff"));
    }

    private async Task<IActionResult> ShowLinkAsync(string id)
    {
        var link = await GetAsync(new CreateStaffLink(id, Caller.Actor));
        if (link.Path is null)
        {
            return RedirectWithNotice("A link is on its way to them by mail.", Links.To("staff"));
        }

        return RedirectWithNotice(
            (email.IsOn ? "A link is on its way by mail. You can also hand them this one." : "Hand them this link.")
                + $" With it they choose a password or a passkey, once, until {Format.Time(link.ExpiresAt)}:",
            Links.To("staff"),
            HttpContext.Origin() + link.Path);
    }

    private async Task LoadAsync()
    {
        People = await GetAsync(new ListStaff(Caller.Actor));
        Locations = (await GetAsync(new ListTills(Caller.Actor))).ConvertAll(one => one.Location);
    }
}
