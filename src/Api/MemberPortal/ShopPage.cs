using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Domain.Programs;
using MediatR;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace LoyaltyPoints.Api.MemberPortal;

/// <summary>What the member's pages share.</summary>
[IgnoreAntiforgeryToken, ValidateFormToken]
internal abstract class ShopPage : PageModel
{
    public Visitor Visitor => HttpContext.Features.GetRequiredFeature<Visitor>();

    public PageSettings Shop { get; private set; } = new();

    public ProgramRules Rules { get; private set; } = new();

    public DisplayFormatter Say => new(Rules);

    /// <summary>What a redirect says has just happened.</summary>
    public string News => Request.Query["news"].ToString();

    public override async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        if (context.HandlerMethod is null)
        {
            context.Result = NotFound();
            return;
        }

        (Shop, Rules) = ((await SendAsync(new GetPageSettings())).Value, (await SendAsync(new GetProgram())).Value);
        await next();
    }

    protected string Posted(string name) => Request.HasFormContentType ? Request.Form[name].ToString() : "";

    protected Task<Result<T>> SendAsync<T>(IRequest<Result<T>> request)
        where T : notnull =>
        HttpContext.RequestServices.GetRequiredService<ISender>().Send(request, HttpContext.RequestAborted);

    protected IActionResult GoTo(string rest) => Redirect(PageLinks.Root + rest);
}
