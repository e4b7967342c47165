using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Domain.Tenancy;
using MediatR;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace LoyaltyPoints.Testing;

/// <summary>One test's own tenant in a <see cref="TestService"/>: its API, its clock and its tables.</summary>
public sealed class Shop(TestService service, ApiClient client) : ApiClient(client.Address, client.Host, client.Key)
{
    public TenantId Id { get; } = TenantId.Parse(client.Host.Split('.')[0])!.Value;

    public string Schema => $"tenant_{Id}";

    public DateTimeOffset Now
    {
        get => service.Clocks[Id];
        set => service.Clocks[Id] = value;
    }

    /// <summary>Sends a request straight to the use cases, in this tenant.</summary>
    public async Task<T> HandleAsync<T>(IRequest<T> request, CancellationToken cancellationToken = default)
    {
        using var inTenant = CurrentTenant.Enter(Id);
        return await service.Services.GetRequiredService<ISender>().Send(request, cancellationToken);
    }

    /// <summary>Runs the background sweep to its end.</summary>
    public async Task SweepAsync()
    {
        while ((await HandleAsync(new SweepAccounts())).Value > 0)
        {
        }
    }

    /// <summary>A connection from outside the service, with this tenant's tables on its path.</summary>
    public async Task<NpgsqlConnection> ConnectAsync()
    {
        var connection = await TestPostgres.ConnectAsync(service.DatabaseAddress);
        await TestPostgres.SqlAsync(connection, $"set search_path = {Schema}");
        return connection;
    }

    /// <inheritdoc cref="TestPostgres.SqlAsync(string, string)"/>
    public async Task<List<string>> SqlAsync(string sql)
    {
        await using var connection = await ConnectAsync();
        return await TestPostgres.SqlAsync(connection, sql);
    }

    /// <summary>Runs SQL past the append-only triggers, on a worker of Citus too.</summary>
    public Task TamperAsync(string sql) => SqlAsync(
        "begin; set local citus.propagate_set_commands = 'local'; set local session_replication_role = replica; "
        + $"{sql}; commit");

    /// <param name="rows">A table, with any "where" after it.</param>
    public async Task<int> CountAsync(string rows) => (await SqlAsync($"select 1 from {rows}")).Count;
}
