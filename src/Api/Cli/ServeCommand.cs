using System.CommandLine;
using LoyaltyPoints.Api.Hosting;
using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Application.Identity.Staff;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Tenancy;
using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Api.Cli;

internal static class ServeCommand
{
    public static Command Create()
    {
        var urls = new Option<string>("--urls")
        {
            Description = "Where to listen. Separate several with semicolons.",
            HelpName = "URL",
            DefaultValueFactory = _ => "http://127.0.0.1:8080",
        };
        urls.Validators.Add(result =>
        {
            if (result.Tokens.SelectMany(token => token.Value.Split(';'))
                .FirstOrDefault(url => !IsListenable(url)) is { } bad)
            {
                result.AddError($"'{bad}' must be an address such as http://127.0.0.1:8080.");
            }
        });

        var command = new Command("serve", "Migrate the database and serve the API. This is the default.") { urls };
        command.SetAction(
            (parsed, cancellationToken) => Startup.ServeAsync(
                parsed.GetValue(urls)!, PrintWelcomeAsync, cancellationToken));
        return command;
    }

    private static bool IsListenable(string url) =>
        Uri.TryCreate(url.Replace("://*", "://any").Replace("://+", "://any"), UriKind.Absolute, out var parsed)
        && parsed is { Scheme: "http" or "https", PathAndQuery: "/" };

    /// <summary>The operator's key is created once the server is listening, so a failed start cannot lose it.</summary>
    private static async Task PrintWelcomeAsync(WebApplication app, string database)
    {
        var address = app.Urls.First().Replace("0.0.0.0", "127.0.0.1").Replace("[::]", "127.0.0.1");
        var newKey = await app.Services.GetRequiredService<IOperatorKey>().CreateIfMissingAsync(CancellationToken.None);
        var (keyNote, key) =
            newKey is not null ? ("Here is the operator's key. Keep it: it is shown this once.", newKey)
            : app.Services.GetRequiredService<Settings>().SetsOperatorKey
                ? ("The operator's key is the one in LOYALTY_ADMIN_KEY.", "$LOYALTY_ADMIN_KEY")
                : ("The operator's key was shown when it was made. For a new one: loyalty key rotate-operator",
                    "your-key");
        Console.WriteLine($$"""
            LoyaltyPoints is listening on {{string.Join(" and ", app.Urls)}}
              Console        {{address}}/console
              API reference  {{address}}/docs
              Database       {{database}}

            {{keyNote}}
              export KEY={{key}}

            Earn some points:
              curl {{address}}/v1/members/ann/earn -H "Authorization: Bearer $KEY" \
                -d '{"amount": "42.50", "reference": "order-1"}'
            """);
        await PrintOwnerLinkAsync(app.Services);
    }

    private static async Task PrintOwnerLinkAsync(IServiceProvider services)
    {
        using var inTenant = CurrentTenant.Enter(TenantId.Default);
        try
        {
            var tenant = await services.GetRequiredService<TenantFinder>().ByIdAsync(TenantId.Default);
            if (await services.GetRequiredService<ISender>().Send(new CreateFirstOwner()) is { IsRefused: false } owner)
            {
                Console.WriteLine($"""

                    To make yourself the owner, open this link within a day. It is shown this once.
                      {new Uri(services.GetRequiredService<IServiceAddress>().OriginOf(tenant!), owner.Value.Path)}
                    """);
            }
        }
        catch (UnavailableException)
        {
            // The tenant is being migrated or restored. The others must be served, and the next start tries again.
        }
    }
}
