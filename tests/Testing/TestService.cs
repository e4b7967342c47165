using LoyaltyPoints.Api.Hosting;
using LoyaltyPoints.Infrastructure;
using LoyaltyPoints.Infrastructure.Persistence.Connections;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;

namespace LoyaltyPoints.Testing;

/// <summary>The whole service in this process, on a loopback port and a real database.</summary>
public sealed class TestService : IAsyncDisposable
{
    public const string OperatorKey = "the-operator-key-of-the-tests";

    private readonly WebApplication app;
    private readonly Database database;

    private TestService(WebApplication app, Database database, string databaseAddress) =>
        (this.app, this.database, DatabaseAddress) = (app, database, databaseAddress);

    public string DatabaseAddress { get; }

    public IServiceProvider Services => app.Services;

    public Uri Address => new(app.Urls.Single());

    public TenantClocks Clocks => (TenantClocks)Get<TimeProvider>();

    public IEnumerable<string> Log => Get<LogCapture>().Lines;

    /// <summary>The operator, on the default tenant.</summary>
    public ApiClient Operator => new(Address, "localhost", OperatorKey);

    /// <param name="background">Whether the sweep and the other jobs run by themselves.</param>
    /// <param name="settings">Environment variables, as the service would read them.</param>
    public static async Task<TestService> StartAsync(
        string databaseAddress,
        bool background = false,
        Dictionary<string, string>? settings = null,
        Action<IServiceCollection>? replace = null)
    {
        Dictionary<string, string> variables = new(settings ?? []);
        variables.TryAdd("LOYALTY_ADMIN_KEY", OperatorKey);
        var database = await Database.OpenAsync(databaseAddress, "", CancellationToken.None);
        var read = Settings.Read(variables!);
        var app = WebHost.Build(database, read, "http://127.0.0.1:0", background, services =>
        {
            var log = new LogCapture();
            services.AddSingleton<TimeProvider>(new TenantClocks()).AddSingleton(log);
            services.RemoveAll<ILoggerProvider>().AddSingleton<ILoggerProvider>(log);
            services.Configure<PasswordHasherOptions>(hasher => hasher.IterationCount = 1000);
            replace?.Invoke(services);
        });
        await app.Services.MigrateAsync(CancellationToken.None);
        await app.StartAsync();
        return new TestService(app, database, databaseAddress);
    }

    public T Get<T>()
        where T : notnull => Services.GetRequiredService<T>();

    /// <summary>Creates a tenant that no other test knows, with a program if one is given.</summary>
    /// <param name="now">If given, the tenant's clock stands still at this time until the test moves it.</param>
    public async Task<Shop> NewShopAsync(string? program = null, string? now = null)
    {
        var shop = new Shop(this, await Operator.NewTenantAsync());
        if (now is not null)
        {
            shop.Now = Times.At(now);
        }

        if (program is not null)
        {
            await shop.PutAsync("/program", program).Expect(200);
        }

        return shop;
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
        await database.DisposeAsync();
    }
}
