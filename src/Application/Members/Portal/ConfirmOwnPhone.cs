namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>A member confirms the phone number that a shop gave for them.</summary>
/// <param name="Phone">The one that they were shown.</param>
public sealed record ConfirmOwnPhone(MemberSession Session, string Phone) : IRequest<Result<Unit>>;

internal sealed class ConfirmOwnPhoneHandler(ITransactionManager transactions, ProfileEditor editor)
    : IRequestHandler<ConfirmOwnPhone, Result<Unit>>
{
    public Task<Result<Unit>> Handle(ConfirmOwnPhone command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            // Otherwise an impostor's phone could later spend what the real owner of the address earns.
            var locked = await editor.LockAsync(transaction, command.Session, MemberAccess.Proven, cancellationToken);
            if (locked.IsRefused)
            {
                return locked.Refusal;
            }

            var change = locked.Value;
            if (change.Profile.Phone != command.Phone
                || await editor.IsTakenAsync(
                    change, new(IdentifierKind.Phone, command.Phone), null, cancellationToken))
            {
                return new Refusal(RefusalCode.AliasTaken, "The phone has changed, or is another member's.");
            }

            var confirmed = change.Profile with { IsPhoneUnconfirmed = false };
            await editor.SaveAsync(change, confirmed, Actor.Member, cancellationToken);
            return Unit.Value;
        }, cancellationToken);
}
