using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Api.Endpoints;

/// <summary>
/// One request, as an endpoint sees it. Reading a bad parameter does not throw: the problems are
/// collected, and answered together in place of sending the command.
/// </summary>
internal sealed class ApiCall(HttpContext http)
{
    private readonly List<FieldProblem> problems = [];

    public HttpContext Http => http;

    public Actor Actor => Caller.Actor;

    public bool ReadsAsTill => Caller.ReadsAsTill;

    public MemberSession Session => http.User.GetMemberSession() ?? throw NotAuthenticated;

    /// <summary>What is wrong with the parameters that were read so far.</summary>
    public Refusal? Refusal => problems.Count == 0 ? null : Refusal.Invalid(problems);

    private static InvalidOperationException NotAuthenticated => new("The route's policy admits another caller.");

    private Caller Caller => http.User.GetCaller() ?? throw NotAuthenticated;

    public static ValueTask<ApiCall?> BindAsync(HttpContext context) => new(new ApiCall(context));

    public T Service<T>()
        where T : notnull => http.RequestServices.GetRequiredService<T>();

    public T Route<T>(string name)
        where T : struct, ITextValue<T> =>
            Parse(name, RouteSegments.Decode(http, name) ?? "", T.Parse, T.Rule) ?? default;

    public string RouteId()
    {
        var id = RouteSegments.Decode(http, "id");
        if (id is null)
        {
            problems.Add(new FieldProblem("id", "must be percent-encoded UTF-8"));
        }

        return id ?? "";
    }

    public T? Query<T>(string name)
        where T : struct, ITextValue<T> => Parse(name, http.Request.Query[name], T.Parse, T.Rule);

    public string? QueryText(string name) => http.Request.Query[name];

    public T? QueryChoice<T>(string name)
        where T : struct, Enum => Parse(name, http.Request.Query[name], EnumNames.Parse<T>, EnumNames.Rule<T>());

    /// <summary>A plus sign that was not encoded arrives as a space, and is understood.</summary>
    public DateTimeOffset? QueryTime(string name) => Parse(
        name,
        http.Request.Query[name],
        text => Instant.Parse(text) ?? Instant.Parse(text.Replace(' ', '+')),
        Instant.Rule);

    public DateOnly? QueryDay(string name) =>
        Parse(name, http.Request.Query[name], CalendarDays.Parse, CalendarDays.Rule);

    /// <summary>A flag with no value is set.</summary>
    public bool QueryFlag(string name) => Parse<bool>(
        name,
        http.Request.Query[name],
        text => text.Length == 0 ? true : bool.TryParse(text, out var flag) ? flag : null,
        "must be true or false") ?? false;

    /// <summary>Refuses unknown parameters, so that a misspelt "dryRun" is not ignored.</summary>
    public void RefuseUnknownQueries(IReadOnlyCollection<string> known) => problems.AddRange(
        http.Request.Query.Keys.Except(known, StringComparer.OrdinalIgnoreCase).Take(10).Select(name =>
            new FieldProblem(name, $"is not a known parameter; the parameters are {string.Join(", ", known)}")));

    public PageRequest Page()
    {
        var page = PageRequest.Parse(http.Request.Query["after"], http.Request.Query["limit"]);
        problems.AddRange(page.Refusal?.Fields ?? []);
        return page.IsRefused ? new PageRequest() : page.Value;
    }

    public T? Parse<T>(string name, string? text, Func<string, T?> parse, string rule)
        where T : struct
    {
        var value = text is null ? null : parse(text);
        if (text is not null && value is null)
        {
            problems.Add(new FieldProblem(name, rule));
        }

        return value;
    }

    /// <summary>Ignores the Content-Type. That is no CSRF risk, since a browser never adds a key by itself.</summary>
    public ValueTask<Result<T>> ReadAsync<T>(Func<ReadOnlySpan<byte>, Result<T>> read)
        where T : notnull => http.ReadBodyAsync(RequestReader.MaxBytes, RequestReader.TooLarge, read);

    /// <summary>Makes a command from the body, sends it and answers with its result.</summary>
    public async Task SendAsync<TBody, T>(Func<TBody, IRequest<Result<T>>> command, int status = 200)
        where T : notnull
    {
        var reader = Service<RequestReader>();
        await AnswerAsync(await ReadAsync(json => reader.Read(json, command)), (T value) => ReplyAsync(status, value));
    }

    public Task SendAsync<T>(IRequest<Result<T>> request)
        where T : notnull => AnswerAsync(request, value => ReplyAsync(200, value));

    /// <summary>Answers with a token for the session that the request starts.</summary>
    public Task IssueTokenAsync(IRequest<Result<MemberSession>> request) =>
        AnswerAsync(request, session => http.Response.JsonAsync(200, Service<MemberTokens>().Issue(session)));

    public Task AnswerAsync<T>(IRequest<Result<T>> request, Func<T, Task> reply)
        where T : notnull =>
        AnswerAsync(AsResult(request), reply);

    public async Task AnswerAsync<TRequest, T>(Result<TRequest> request, Func<T, Task> reply)
        where TRequest : IRequest<Result<T>>
        where T : notnull
    {
        var result = problems.Count > 0
            ? Refusal.Invalid([.. problems, .. request.Refusal?.Fields ?? []])
            : request.Refusal ?? await Service<ISender>().Send(request.Value, http.RequestAborted);
        await (result.IsRefused ? RefuseAsync(result.Refusal) : reply(result.Value));
    }

    private static Result<T> AsResult<T>(T value)
        where T : notnull => value;

    /// <summary>A shopper's call gets a detail that can be shown. The fields' errors stay for the programmer.</summary>
    private async Task RefuseAsync(Refusal refusal)
    {
        var session = http.User.GetMemberSession();
        if (session is not null || http.User.Identity?.AuthenticationType == Schemes.PluginKey)
        {
            var texts = await Service<ISender>().Send(new GetLocalizer(http.Client(), session), http.RequestAborted);
            refusal = refusal with { Detail = texts.Value.Translate(refusal).Detail };
        }

        await http.Response.RefuseAsync(refusal);
    }

    private Task ReplyAsync<T>(int status, T value)
    {
        if (value is Unit)
        {
            http.Response.StatusCode = StatusCodes.Status204NoContent;
            return Task.CompletedTask;
        }

        return http.Response.JsonAsync(status, value);
    }
}
