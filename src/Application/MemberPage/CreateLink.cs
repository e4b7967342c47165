using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Application.MemberPage;

/// <summary>Makes a way in to a member's own page, for a shop that knows who they are.</summary>
/// <param name="Origin">The address that the shop called, which serves unless the settings have one.</param>
public sealed record CreateLink(MemberId Member, Uri Origin) : IRequest<Result<MemberLink>>;

/// <summary>Whoever opens it before it expires is signed in as the member.</summary>
public sealed record MemberLink(string Url, DateTimeOffset ExpiresAt);

internal sealed class CreateLinkHandler(
    ITransactionManager transactions,
    IAccountRepository accounts,
    IProfileRepository profiles,
    IPassRepository passes,
    IPageSettingsRepository settings,
    TimeProvider clock) : IRequestHandler<CreateLink, Result<MemberLink>>
{
    public Task<Result<MemberLink>> Handle(CreateLink command, CancellationToken cancellation) =>
        transactions.InTransactionAsync<Result<MemberLink>>(async transaction =>
        {
            if (await accounts.LockAsync(transaction, command.Member, cancellation) is not { } account)
            {
                return Refusal.MemberNotFound();
            }

            // A customer's alias counts in that kind alone, even if some member has the text as an id or a card.
            var customer = ShopCustomer.IsAlias(command.Member.Value) ? command.Member.Value : null;
            if (customer is not null)
            {
                var owner = await profiles.OwnerOfAsync(transaction, Aliases.CustomerPrefix + customer, cancellation);
                account = await accounts.LockAsync(transaction, owner ?? account.Id, cancellation);
                var profile = await profiles.FindAsync(transaction, account, cancellation);
                if (profile?.ControlOf(customer, account.Membership) is null or CustomerControl.None)
                {
                    return new Refusal(
                        RefusalCode.ProofRequired,
                        "The customer must first prove the member's address, or staff must confirm them.");
                }
            }

            var (pass, secret) = Pass.Issue(PassKind.Link, account.Id, customer, clock.Now());
            await passes.AddAsync(transaction, pass, cancellation);
            var links = new PageLinks(await settings.GetAsync(transaction, cancellation), command.Origin);
            return new MemberLink(links.Open(secret), pass.ExpiresAt);
        }, cancellation);
}
