using LoyaltyPoints.Application.Errands;
using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Application.MemberPage;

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

internal sealed class AskForLinkHandler(ITransactionManager transactions, IMemberQueries members, MailedLinks links)
    : IRequestHandler<AskForLink, Result<Unit>>
{
    public Task<Result<Unit>> Handle(AskForLink command, CancellationToken cancellation) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            var member = MemberId.Restore(ProfileText.Email(command.Email)!);
            if (await members.FindAsync(transaction, member, null, cancellation) is { Account.Id: var account })
            {
                await links.SendAsync(transaction, account, MailKind.Link, $"{account}", null, cancellation);
            }

            return Unit.Value;
        }, cancellation);
}
