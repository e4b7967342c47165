using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Application.MemberPage;

/// <summary>A member says that the phone which a shop gave for them is theirs.</summary>
/// <param name="Phone">The one that they were shown.</param>
public sealed record ConfirmOwnPhone(MemberSession Session, string Phone) : IRequest<Result<Unit>>;

internal sealed class ConfirmOwnPhoneHandler(
    ITransactionManager transactions, IAccountRepository accounts, ProfileDesk desk)
    : IRequestHandler<ConfirmOwnPhone, Result<Unit>>
{
    public Task<Result<Unit>> Handle(ConfirmOwnPhone command, CancellationToken cancellation) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            // Without proof, the phone could later spend what the real owner of the address earns.
            var account = await accounts.LockAsync(transaction, command.Session.Account, cancellation);
            if (!command.Session.IsProven || account.ClosedAt is not null)
            {
                return new Refusal(RefusalCode.ProofRequired, "Only the member confirms their phone.");
            }

            var enrolment = await desk.BeginAsync(transaction, account, cancellation);
            if (enrolment.Profile.Phone != command.Phone
                || await desk.IsTakenAsync(enrolment, new(IdentifierKind.Phone, command.Phone), null, cancellation))
            {
                return new Refusal(RefusalCode.AliasTaken, "The phone has changed, or is another member's.");
            }

            var confirmed = enrolment.Profile with { IsPhoneUnconfirmed = false };
            await desk.SaveAsync(enrolment, confirmed, Actor.Member, cancellation);
            return Unit.Value;
        }, cancellation);
}
