namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>Makes a proven address the member's, and ends their other sessions. Gives a new session's secret.</summary>
public sealed record ConfirmNewAddress(string Link) : IRequest<Result<string>>;

internal sealed class ConfirmNewAddressHandler(
    ITransactionManager transactions, AddressVerifier addresses, ProfileEditor editor, SessionStarter sessions)
    : IRequestHandler<ConfirmNewAddress, Result<string>>
{
    public Task<Result<string>> Handle(ConfirmNewAddress command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<string>>(async transaction =>
        {
            if (await addresses.UseAsync(transaction, command.Link, cancellationToken)
                is not { Session: { } session, Email: var email })
            {
                return MemberSession.Ended;
            }

            var locked = await editor.LockAsync(transaction, session, MemberAccess.Proven, cancellationToken);
            if (locked.IsRefused)
            {
                return MemberSession.Ended;
            }

            var change = locked.Value with { Customer = null };
            if (await editor.IsTakenAsync(change, new(IdentifierKind.Email, email), null, cancellationToken))
            {
                return new Refusal(RefusalCode.AliasTaken, "The email is another member's.");
            }

            var profile = change.Profile with
            {
                Email = email,
                IsEmailUnconfirmed = false,
                Merged = [.. change.Profile.Merged.Where(other => other.Value != email)],
            };
            await editor.EndSessionsAsync(change, cancellationToken);
            await editor.SaveAsync(change, profile, Actor.Member, cancellationToken);
            return await sessions.StartAsync(transaction, change.Account, customer: null, cancellationToken);
        }, cancellationToken);
}
