using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Api.Http;

/// <summary>Writes a problem reply for an exception, a recorded refusal, an unknown route or a wrong method.</summary>
internal sealed partial class ProblemMiddleware(RequestDelegate next, ILogger<ProblemMiddleware> logger)
{
    private static readonly TimeSpan OutageLogInterval = TimeSpan.FromSeconds(5);

    private long lastOutageLog;

    public async Task InvokeAsync(HttpContext http)
    {
        Refusal? refusal;
        try
        {
            await next(http);
            refusal = http.Response.HasStarted ? null : http.GetRefusal() ?? ForEmptyReply(http.Response);
        }
        catch (Exception) when (http.RequestAborted.IsCancellationRequested)
        {
            return;
        }
        catch (Exception fault) when (!http.Response.HasStarted)
        {
            refusal = ForFault(fault, http);
        }
        catch (Exception fault)
        {
            // Part of a download has gone out. Only a broken connection tells the caller that it is incomplete.
            ForFault(fault, http);
            http.Abort();
            return;
        }

        if (refusal is not null)
        {
            http.Response.Headers.ContentDisposition = default;
            await http.Response.RefuseAsync(refusal);
        }
    }

    private static Refusal? ForEmptyReply(HttpResponse response) => response.StatusCode switch
    {
        404 => new Refusal(RefusalCode.NotFound, "There is no such route. They are listed at /docs."),
        405 => new Refusal(RefusalCode.MethodNotAllowed, $"This route takes {response.Headers.Allow}."),
        _ => null,
    };

    private Refusal ForFault(Exception fault, HttpContext http)
    {
        switch (fault)
        {
            case UnavailableException:
                var now = Environment.TickCount64;
                if (now - lastOutageLog > OutageLogInterval.TotalMilliseconds)
                {
                    lastOutageLog = now;
                    LogUnavailable(fault.GetBaseException().Message);
                }

                return new Refusal(RefusalCode.Unavailable, fault.Message);
            case BadHttpRequestException { StatusCode: 413 }:
                return new Refusal(RefusalCode.TooLarge, "The body is larger than this route takes.");
            case BadHttpRequestException or IOException when fault.Source?.Contains("AspNetCore") == true:
                return Refusal.Invalid("body", "did not arrive whole");
            default:
                // The route's pattern is logged, not the path, which holds a member id.
                LogFault(fault, http.Request.Method, (http.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText);
                return new Refusal(
                    RefusalCode.InternalError,
                    "The service failed; its log has the cause. Sending an operation again is safe.");
        }
    }

    [LoggerMessage(LogLevel.Warning, "Answering 503: {Cause}")]
    private partial void LogUnavailable(string cause);

    [LoggerMessage(LogLevel.Error, "{Method} {Route} failed")]
    private partial void LogFault(Exception fault, string method, string? route);
}
