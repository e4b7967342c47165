using System.CommandLine;
using LoyaltyPoints.Api.Hosting;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Tenancy;
using MediatR;

namespace LoyaltyPoints.Api.Cli;

/// <summary>One run of a command, with the database open: sends requests and prints what comes of them.</summary>
internal sealed class CommandContext(ParseResult parsed, IServiceProvider services, CancellationToken cancellationToken)
{
    public IServiceProvider Services => services;

    public bool WantsJson => parsed.GetValue(CommonOptions.Json);

    public static int Refuse(Refusal refusal)
    {
        Console.Error.WriteLine(refusal.Detail);
        return LoyaltyCommand.Failed;
    }

    public Task<Result<T>> SendAsync<T>(IRequest<Result<T>> request)
        where T : notnull => services.GetRequiredService<ISender>().Send(request, cancellationToken);

    public async Task<int> PrintAsync<T>(IRequest<Result<T>> request, Func<T, string> inWords)
        where T : notnull
    {
        var result = await SendAsync(request);
        return result.IsRefused ? Refuse(result.Refusal) : Print(result.Value, inWords);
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

    public int Print<T>(T value, Func<T, string> inWords)
    {
        Console.WriteLine(WantsJson ? ApiJson.Write(value) : inWords(value));
        return LoyaltyCommand.Done;
    }
}

/// <summary>A command that an installation may begin with, and that makes the database if there is none.</summary>
internal sealed class FirstCommand(string name, string description) : Command(name, description);

internal static class CommandContextExtensions
{
    public static Task<int> RunAsync(
        this ParseResult parsed, Func<CommandContext, Task<int>> run, CancellationToken cancellationToken) =>
        Startup.ForCommandAsync(
            services => run(new CommandContext(parsed, services, cancellationToken)), MayCreateDatabase(parsed),
            cancellationToken);

    /// <summary>Runs in the tenant that <c>--tenant</c> names.</summary>
    public static Task<int> RunInTenantAsync(
        this ParseResult parsed, Func<CommandContext, Task<int>> run, CancellationToken cancellationToken) =>
        parsed.RunInTenantAsync(parsed.GetValue(CommonOptions.Tenant), run, cancellationToken);

    public static Task<int> RunInTenantAsync(
        this ParseResult parsed, TenantId id, Func<CommandContext, Task<int>> run,
        CancellationToken cancellationToken) =>
        parsed.RunAsync(async call =>
        {
            if (await call.Services.GetRequiredService<TenantFinder>().ByIdAsync(id) is null)
            {
                return CommandContext.Refuse(Tenant.NotFound(id));
            }

            using var inTenant = CurrentTenant.Enter(id);
            return await run(call);
        }, cancellationToken);

    /// <summary>A new database has only the default tenant, so a command for another cannot mean to make one.</summary>
    private static bool MayCreateDatabase(ParseResult parsed) => parsed.CommandResult.Command is FirstCommand
        && (parsed.GetResult(CommonOptions.Tenant)?.GetValueOrDefault<TenantId>() ?? TenantId.Default)
            == TenantId.Default;
}
