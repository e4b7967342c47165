using LoyaltyPoints.Api.Auth;
using LoyaltyPoints.Api.Http;
using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Domain.Programs;
using MediatR;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>What all pages share. A page sends use cases and shows what comes back; it has no rules.</summary>
internal abstract class ConsolePage : PageModel
{
    public static Refusal NoSuchPage { get; } = new(RefusalCode.NotFound, "There is no such page.");

    public Caller Caller => User.GetCaller()!;

    /// <summary>The program in force.</summary>
    public ProgramRules Rules { get; private set; } = new();

    public RuleDescriptions Say => new(Rules);

    public FormState Form { get; protected set; } = new([]);

    /// <summary>What the form edits, as it is stored now.</summary>
    protected object? Edited { get; set; }

    public override async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        Rules = context.HandlerMethod is null
            ? throw new PageRefusedException(NoSuchPage)
            : await GetAsync(new GetProgram());
        Form = new FormState(Request.HasFormContentType ? Request.Form : Request.Query);
        await next();
    }

    public string? Query(string name) => Request.Query[name] is [{ Length: > 0 } value, ..] ? value : null;

    protected T Service<T>()
        where T : notnull => HttpContext.RequestServices.GetRequiredService<T>();

    protected Task<Result<T>> SendAsync<T>(IRequest<Result<T>> request)
        where T : notnull => Service<ISender>().Send(request, HttpContext.RequestAborted);

    /// <summary>For what the page cannot be shown without.</summary>
    protected async Task<T> GetAsync<T>(IRequest<Result<T>> request)
        where T : notnull => Required(await SendAsync(request));

    protected static T Required<T>(Result<T> result)
        where T : notnull => result.IsRefused ? throw new PageRefusedException(result.Refusal) : result.Value;

    /// <summary>Sends the form as the JSON body that the API would take. A refusal is put beside its fields.</summary>
    protected async Task<Result<T>> SubmitAsync<TBody, T>(Func<TBody, IRequest<Result<T>>> command)
        where T : notnull
    {
        var read = Service<RequestReader>().Read(Body<TBody>(), command);
        return Shown(read.Refusal ?? await SendAsync(read.Value));
    }

    protected byte[] Body<TBody>() => FormJson.Write(Form, typeof(TBody), Rules.TimeZone, Edited);

    protected Result<T> Shown<T>(Result<T> result)
        where T : notnull
    {
        if (result.IsRefused)
        {
            Form.Refusal = result.Refusal;
            Response.StatusCode = Problem.StatusOf(result.Refusal.Code);
        }

        return result;
    }

    /// <summary>Goes on to another page, which shows the notice once.</summary>
    protected IActionResult Done(string notice, string link, string? secret = null)
    {
        (TempData["notice"], TempData["secret"]) = (notice, secret);
        return Redirect(link);
    }

    /// <summary>The same, for what did not work.</summary>
    protected IActionResult Failed(string alert, string link)
    {
        TempData["alert"] = alert;
        return Redirect(link);
    }

    protected async Task<IActionResult> DownloadAsync(ITabularReport report)
    {
        await Response.DownloadAsync(report, TableFormat.Csv);
        return new EmptyResult();
    }

    /// <summary>An optional field of a filter. If it is bad, the form says so.</summary>
    protected T? Parse<T>(string name, Func<string, T?> parse, string rule)
        where T : struct
    {
        var value = parse(Form[name]);
        Form.Refusal ??= value is null && Form[name].Length > 0 ? Refusal.Invalid(name, rule) : null;
        return value;
    }

    protected PageRequest Newest(int count = 25) =>
        Required(PageRequest.Parse(Query("after"), $"{count}")) with { NewestFirst = true };

    /// <summary>For a list that the page's cursor is not about.</summary>
    protected static PageRequest Latest(int count) =>
        Required(PageRequest.Parse(null, $"{count}")) with { NewestFirst = true };

    protected MemberId MemberInQuery() =>
        MemberId.Parse(Query("id") ?? "") ?? throw new PageRefusedException(Refusal.MemberNotFound("id"));
}
