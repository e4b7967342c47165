using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>Emails a sign-in link. The reply is the same if no member has the address, or they hit the limit.</summary>
public sealed record AskForLink(string Email, string? Language = null) : IRequest<Result<Unit>>;

internal sealed class AskForLinkValidator : AbstractValidator<AskForLink>
{
    public AskForLinkValidator() => RuleFor(command => command.Email).Email();
}

internal sealed class AskForLinkHandler(
    ITransactionManager transactions, IMemberQueries members, SignInLinkMailer links)
    : IRequestHandler<AskForLink, Result<Unit>>
{
    public Task<Result<Unit>> Handle(AskForLink command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            var member = MemberId.Restore(ProfileText.Email(command.Email)!);
            if (await members.FindAsync(transaction, member, null, cancellationToken) is { Account.Id: var account })
            {
                await links.SendSignInAsync(transaction, account, command.Language, cancellationToken);
            }

            return Unit.Value;
        }, cancellationToken);
}
