using LoyaltyPoints.Application.Members.Portal;
using Microsoft.AspNetCore.Cors.Infrastructure;

namespace LoyaltyPoints.Api.Endpoints;

/// <summary>Lets scripts on the shop's listed sites call the routes that ask for this policy, and no others.</summary>
internal static class ShopCors
{
    public const string Policy = nameof(ShopCors);

    public static IServiceCollection AddShopCors(this IServiceCollection services) =>
        services.AddSingleton<ICorsPolicyProvider, PolicyProvider>().AddCors();

    /// <summary>Goes after the tenant, and before authentication: a browser's preflight has no token.</summary>
    public static void UseShopCors(this IApplicationBuilder app) => app.UseWhen(
        http => http.GetEndpoint()?.Metadata.GetMetadata<IEnableCorsAttribute>() is not null,
        shared => shared.UseCors().Use(async (http, next) =>
        {
            // The replies differ by member, language and origin.
            http.Response.Headers.CacheControl = "no-store";
            await http.RequestServices.GetRequiredService<SiteSightingRecorder>()
                .RecordAsync(http.Request.Headers.Origin);
            await next(http);
        }));

    private sealed class PolicyProvider(AllowedOrigins origins) : ICorsPolicyProvider
    {
        public async Task<CorsPolicy?> GetPolicyAsync(HttpContext context, string? policyName) =>
            new CorsPolicyBuilder()
                .SetIsOriginAllowed((await origins.GetAsync()).Contains)
                .WithMethods("GET", "POST", "PUT")
                .WithHeaders("Authorization", "Content-Type")
                .SetPreflightMaxAge(TimeSpan.FromMinutes(10))
                .Build();
    }
}
