using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>Creates a sign-in link to the member portal, for a shop that has identified the member.</summary>
/// <param name="Origin">The address that the shop called. It is used if the settings have none.</param>
public sealed record CreateLink(MemberId Member, Uri Origin) : IRequest<Result<MemberLink>>;

/// <summary>Whoever opens it before it expires is signed in as the member.</summary>
public sealed record MemberLink(string Url, DateTimeOffset ExpiresAt);

internal sealed class CreateLinkHandler(
    ITransactionManager transactions,
    IAccountRepository accounts,
    IProfileRepository profiles,
    IMemberTokenRepository tokens,
    IPageSettingsRepository settings,
    TimeProvider clock) : IRequestHandler<CreateLink, Result<MemberLink>>
{
    public Task<Result<MemberLink>> Handle(CreateLink command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<MemberLink>>(async transaction =>
        {
            if (await accounts.LockAsync(transaction, command.Member, cancellationToken) is not { } account)
            {
                return Refusal.MemberNotFound();
            }

            // A customer's alias means that customer, even if some member has the same text as an id or a card.
            var customer = ShopCustomer.IsAlias(command.Member.Value) ? command.Member.Value : null;
            if (customer is not null)
            {
                var owner = await profiles.OwnerOfAsync(
                    transaction, AliasKeys.CustomerPrefix + customer, cancellationToken);
                account = await accounts.LockAsync(transaction, owner ?? account.Id, cancellationToken);
                var profile = await profiles.FindAsync(transaction, account, cancellationToken);
                if (profile?.ControlOf(customer, account.Membership) is null or CustomerControl.None)
                {
                    return new Refusal(
                        RefusalCode.ProofRequired,
                        "The customer must first prove the member's address, or staff must confirm them.");
                }
            }

            var (token, secret) = MemberToken.Issue(MemberTokenKind.Link, account.Id, customer, clock.Now());
            await tokens.AddAsync(transaction, token, cancellationToken);
            var links = new PageLinks(await settings.GetAsync(transaction, cancellationToken), command.Origin);
            return new MemberLink(links.Open(secret), token.ExpiresAt);
        }, cancellationToken);
}
