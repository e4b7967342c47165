using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Domain.Members;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.WebUtilities;

namespace LoyaltyPoints.Api.MemberPortal;

/// <summary>The base of the member portal's pages.</summary>
[IgnoreAntiforgeryToken, ValidateFormToken]
internal abstract class PortalPage : PageModel
{
    public BrowserSession Browser => HttpContext.Features.GetRequiredFeature<BrowserSession>();

    public Localizer Texts { get; private set; } = null!;

    public ClientInfo Client => field ??= HttpContext.Client();

    /// <summary>Only on a page that needs a signed-in member.</summary>
    public MemberSession Session => User.GetMemberSession()!;

    /// <summary>The code of the notice that a redirect asked for.</summary>
    public string Notice => Request.Query["news"].ToString();

    /// <summary>Why the form was refused, as a sentence.</summary>
    public string? Problem { get; private set; }

    public override async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        Texts = (await SendAsync(new GetLocalizer(Client, User.GetMemberSession()))).Value;
        HttpContext.Features.Set(Texts);
        if (context.HandlerMethod is null)
        {
            context.Result = NotFound();
            return;
        }

        await next();
    }

    /// <summary>Keeps a language that the reader picked for the pages that need no sign-in.</summary>
    public string WithLanguage(string url) => Request.Query["language"] is [{ } language]
        ? QueryHelpers.AddQueryString(url, "language", language)
        : url;

    /// <summary>What was posted in a field, trimmed. Null if it is blank.</summary>
    public string? Posted(string name) =>
        Request.HasFormContentType && Request.Form[name].ToString().Trim() is [_, ..] value ? value : null;

    /// <summary>The day and the month of the partial view <c>_Birthday</c>.</summary>
    protected bool TryReadBirthday(out Birthday? birthday)
    {
        birthday = Birthday.Parse($"{Posted("month")}-{Posted("day")}");
        return birthday is not null || (Posted("month") ?? Posted("day")) is null;
    }

    protected Task<Result<T>> SendAsync<T>(IRequest<Result<T>> request)
        where T : notnull =>
        HttpContext.RequestServices.GetRequiredService<ISender>().Send(request, HttpContext.RequestAborted);

    protected IActionResult RedirectInPortal(string rest) => Redirect(WithLanguage(PageLinks.Root + rest));

    protected PageResult Refuse(Refusal refusal) => Refuse(refusal.Code, Texts.Translate(refusal).Detail);

    protected PageResult Refuse(RefusalCode code, string problem)
    {
        Response.StatusCode = Http.Problem.StatusOf(code);
        Problem = problem;
        return Page();
    }

    protected async Task<bool> IsSignedInAsync() =>
        (await HttpContext.AuthenticateAsync(Schemes.MemberCookie)).Succeeded;

    /// <summary>For a link that no longer works. A member who is still signed in has no need of it.</summary>
    protected async Task<IActionResult> LinkHasEndedAsync(string otherwise) =>
        await IsSignedInAsync() ? RedirectInPortal("") : Redirect(WithLanguage($"{otherwise}?news=expired"));
}
