using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>Mails a link to join by. The answer is the same whether or not the address is a member's.</summary>
/// <param name="ReferredBy">A referral code. Any other identifier would tell who is a member.</param>
/// <param name="Language">That of the page.</param>
public sealed record AskToJoin(string Email, string? ReferredBy, string Language) : IRequest<Result<Unit>>;

internal sealed class AskToJoinValidator : AbstractValidator<AskToJoin>
{
    public AskToJoinValidator()
    {
        RuleFor(command => command.Email).Email();
        RuleFor(command => command.ReferredBy).Must(code => code is null || Profile.ParseReferralCode(code) is not null)
            .WithMessage("must be a referral code");
    }
}

internal sealed class AskToJoinHandler(
    ITransactionManager transactions, IMemberQueries members, AddressVerifier addresses, SignInLinkMailer links)
    : IRequestHandler<AskToJoin, Result<Unit>>
{
    public Task<Result<Unit>> Handle(AskToJoin command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            var email = ProfileText.Email(command.Email)!;
            var known = await members.FindAsync(transaction, MemberId.Restore(email), null, cancellationToken);
            if (known is not null && known.Address != email)
            {
                // The address finds a member whose mail goes elsewhere. A till may have added it, so it proves nothing.
                await links.SendSignInAsync(transaction, known.Account.Id, command.Language, cancellationToken);
                return Unit.Value;
            }

            var request = addresses.NewRequest(email, command.Language) with
            {
                ReferralCode = Profile.ParseReferralCode(command.ReferredBy ?? ""),
            };
            await addresses.AskAsync(transaction, request, cancellationToken);
            return Unit.Value;
        }, cancellationToken);
}
