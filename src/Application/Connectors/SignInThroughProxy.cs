using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Application.Connectors;

/// <summary><see cref="VouchForMember"/>, for the customer whom a shop's proxy names.</summary>
public sealed record SignInThroughProxy(ProxyRequest Request) : IRequest<Result<MemberSession>>;

internal sealed class SignInThroughProxyHandler(
    ITransactionManager transactions,
    ProxyAuthenticator proxy,
    ShopLookups lookups,
    BuyerMatcher buyers,
    CustomerProfileUpdater customers,
    ProfileEditor editor,
    ISender sender) : IRequestHandler<SignInThroughProxy, Result<MemberSession>>
{
    public async Task<Result<MemberSession>> Handle(SignInThroughProxy command, CancellationToken cancellationToken)
    {
        var authenticated = await proxy.AuthenticateAsync(command.Request);
        if (authenticated.IsRefused)
        {
            return authenticated.Refusal;
        }

        var customer = authenticated.Value;
        var session = await sender.Send(new VouchForMember(customer.Alias), cancellationToken);
        if (session.Refusal?.Code != RefusalCode.MemberNotFound)
        {
            return session;
        }

        // No order has tied them to a member yet, but they may be one from the till, an import or the join page.
        var buyer = await lookups.CustomerAsync(customer.Client, customer.Id);
        await transactions.InTransactionAsync(
            transaction => TieAsync(transaction, customer.Connector, buyer, cancellationToken), cancellationToken);
        return await sender.Send(new VouchForMember(customer.Alias), cancellationToken);
    }

    /// <summary>Ties them to the member who has their number, or else their proven address. Opens no account.</summary>
    private async Task TieAsync(
        ITransactionContext transaction, Connector connector, Buyer buyer, CancellationToken cancellationToken)
    {
        var match = await buyers.LockAsync(transaction, connector, buyer, cancellationToken);
        var hasNumber = connector.MemberBy == MemberBy.Id && match.Account is not null;
        if (connector.MemberBy == MemberBy.Id && !hasNumber)
        {
            var byEmail = connector with { MemberBy = MemberBy.Email };
            match = await buyers.LockAsync(transaction, byEmail, buyer, cancellationToken);
        }

        if (match is not { Account: { } account, Customer: not null, IsTied: false })
        {
            return;
        }

        var member = await editor.BeginAsync(transaction, account, cancellationToken);
        if (hasNumber || CustomerProfileUpdater.IsProven(buyer, member.Address))
        {
            await customers.TieAsync(transaction, match, buyer, connector.ToActor(), cancellationToken);
        }
    }
}
