using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>
/// Has a link mailed to the member whom an address leads to. The answer is the same if there is none, or if they have
/// had too many.
/// </summary>
public sealed record AskForLink(string Email) : IRequest<Result<Unit>>;

internal sealed class AskForLinkValidator : AbstractValidator<AskForLink>
{
    public AskForLinkValidator() => RuleFor(command => command.Email)
        .Must(email => ProfileText.Email(email) is not null).WithMessage("must be one email address");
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
                await links.SendAsync(transaction, account, EmailKind.Link, $"{account}", null, cancellationToken);
            }

            return Unit.Value;
        }, cancellationToken);
}
