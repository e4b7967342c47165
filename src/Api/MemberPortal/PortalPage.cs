using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Domain.Programs;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace LoyaltyPoints.Api.MemberPortal;

/// <summary>The base of the member portal's pages.</summary>
[IgnoreAntiforgeryToken, ValidateFormToken]
internal abstract class PortalPage : PageModel
{
    public BrowserSession Browser => HttpContext.Features.GetRequiredFeature<BrowserSession>();

    public PageSettings Shop { get; private set; } = new();

    public ProgramRules Rules { get; private set; } = new();

    public DisplayFormatter Format => new(Rules);

    /// <summary>The code of the notice that a redirect asked for.</summary>
    public string Notice => Request.Query["news"].ToString();

    public override async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        if (context.HandlerMethod is null)
        {
            context.Result = NotFound();
            return;
        }

        Shop = (await SendAsync(new GetPageSettings())).Value;
        Rules = (await SendAsync(new GetProgram())).Value;
        await next();
    }

    protected string FormValue(string name) => Request.HasFormContentType ? Request.Form[name].ToString() : "";

    protected Task<Result<T>> SendAsync<T>(IRequest<Result<T>> request)
        where T : notnull =>
        HttpContext.RequestServices.GetRequiredService<ISender>().Send(request, HttpContext.RequestAborted);

    protected IActionResult RedirectInPortal(string rest) => Redirect(PageLinks.Root + rest);
}
