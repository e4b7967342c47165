using LoyaltyPoints.Domain.Keys;
using Microsoft.AspNetCore.Mvc;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Needs(Scope.Read, Scope.Read)]
internal sealed class SignOutModel(Sessions sessions) : ConsolePage
{
    public async Task<IActionResult> OnPostAsync()
    {
        await sessions.SignOutAsync(HttpContext);
        return Done("You are signed out.", Links.To("sign-in"));
    }
}
