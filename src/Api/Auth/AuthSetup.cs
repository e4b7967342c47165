using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace LoyaltyPoints.Api.Auth;

internal static class AuthSetup
{
    /// <summary>
    /// Adds the API's scheme and every policy. The console and the member portal add their own schemes.
    /// </summary>
    public static IServiceCollection AddAuth(this IServiceCollection services)
    {
        // The framework would build these anew for each request. They have no state, and no handler of ours is scoped.
        services.AddSingleton<IPolicyEvaluator, PolicyEvaluator>()
            .AddSingleton<IAuthorizationService, DefaultAuthorizationService>();
        services.AddAuthentication(options => options.AddScheme<ApiKeyHandler>(Schemes.ApiKey, displayName: null));
        var authorization = services.AddAuthorizationBuilder();
        foreach (var (name, policy) in Policies.Table)
        {
            authorization.AddPolicy(name, policy);
        }

        return services
            .AddTransient<ApiKeyHandler>()
            .AddSingleton<IAuthorizationMiddlewareResultHandler, ForbiddenReasonHandler>()
            .AddSingleton(all =>
                ActivatorUtilities.CreateInstance<KeyGuessThrottle>(all, ApiKeyHandler.WrongKeysPerMinute));
    }

    /// <summary>Limits each key on this instance. A request that has no key is not limited.</summary>
    public static IServiceCollection AddKeyRateLimit(this IServiceCollection services, int requestsPerSecond)
    {
        var tooFast = new Refusal(
            RefusalCode.RateLimited, $"This key may send {requestsPerSecond} requests a second. Slow down and retry.");
        Func<string, TokenBucketRateLimiterOptions> bucket = _ => new()
        {
            TokenLimit = requestsPerSecond,
            TokensPerPeriod = requestsPerSecond,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        };
        return services.AddRateLimiter(options =>
        {
            options.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(http =>
                http.User.GetCaller() is { } caller
                    ? RateLimitPartition.GetTokenBucketLimiter(caller.Actor.Name, bucket)
                    : RateLimitPartition.GetNoLimiter(""));
            options.OnRejected = (rejected, _) =>
            {
                rejected.HttpContext.SetRefusal(tooFast);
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
