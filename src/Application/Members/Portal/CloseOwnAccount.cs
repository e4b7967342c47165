namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>A member closes their account, and is signed out. Gives the time from which it is erased.</summary>
public sealed record CloseOwnAccount(MemberSession Session) : IRequest<Result<DateTimeOffset>>;

/// <summary>A member who has signed in again takes that back.</summary>
public sealed record KeepOwnAccount(MemberSession Session) : IRequest<Result<Unit>>;

internal sealed class CloseOwnAccountHandler(
    ITransactionManager transactions, ProfileEditor editor, EmailQueue emailQueue)
    : IRequestHandler<CloseOwnAccount, Result<DateTimeOffset>>, IRequestHandler<KeepOwnAccount, Result<Unit>>
{
    public Task<Result<DateTimeOffset>> Handle(CloseOwnAccount command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<DateTimeOffset>>(async transaction =>
        {
            // An unproven customer could otherwise have the points erased that the address's owner earns later.
            var locked = await editor.LockAsync(transaction, command.Session, MemberAccess.Proven, cancellationToken);
            if (locked.IsRefused)
            {
                return locked.Refusal;
            }

            var change = locked.Value;
            var leftAt = change.Membership?.LeftAt ?? change.Now;
            await editor.EndSessionsAsync(change, cancellationToken);
            await SaveAsync(change, leftAt, cancellationToken);
            await emailQueue.SendAsync(transaction, EmailKind.Closed, $"{change.Account.Id}", null, cancellationToken);
            return leftAt + Profile.KeptAfterLeaving;
        }, cancellationToken);

    public Task<Result<Unit>> Handle(KeepOwnAccount command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            var locked = await editor.LockAsync(transaction, command.Session, MemberAccess.Proven, cancellationToken);
            if (locked.IsRefused)
            {
                return locked.Refusal;
            }

            await SaveAsync(locked.Value, leftAt: null, cancellationToken);
            return Unit.Value;
        }, cancellationToken);

    private Task SaveAsync(ProfileChange change, DateTimeOffset? leftAt, CancellationToken cancellationToken)
    {
        change.Account.Change(membership => membership with { LeftAt = leftAt });
        var profile = change.Profile with { ErasureDueAt = leftAt + Profile.KeptAfterLeaving };
        return editor.SaveAsync(change, profile, Actor.Member, cancellationToken);
    }
}
