using System.CommandLine;
using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Api.Cli;

internal static class KeyCommands
{
    public static Command Create() => new("key", "Make, list and revoke a tenant's keys.")
    {
        Make(), List(), Revoke(), RotateOperator(), CommonOptions.Tenant, CommonOptions.Json,
    };

    private static FirstCommand Make()
    {
        var name = new Option<string>("--name") { Description = "What the key is for." };
        var scopes = new Option<KeyScope[]>("--scope")
        {
            Description = "What it may do. Repeat it for more. By default read and write.",
            HelpName = "read|write|admin|till",
            CustomParser = result => CommonOptions.Parse(result, EnumNames.Parse<KeyScope>, EnumNames.Rule<KeyScope>()),
        };
        var command = new FirstCommand("create", "Make a key and print it, this once.") { name, scopes };
        command.SetAction((parsed, cancellationToken) => parsed.RunInTenantAsync(
            call => call.PrintAsync(
                new CreateKey
                {
                    Name = parsed.GetValue(name),
                    Scopes = parsed.GetValue(scopes) is { Length: > 0 } chosen
                        ? chosen
                        : [KeyScope.Read, KeyScope.Write],
                    Actor = Actor.CommandLine,
                },
                key => key.ApiKey),
            cancellationToken));
        return command;
    }

    private static Command List()
    {
        var command = new Command("list", "List the keys, without their secrets.");
        command.SetAction((parsed, cancellationToken) => parsed.RunInTenantAsync(
            call => call.PrintListAsync(
                page => new ListKeys(page),
                ["ID", "NAME", "SCOPES", "CREATED", "REVOKED"],
                key =>
                    [key.Id, key.Name, string.Join(',', key.Scopes).ToLowerInvariant(), key.CreatedAt, key.RevokedAt]),
            cancellationToken));
        return command;
    }

    private static Command Revoke()
    {
        var id = new Argument<string>("id") { Description = "The key's id, from the list." };
        var command = new Command("revoke", "Stop a key from working, within five seconds.") { id };
        command.SetAction((parsed, cancellationToken) => parsed.RunInTenantAsync(
            call => call.PrintAsync(new RevokeKey(parsed.GetValue(id)!, Actor.CommandLine), _ => "The key is revoked."),
            cancellationToken));
        return command;
    }

    private static Command RotateOperator()
    {
        var command = new Command("rotate-operator", "Replace the operator's key and print the new one.");
        command.SetAction((parsed, cancellationToken) => parsed.RunAsync(async call =>
        {
            var secret = await call.Services.GetRequiredService<IOperatorKey>().RotateAsync(cancellationToken);
            return call.Print(new { ApiKey = secret }, key => key.ApiKey);
        }, cancellationToken));
        return command;
    }
}
