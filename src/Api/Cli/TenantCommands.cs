using System.CommandLine;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Tenancy;

namespace LoyaltyPoints.Api.Cli;

internal static class TenantCommands
{
    private static readonly Argument<TenantId> Id = new("id") { CustomParser = CommonOptions.One<TenantId> };

    private static readonly Option<HostName[]> Hosts = new("--host")
    {
        Description = "A host name on which the tenant answers. Repeat it for more.",
        Required = true,
        CustomParser = CommonOptions.Many<HostName>,
    };

    private static readonly Argument<FileInfo> Backup = new Argument<FileInfo>("file").AcceptExistingOnly();

    private static readonly Option<bool> Yes = new("--yes") { Description = "Do not ask for confirmation." };

    public static Command Create()
    {
        var create = new BootstrapCommand("create", "Create a tenant and print its first key.") { Id, Hosts }
            .WithAction(cli => cli.PrintAsync(
                new CreateTenant { Id = cli.Get(Id), Hosts = cli.Get(Hosts), Actor = Actor.CommandLine },
                tenant => $"Created the tenant {tenant.Id}. Its admin key is shown this once:\n{tenant.ApiKey}"));
        var setHosts = new Command("set-hosts", "Replace the host names on which a tenant answers.") { Id, Hosts }
            .WithAction(cli => cli.PrintAsync(
                new SetTenantHosts { Id = cli.Get(Id), Hosts = cli.Get(Hosts), Actor = Actor.CommandLine },
                tenant => $"The tenant {tenant.Id} answers on {string.Join(", ", tenant.Hosts)}."));
        var list = new Command("list", "List the tenants.").WithAction(cli => cli.PrintListAsync(
            page => new ListTenants(page),
            ["ID", "CREATED", "HOSTS"],
            tenant => [tenant.Id, tenant.CreatedAt, string.Join(", ", tenant.Hosts)]));

        var reset = Destructive(
            "reset",
            "Remove a tenant's members and books, and keep its settings.",
            _ => new ResetTenant(Actor.CommandLine));
        var delete = Destructive("delete", "Remove a tenant with its settings and hosts.", _ => new DeleteTenant());
        var restore = Destructive(
            "restore",
            "Replace a tenant's members, books and settings with those in a backup.",
            cli => new RestoreTenant(cli.Get(Backup).FullName, Actor.CommandLine));
        restore.Add(Backup);

        return new Command("tenant", "Create, list, reset, delete and restore tenants.")
        {
            create, setHosts, list, reset, delete, restore, CommonOptions.Json,
        };
    }

    private static Command Destructive(
        string name, string description, Func<CommandContext, IRequest<Result<TenantBackup>>> request) =>
        new Command(name, $"{description} It is backed up first.") { Id, Yes }.WithTenantAction(async cli =>
        {
            var id = CurrentTenant.Id;
            var contents = (await cli.SendAsync(new GetTenantContents())).Value;
            await Console.Error.WriteLineAsync(
                $"{description} '{id}' has {DisplayFormatter.Count(contents.Members, "member")}.");
            if (contents.ShopCodes > 0)
            {
                await Console.Error.WriteLineAsync(
                    $"Voucher codes that stay good in a connected shop until they expire: {contents.ShopCodes}.");
            }

            if (!cli.Get(Yes) && !await IsConfirmedAsync(id, cli.CancellationToken))
            {
                await Console.Error.WriteLineAsync("Nothing was changed. Type the id when asked, or add --yes.");
                return LoyaltyCommand.WrongUsage;
            }

            return await cli.PrintAsync(
                request(cli), done => $"Done. The tenant {id} as it was before is saved in {done.Backup}");
        }, tenant: Id);

    /// <summary>Without a terminal nobody is asked, so that a script does not hang.</summary>
    private static async Task<bool> IsConfirmedAsync(TenantId id, CancellationToken cancellationToken)
    {
        if (Console.IsInputRedirected)
        {
            return false;
        }

        await Console.Error.WriteLineAsync("To go on, type the tenant's id:");
        return (await Task.Run(Console.ReadLine, cancellationToken).WaitAsync(cancellationToken))?.Trim() == id.Value;
    }
}
