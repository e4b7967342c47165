using LoyaltyPoints.Api.Endpoints;
using LoyaltyPoints.Api.MemberPortal;
using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Api.StaffConsole;
using LoyaltyPoints.Api.Storefront;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Infrastructure;
using LoyaltyPoints.Infrastructure.Persistence.Connections;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace LoyaltyPoints.Api.Hosting;

/// <summary>Builds the HTTP server. It reads no file from the working folder.</summary>
internal static class WebHost
{
    /// <param name="urls">One or more, separated by semicolons.</param>
    /// <param name="replace">Lets a test swap services, such as the clock.</param>
    public static WebApplication Build(
        Database database,
        Settings settings,
        string urls,
        bool withBackgroundWork = true,
        Action<IServiceCollection>? replace = null)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(WebHost).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
        });
        var https = TlsFiles.Load(settings.Tls, urls);
        builder.WebHost
            .UseKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.ConfigureHttpsDefaults(https);
            })
            .UseSockets(sockets => sockets.WaitForDataBeforeAllocatingBuffer = false)
            .UseUrls(urls);
        builder.Services
            .AddRoutingCore()
            .AddAuth()
            .AddRateLimits(settings.RateLimit)
            .AddShopCors()
            .AddSingleton<CostlyRequestLimiter>()
            .AddStaffConsole()
            .AddMemberPortal()
            .AddSingleton<IServiceAddress, ServiceAddress>()
            .AddApiDocument()
            .AddHealthChecks().AddAsyncCheck("database", async cancellationToken =>
                await database.AnswersAsync(cancellationToken)
                    ? HealthCheckResult.Healthy()
                    : HealthCheckResult.Unhealthy());

        // The console and the member portal each keep their pages and shared views in their own folder.
        builder.Services.AddRazorPages(pages => pages.RootDirectory = "/")
            .AddRazorOptions(razor => razor.PageViewLocationFormats.Add("/{1}/Shared/{0}.cshtml"))
            // It throws on a field whose name has an open bracket, and no form is written for jQuery.
            .AddMvcOptions(mvc => mvc.ValueProviderFactories.RemoveType<JQueryFormValueProviderFactory>());

        // Nothing above needs a hosted service. The one that data protection adds would delay the start until EF Core
        // has built its model and read the cookie keys. Without it, they are read at their first use.
        builder.Services.RemoveAll<IHostedService>();
        builder.Services.AddLoyaltyPoints(database, settings);
        if (withBackgroundWork)
        {
            builder.Services.AddBackgroundWork(settings.Infrastructure);
        }

        if (settings.Infrastructure.SendsTelemetry)
        {
            builder.AddTelemetryExport();
        }

        replace?.Invoke(builder.Services);

        var app = builder.Build();
        if (settings.Infrastructure.SendsTelemetry)
        {
            app.Use(TelemetryExport.NameRequestAsync);
        }

        app.UseMiddleware<ProblemMiddleware>();
        if (settings.TrustedProxies.Count > 0)
        {
            app.UseProxies(settings.TrustedProxies);
        }

        app.UseApiReference();
        app.Use(RouteSegments.KeepDotsAsync);
        app.UseRouting();

        // The order of refusals: an unknown tenant, a wrong credential, a missing scope, then too many requests.
        app.UseStaffConsole();
        app.UseMemberPortal();
        app.UseApiTenant();
        app.UseShopCors();
        app.UseAuthentication();
        app.UseAuthorization();
        app.UseRateLimiter();

        app.MapRazorPages();
        app.MapHealth();
        app.MapOpenApi();
        app.MapApi();
        app.MapWidget();
        return app;
    }
}
