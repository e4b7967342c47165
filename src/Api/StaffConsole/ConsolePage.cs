using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Domain.Identity;
using LoyaltyPoints.Domain.Programs;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>The base of the console's pages. A page sends requests and shows the results; it has no rules.</summary>
internal abstract class ConsolePage : PageModel
{
    private readonly Dictionary<MemberId, string> memberNames = [];

    public static Refusal NoSuchPage { get; } = new(RefusalCode.NotFound, "There is no such page.");

    public Caller Caller => User.GetCaller()!;

    /// <summary>The program in force.</summary>
    public ProgramRules Rules { get; private set; } = new();

    public RuleDescriptions Format => new(Rules);

    public FormState Form { get; protected set; } = new([]);

    /// <summary>The reader's on a page for clerks, and otherwise English.</summary>
    public Localizer Texts { get; private set; } = null!;

    /// <summary>What the form edits, as it is stored now.</summary>
    protected object? Edited { get; set; }

    public override async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        if (context.HandlerMethod is null)
        {
            throw new PageRefusedException(NoSuchPage);
        }

        Rules = await GetAsync(new GetProgram());
        Form = new FormState(Request.HasFormContentType ? Request.Form : Request.Query);
        if (ForClerksAttribute.IsOn(HttpContext))
        {
            Form.Texts = Texts = await GetAsync(new GetLocalizer(HttpContext.Client()));
            Form.Numbers = NumberInput.For(Texts.Shop.Language, Texts, isTranslated: true);
            HttpContext.Features.Set(Texts);
        }
        else
        {
            Texts = Service<Translations>().For(new(), Rules);
            var shop = await GetAsync(new GetPageSettings());
            Form.Numbers = NumberInput.For(shop.Language, Texts, isTranslated: false);
        }

        await next();
    }

    public string? Query(string name) => Request.Query[name] is [{ Length: > 0 } value, ..] ? value : null;

    public async Task<string> MemberNameAsync(MemberId id)
    {
        if (!memberNames.TryGetValue(id, out var name))
        {
            var member = await SendAsync(new GetMember(id));
            memberNames[id] = name = member.IsRefused ? MemberNames.Of(id) : MemberNames.Of(member.Value);
        }

        return name;
    }

    protected T Service<T>()
        where T : notnull => HttpContext.RequestServices.GetRequiredService<T>();

    protected Task<Result<T>> SendAsync<T>(IRequest<Result<T>> request)
        where T : notnull => Service<ISender>().Send(request, HttpContext.RequestAborted);

    /// <summary>Sends a request that the page cannot do without. A refusal becomes an error page.</summary>
    protected async Task<T> GetAsync<T>(IRequest<Result<T>> request)
        where T : notnull => ValueOrThrow(await SendAsync(request));

    /// <summary>All locations, by name.</summary>
    protected async Task<IReadOnlyList<Location>> LocationsAsync() =>
        [.. (await GetAsync(new ListLocations(PageRequest.Longest))).Items.OrderBy(location => location.Name)];

    protected static T ValueOrThrow<T>(Result<T> result)
        where T : notnull => result.IsRefused ? throw new PageRefusedException(result.Refusal) : result.Value;

    /// <summary>Sends the form as the JSON body that the API would take. A refusal shows beside its fields.</summary>
    protected async Task<Result<T>> SubmitAsync<TBody, T>(Func<TBody, IRequest<Result<T>>> command)
        where T : notnull
    {
        var read = Service<RequestReader>().Read(FormAsJson<TBody>(), command);
        return ShowIfRefused(read.Refusal ?? await SendAsync(read.Value));
    }

    /// <summary>A form that is filled in with a body's values.</summary>
    protected FormState FormOf(object body) => FormJson.Read(body, Rules.TimeZone, Form.Numbers);

    protected byte[] FormAsJson<TBody>() => FormJson.Write(Form, typeof(TBody), Rules.TimeZone, Edited);

    protected Result<T> ShowIfRefused<T>(Result<T> result)
        where T : notnull
    {
        if (result.IsRefused)
        {
            Form.Refusal = Form.Texts?.Translate(result.Refusal) ?? result.Refusal;
            Response.StatusCode = Problem.StatusOf(result.Refusal.Code);
        }

        return result;
    }

    /// <summary>The next page shows the notice, and any secret, once.</summary>
    protected IActionResult RedirectWithNotice(string notice, string link, string? secret = null)
    {
        (TempData["notice"], TempData["secret"]) = (notice, secret);
        return Redirect(link);
    }

    protected IActionResult RedirectWithAlert(string alert, string link)
    {
        TempData["alert"] = alert;
        return Redirect(link);
    }

    protected async Task<IActionResult> DownloadAsync(ITabularReport report)
    {
        await Response.DownloadAsync(report, TableFormat.Csv);
        return new EmptyResult();
    }

    /// <summary>Reads an optional field. If it is invalid, the form shows the rule.</summary>
    protected T? ParseFilter<T>(string name, Func<string, T?> parse, string rule)
        where T : struct
    {
        var value = parse(Form[name]);
        if (value is null && Form[name].Length > 0)
        {
            Form.Refusal ??= Refusal.Invalid(name, rule);
        }

        return value;
    }

    protected PageRequest NewestFromCursor(int count = 25) =>
        ValueOrThrow(PageRequest.Parse(Query("after"), $"{count}")) with { NewestFirst = true };

    /// <summary>The first page of a list, whatever cursor the query has.</summary>
    protected static PageRequest Newest(int count) =>
        ValueOrThrow(PageRequest.Parse(null, $"{count}")) with { NewestFirst = true };

    protected MemberId MemberInQuery() =>
        MemberId.Parse(Query("id") ?? "") ?? throw new PageRefusedException(Refusal.MemberNotFound("id"));
}
