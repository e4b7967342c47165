using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace LoyaltyPoints.Api.Auth;

internal static class AuthSetup
{
    public const int MemberChangesPerMinute = 60;

    /// <summary>
    /// Adds the API's schemes and every policy. The console and the member portal add their own schemes.
    /// </summary>
    public static IServiceCollection AddAuth(this IServiceCollection services)
    {
        // The framework would build these anew for each request. They have no state, and no handler of ours is scoped.
        services.AddSingleton<IPolicyEvaluator, PolicyEvaluator>()
            .AddSingleton<IAuthorizationService, DefaultAuthorizationService>();
        services.AddAuthentication(options =>
        {
            options.AddScheme<ApiKeyHandler>(Schemes.ApiKey, displayName: null);
            options.AddScheme<PluginKeyHandler>(Schemes.PluginKey, displayName: null);
            options.AddScheme<MemberTokenHandler>(Schemes.MemberToken, displayName: null);
        });
        var authorization = services.AddAuthorizationBuilder();
        foreach (var (name, policy) in Policies.Table)
        {
            authorization.AddPolicy(name, policy);
        }

        return services
            .AddTransient<ApiKeyHandler>()
            .AddTransient<PluginKeyHandler>()
            .AddTransient<MemberTokenHandler>()
            .AddSingleton<MemberTokens>()
            .AddSingleton<IAuthorizationMiddlewareResultHandler, ForbiddenReasonHandler>()
            .AddSingleton(all =>
                ActivatorUtilities.CreateInstance<KeyGuessThrottle>(all, ApiKeyHandler.WrongKeysPerMinute));
    }

    /// <summary>Limits each key, and each member's changes, on this instance.</summary>
    public static IServiceCollection AddRateLimits(this IServiceCollection services, int requestsPerSecond)
    {
        var tooFast = new Refusal(
            RefusalCode.RateLimited, $"This key may send {requestsPerSecond} requests a second. Slow down and retry.");
        Func<string, TokenBucketRateLimiterOptions> bucket = _ => new()
        {
            TokenLimit = requestsPerSecond,
            TokensPerPeriod = requestsPerSecond,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        };
        var tooOften = new Refusal(RefusalCode.RateLimited, "The member has made too many changes. Wait a minute.");
        Func<string, FixedWindowRateLimiterOptions> window =
            _ => new() { PermitLimit = MemberChangesPerMinute, Window = TimeSpan.FromMinutes(1) };
        return services.AddRateLimiter(options =>
        {
            options.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(http =>
                http.User.GetCaller() is { } caller
                    ? RateLimitPartition.GetTokenBucketLimiter(caller.Actor.Name, bucket)
                    : !http.IsGetOrHead() && http.User.GetMemberSession() is { } session
                    ? RateLimitPartition.GetFixedWindowLimiter($"{session.Account}", window)
                    : RateLimitPartition.GetNoLimiter(""));
            options.OnRejected = (rejected, _) =>
            {
                rejected.HttpContext.SetRefusal(rejected.HttpContext.User.GetCaller() is null ? tooOften : tooFast);
                return ValueTask.CompletedTask;
            };
        });
    }

    /// <summary>Gives a policy to each page in a folder that has neither [Authorize] nor [AllowAnonymous].</summary>
    public static IServiceCollection AddDefaultPagePolicy(
        this IServiceCollection services, string folder, string policy) =>
        services.PostConfigure<RazorPagesOptions>(pages => pages.Conventions.AddFolderApplicationModelConvention(
            $"/{folder}",
            page =>
            {
                if (!page.HandlerTypeAttributes.Any(attribute => attribute is IAuthorizeData or IAllowAnonymous))
                {
                    page.EndpointMetadata.Add(new AuthorizeAttribute(policy));
                }
            }));

    /// <summary>Records which scope was missing, for the body of a 403.</summary>
    private sealed class ForbiddenReasonHandler : IAuthorizationMiddlewareResultHandler
    {
        private readonly AuthorizationMiddlewareResultHandler standard = new();

        public Task HandleAsync(
            RequestDelegate next, HttpContext context, AuthorizationPolicy policy, PolicyAuthorizationResult result)
        {
            if (result.AuthorizationFailure?.FailureReasons.FirstOrDefault() is { } reason)
            {
                context.SetRefusal(new Refusal(RefusalCode.Forbidden, reason.Message));
            }

            return standard.HandleAsync(next, context, policy, result);
        }
    }
}
