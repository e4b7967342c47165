using LoyaltyPoints.Application.Keys;
using LoyaltyPoints.Application.Requests;
using Microsoft.AspNetCore.Mvc;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

internal sealed class KeysModel : ConsolePage
{
    public Page<KeyView> Keys { get; private set; } = null!;

    public string? Secret { get; private set; }

    public async Task OnGetAsync() => Keys = await GetAsync(new ListKeys(Newest(100)));

    public async Task OnPostAsync()
    {
        if (await SubmitAsync((CreateKey command) => command with { Actor = Caller.Actor })
            is { IsRefused: false } made)
        {
            (Secret, Form) = (made.Value.ApiKey, new FormView([]));
        }

        await OnGetAsync();
    }

    public async Task<IActionResult> OnPostRevokeAsync()
    {
        await GetAsync(new RevokeKey(Query("id") ?? "", Caller.Actor));
        return Done("The key is revoked.", Links.To("keys"));
    }
}
