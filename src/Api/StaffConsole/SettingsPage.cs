namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>A list of one kind of setting, beside a form that adds one or, given an id, changes it.</summary>
internal abstract class SettingsPage<T>(string page) : ConsolePage
    where T : notnull
{
    public Page<T> Settings { get; private set; } = null!;

    public string? EditedId => Query("id");

    public async Task<IActionResult> OnGetAsync()
    {
        if (EditedId is not null)
        {
            Form = FormOf(await GetAsync(Get(EditedId)));
        }

        return await ShowAsync();
    }

    public async Task<IActionResult> OnPostAsync()
    {
        var id = EditedId ?? Form["id"];
        Edited = EditedId is null ? null : await GetAsync(Get(id));
        var isTaken = EditedId is null && PlainText.IsLabel(id, int.MaxValue) && !(await SendAsync(Get(id))).IsRefused;
        var saved = isTaken ? ShowIfRefused<T>(Refusal.Invalid("id", "is already in use")) : await SaveAsync(id);
        return saved.IsRefused ? await ShowAsync() : Saved(saved.Value);
    }

    public async Task<IActionResult> OnPostDeleteAsync() =>
        (await SendAsync(Delete(EditedId ?? ""))).Refusal is { } refusal
            ? RedirectWithAlert(StaffWording.Of(refusal), Links.To(page))
            : RedirectWithNotice("Removed.", Links.To(page));

    protected abstract IRequest<Result<Page<T>>> List(PageRequest request);

    protected abstract IRequest<Result<T>> Get(string id);

    protected abstract IRequest<Result<Unit>> Delete(string id);

    protected abstract Task<Result<T>> SaveAsync(string id);

    protected virtual IActionResult Saved(T saved) => RedirectWithNotice("Saved.", Links.To(page));

    protected virtual async Task<IActionResult> ShowAsync()
    {
        Settings = await GetAsync(List(NewestFromCursor(100)));
        return Page();
    }
}
