using System.CommandLine;
using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Api.Cli;

internal static class KeyCommands
{
    public static Command Create() => new("key", "Make, list and revoke a tenant's keys.")
    {
        CreateKey(), List(), Revoke(), RotateOperator(), CommonOptions.Tenant, CommonOptions.Json,
    };

    private static Command CreateKey()
    {
        var name = new Option<string>("--name") { Description = "What the key is for." };
        var location = new Option<string>("--location") { Description = "The id of the location where it is used." };
        var scopes = new Option<KeyScope[]>("--scope")
        {
            Description = "What it may do. Repeat it for more. By default read and write.",
            HelpName = "read|write|admin|till|storefront",
            CustomParser = result => CommonOptions.Parse(result, EnumNames.Parse<KeyScope>, EnumNames.Rule<KeyScope>()),
        };
        var create = new BootstrapCommand("create", "Make a key and print it, this once.") { name, scopes, location };
        return create.WithTenantAction(
            cli => cli.PrintAsync(
                new CreateKey
                {
                    Name = cli.Get(name),
                    Scopes = cli.Get(scopes) is { Length: > 0 } chosen ? chosen : [KeyScope.Read, KeyScope.Write],
                    Location = cli.Get(location),
                    Actor = Actor.CommandLine,
                },
                key => key.ApiKey));
    }

    private static Command List() => new Command("list", "List the keys, without their secrets.").WithTenantAction(
        cli => cli.PrintListAsync(
            page => new ListKeys(page),
            ["ID", "NAME", "SCOPES", "CREATED", "REVOKED", "LOCATION"],
            key =>
            [
                key.Id, key.Name, string.Join(',', key.Scopes).ToLowerInvariant(), key.CreatedAt, key.RevokedAt,
                key.Location,
            ]));

    private static Command Revoke()
    {
        var id = new Argument<string>("id") { Description = "The key's id, from the list." };
        return new Command("revoke", "Stop a key from working, within five seconds.") { id }.WithTenantAction(
            cli => cli.PrintAsync(new RevokeKey(cli.Get(id), Actor.CommandLine), _ => "The key is revoked."));
    }

    private static Command RotateOperator() =>
        new Command("rotate-operator", "Replace the operator's key and print the new one.").WithAction(async cli =>
        {
            var secret = await cli.Services.GetRequiredService<IOperatorKey>().RotateAsync(cli.CancellationToken);
            return cli.Print(new { ApiKey = secret }, key => key.ApiKey);
        });
}
