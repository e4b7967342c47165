using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Application.Connectors;

/// <summary><see cref="AskForProof"/>, for the customer whom a shop's proxy names.</summary>
public sealed record AskForProofThroughProxy(ProxyRequest Request) : IRequest<Result<Unit>>;

/// <summary><see cref="ConfirmProof"/>, for the customer whom a shop's proxy names.</summary>
public sealed record ConfirmProofThroughProxy(ProxyRequest Request, string? Token) : IRequest<Result<Unit>>;

internal sealed class ProveThroughProxyHandler(ProxyAuthenticator proxy, ShopLookups lookups, ISender sender) :
    IRequestHandler<AskForProofThroughProxy, Result<Unit>>,
    IRequestHandler<ConfirmProofThroughProxy, Result<Unit>>
{
    /// <summary>The link opens the shop's home page. An address from the request could be the asker's site.</summary>
    public async Task<Result<Unit>> Handle(AskForProofThroughProxy command, CancellationToken cancellationToken)
    {
        var authenticated = await proxy.AuthenticateAsync(command.Request);
        if (authenticated.IsRefused)
        {
            return authenticated.Refusal;
        }

        var customer = authenticated.Value;
        var email = ProfileText.Email((await lookups.CustomerAsync(customer.Client, customer.Id)).Email);
        return await sender.Send(
            new AskForProof { Customer = customer.Alias, Url = customer.Site.Url.AbsoluteUri, Email = email },
            cancellationToken);
    }

    public async Task<Result<Unit>> Handle(ConfirmProofThroughProxy command, CancellationToken cancellationToken)
    {
        var customer = await proxy.AuthenticateAsync(command.Request);
        return customer.Refusal ?? await sender.Send(
            new ConfirmProof
            {
                Customer = customer.Value.Alias,
                Token = command.Token,
                Actor = customer.Value.Connector.ToActor(),
            },
            cancellationToken);
    }
}
