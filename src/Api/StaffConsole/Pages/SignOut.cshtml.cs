using LoyaltyPoints.Domain.Keys;
using Microsoft.AspNetCore.Mvc;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Needs(Scope.Read, Scope.Read)]
internal sealed class SignOutModel : ConsolePage
{
    public async Task<IActionResult> OnPostAsync()
    {
        await Sessions.SignOutAsync(HttpContext);
        return Done("You are signed out.", Links.To("sign-in"));
    }
}
