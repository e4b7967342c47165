namespace LoyaltyPoints.Application.Privacy;

/// <summary>Erases one member who closed their account and owes nothing. Returns whether any was due.</summary>
public sealed record EraseClosedAccount : IRequest<Result<bool>>;

internal sealed class EraseClosedAccountHandler(
    ITransactionManager transactions, IAccountRepository accounts, IProfileRepository profiles, ISender sender,
    TimeProvider clock) : IRequestHandler<EraseClosedAccount, Result<bool>>
{
    private static readonly TimeSpan NextCheck = TimeSpan.FromDays(1);

    public async Task<Result<bool>> Handle(EraseClosedAccount command, CancellationToken cancellationToken)
    {
        var now = clock.Now();
        if (await profiles.FindErasureDueAsync(null, now, cancellationToken) is not { } member)
        {
            return false;
        }

        // Erasing a debt would let anyone keep a reward for goods that they returned.
        var erase = new EraseMember(member, Actor.System)
        {
            OnlyIf = account => account.Membership?.LeftAt + Profile.KeptAfterLeaving <= now
                && account.Balance.Available >= Points.Zero,
        };
        if ((await sender.Send(erase, cancellationToken)).IsRefused)
        {
            await transactions.InTransactionAsync(async transaction =>
            {
                if (await accounts.LockAsync(transaction, member, cancellationToken) is { } account
                    && await profiles.FindAsync(transaction, account, cancellationToken) is { } profile
                    && profile.ErasureDueAt <= now)
                {
                    await profiles.SaveAsync(
                        transaction, profile with { ErasureDueAt = now + NextCheck }, [], [], cancellationToken);
                }
            }, cancellationToken);
        }

        return true;
    }
}
