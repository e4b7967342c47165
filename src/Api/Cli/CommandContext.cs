using System.CommandLine;
using LoyaltyPoints.Api.Hosting;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Tenancy;

namespace LoyaltyPoints.Api.Cli;

/// <summary>One run of a command, with the database open. It sends requests and prints their results.</summary>
internal sealed class CommandContext(ParseResult parsed, IServiceProvider services, CancellationToken cancellationToken)
{
    public IServiceProvider Services => services;

    public CancellationToken CancellationToken => cancellationToken;

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    public static int Refuse(Refusal refusal)
    {
        Console.Error.WriteLine(refusal.Detail);
        return LoyaltyCommand.Failed;
    }

    public Task<Result<T>> SendAsync<T>(IRequest<Result<T>> request)
        where T : notnull => services.GetRequiredService<ISender>().Send(request, cancellationToken);

    public async Task<int> PrintAsync<T>(IRequest<Result<T>> request, Func<T, string> toText)
        where T : notnull
    {
        var result = await SendAsync(request);
        return result.IsRefused ? Refuse(result.Refusal) : Print(result.Value, toText);
    }

    /// <summary>Prints every page of a list as one table.</summary>
    public async Task<int> PrintListAsync<T>(
        Func<PageRequest, IRequest<Result<Page<T>>>> list, string[] headings, Func<T, object?[]> row)
    {
        List<T> items = [];
        string? after = null;
        do
        {
            var page = (await SendAsync(list(PageRequest.Parse(after, $"{PageRequest.MaxLimit}").Value))).Value;
            items.AddRange(page.Items);
            after = page.Next;
        }
        while (after is not null);
        return Print(new Page<T>(items, null), page => TextTable.Of(headings, page.Items.Select(row)));
    }

    public int Print<T>(T value, Func<T, string> toText)
    {
        Console.WriteLine(Get(CommonOptions.Json) ? ApiJson.Write(value) : toText(value));
        return LoyaltyCommand.Done;
    }
}

/// <summary>A command that creates the database if there is none, so it can be the first one run.</summary>
internal sealed class BootstrapCommand(string name, string description) : Command(name, description);

internal static class CommandExtensions
{
    public static Command WithAction(this Command command, Func<CommandContext, Task<int>> run)
    {
        command.SetAction((parsed, cancellationToken) => Startup.ForCommandAsync(
            services => run(new(parsed, services, cancellationToken)), MayCreateDatabase(parsed), cancellationToken));
        return command;
    }

    /// <param name="tenant">The argument that names the tenant, if <c>--tenant</c> does not.</param>
    public static Command WithTenantAction(
        this Command command, Func<CommandContext, Task<int>> run, Argument<TenantId>? tenant = null) =>
        command.WithAction(async cli =>
        {
            var id = tenant is null ? cli.Get(CommonOptions.Tenant) : cli.Get(tenant);
            if (await cli.Services.GetRequiredService<TenantFinder>().ByIdAsync(id) is null)
            {
                return CommandContext.Refuse(Tenant.NotFound(id));
            }

            using var inTenant = CurrentTenant.Enter(id);
            return await run(cli);
        });

    /// <summary>A new database has only the default tenant, so a command for another cannot mean to make one.</summary>
    private static bool MayCreateDatabase(ParseResult parsed) => parsed.CommandResult.Command is BootstrapCommand
        && (parsed.GetResult(CommonOptions.Tenant)?.GetValueOrDefault<TenantId>() ?? TenantId.Default)
            == TenantId.Default;
}
