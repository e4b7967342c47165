using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>Creates a sign-in link to the member portal, for a shop that has identified the member.</summary>
/// <param name="Origin">The address that the shop called. It is used if the settings have none.</param>
public sealed record CreateLink(MemberId Member, Uri Origin, Actor Actor) : IRequest<Result<MemberLink>>;

/// <summary>Whoever opens it before it expires is signed in as the member.</summary>
public sealed record MemberLink(string Url, DateTimeOffset ExpiresAt);

/// <summary>Starts a session for a token of the member API, under the same rule as a link.</summary>
public sealed record VouchForMember(MemberId Member) : IRequest<Result<MemberSession>>;

internal sealed class CreateLinkHandler(
    ITransactionManager transactions,
    IAccountRepository accounts,
    IProfileRepository profiles,
    IMemberTokenRepository tokens,
    IPageSettingsRepository settings,
    IAuditRepository audit,
    ProfileEditor editor,
    TillProfileLimits tills,
    SessionStarter sessions) :
    IRequestHandler<CreateLink, Result<MemberLink>>,
    IRequestHandler<VouchForMember, Result<MemberSession>>
{
    private static readonly Refusal NoControl = new(
        RefusalCode.ProofRequired, "The customer must first prove the member's address, or staff must confirm them.");

    public Task<Result<MemberLink>> Handle(CreateLink command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<MemberLink>>(async transaction =>
        {
            var locked = await LockAsync(transaction, command.Member, cancellationToken);
            if (locked.IsRefused)
            {
                return locked.Refusal;
            }

            var change = locked.Value;
            if (command.Actor.IsTill && !await tills.HasJustCreatedAsync(change, command.Actor, cancellationToken))
            {
                return TillLimits.Forbid("A till makes a link only for a member whom it has just enrolled.");
            }

            // A link lets its holder act as the member, so the log shows when a person has made one.
            if (command.Actor.IsInConsole)
            {
                var record = new AuditRecord(change.Now, command.Actor, "member.link", null, null);
                await audit.AppendAsync(
                    transaction, [record with { AccountId = change.Account.Id }], cancellationToken);
            }

            var customer = command.Actor.IsTill ? MemberSession.AtTill : change.Customer;
            var (token, secret) = MemberToken.Issue(MemberTokenKind.Link, change.Account.Id, customer, change.Now);
            await tokens.AddAsync(transaction, token, cancellationToken);
            var links = new PageLinks(await settings.GetAsync(transaction, cancellationToken), command.Origin);
            return new MemberLink(links.Open(secret), token.ExpiresAt);
        }, cancellationToken);

    public Task<Result<MemberSession>> Handle(VouchForMember command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var locked = await LockAsync(transaction, command.Member, cancellationToken);
            if (!locked.IsRefused)
            {
                await sessions.EnsureProfileAsync(locked.Value, cancellationToken);
            }

            return locked.Map(change => MemberSession.Start(change.Account, change.Customer, change.Now));
        }, cancellationToken);

    private async Task<Result<ProfileChange>> LockAsync(
        ITransactionContext transaction, MemberId member, CancellationToken cancellationToken)
    {
        if (await accounts.LockAsync(transaction, member, cancellationToken) is not { } account)
        {
            return Refusal.MemberNotFound();
        }

        // A customer's alias means that customer, even if some member has the same text as an id or a card.
        var customer = ShopCustomer.IsAlias(member.Value) ? member.Value : null;
        if (customer is not null && await profiles.OwnerOfAsync(
                transaction, AliasKeys.CustomerPrefix + customer, cancellationToken) is { } id)
        {
            account = await accounts.LockAsync(transaction, id, cancellationToken);
        }

        var change = await editor.BeginAsync(transaction, account, cancellationToken) with { Customer = customer };
        var access = MemberSession.Start(account, customer, change.Now).AccessTo(account, change.Stored);
        return access == MemberAccess.None ? NoControl : change;
    }
}
