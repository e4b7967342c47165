using System.CommandLine;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Tenancy;

namespace LoyaltyPoints.Api.CommandLine;

internal static class TenantCommands
{
    private static readonly Argument<TenantId> Id = new("id") { CustomParser = CommonOptions.One<TenantId> };

    private static readonly Option<HostName[]> Hosts = new("--host")
    {
        Description = "A host name on which the tenant answers. Repeat it for more.",
        Required = true,
        CustomParser = CommonOptions.Many<HostName>,
    };

    public static Command Create()
    {
        var create = new FirstCommand("create", "Create a tenant and print its first key.") { Id, Hosts };
        create.SetAction((parsed, cancellation) => parsed.RunAsync(
            call => call.PrintAsync(
                new CreateTenant
                {
                    Id = parsed.GetValue(Id),
                    Hosts = parsed.GetValue(Hosts),
                    Actor = Actor.CommandLine,
                },
                tenant => $"Created the tenant {tenant.Id}. Its admin key is shown this once:\n{tenant.ApiKey}"),
            cancellation));

        var setHosts = new Command("set-hosts", "Replace the host names on which a tenant answers.") { Id, Hosts };
        setHosts.SetAction((parsed, cancellation) => parsed.RunAsync(
            call => call.PrintAsync(
                new SetTenantHosts
                {
                    Id = parsed.GetValue(Id),
                    Hosts = parsed.GetValue(Hosts),
                    Actor = Actor.CommandLine,
                },
                tenant => $"The tenant {tenant.Id} answers on {string.Join(", ", tenant.Hosts)}."),
            cancellation));

        var list = new Command("list", "List the tenants.");
        list.SetAction((parsed, cancellation) => parsed.RunAsync(
            call => call.PrintListAsync(
                page => new ListTenants(page),
                ["ID", "CREATED", "HOSTS"],
                tenant => [tenant.Id, tenant.CreatedAt, string.Join(", ", tenant.Hosts)]),
            cancellation));

        return new Command("tenant", "Create and list tenants.") { create, setHosts, list, CommonOptions.Json };
    }
}
