using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>Exchanges a sign-in link's secret for a new session's secret.</summary>
public sealed record StartSession(string Link) : IRequest<Result<string>>;

public sealed record FindSession(string Secret) : IRequest<Result<MemberSession>>;

/// <param name="IsProven">False for a shop's customer who controls the account without proof.</param>
public sealed record MemberSession(Guid Account, bool IsProven);

/// <summary>Ends all of a member's sessions, and the links that could start another.</summary>
public sealed record EndSessions(Guid Account) : IRequest<Result<Unit>>;

internal sealed class MemberSessionsHandler(
    ITransactionManager transactions,
    ISnapshotManager snapshots,
    IAccountRepository accounts,
    IMemberTokenRepository tokens,
    IMemberQueries members,
    IProfileRepository profiles,
    ProfileEditor editor,
    TimeProvider clock) :
    IRequestHandler<StartSession, Result<string>>,
    IRequestHandler<FindSession, Result<MemberSession>>,
    IRequestHandler<EndSessions, Result<Unit>>
{
    private static readonly Refusal Ended = new(RefusalCode.Unauthenticated, "That link or session has ended.");

    public Task<Result<string>> Handle(StartSession command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<string>>(async transaction =>
        {
            // The link may have been revoked while this waited for the lock.
            if (await tokens.FindAsync(transaction, MemberTokenKind.Link, command.Link, cancellationToken)
                is not { } link
                || await accounts.LockAsync(transaction, link.AccountId, cancellationToken)
                    is not { ClosedAt: null } account
                || await tokens.FindAsync(transaction, MemberTokenKind.Link, command.Link, cancellationToken) is null
                || await SessionOfAsync(transaction, link, cancellationToken) is null)
            {
                return Ended;
            }

            // A member who was only an id gets a profile, and with it a referral code.
            var change = await editor.BeginAsync(transaction, account, cancellationToken);
            await editor.SaveAsync(change, change.Profile, Actor.Member, cancellationToken);
            var (session, secret) = MemberToken.Issue(MemberTokenKind.Session, account.Id, link.Customer, clock.Now());
            await tokens.AddAsync(transaction, session, cancellationToken);
            return secret;
        }, cancellationToken);

    public Task<Result<MemberSession>> Handle(FindSession query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<MemberSession>>(async snapshot =>
            await tokens.FindAsync(snapshot, MemberTokenKind.Session, query.Secret, cancellationToken) is { } token
            && await SessionOfAsync(snapshot, token, cancellationToken) is { } session
                ? session
                : Ended, cancellationToken);

    public Task<Result<Unit>> Handle(EndSessions command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            var account = await accounts.LockAsync(transaction, command.Account, cancellationToken);
            await tokens.RevokeAsync(transaction, account.Lineage, cancellationToken);
            return Unit.Value;
        }, cancellationToken);

    /// <returns>Null if the token is for a shop's customer who no longer controls the account.</returns>
    private async Task<MemberSession?> SessionOfAsync(
        ITransactionContext transaction, MemberToken token, CancellationToken cancellationToken)
    {
        if (token.Customer is null)
        {
            return new MemberSession(token.AccountId, IsProven: true);
        }

        var stored = await profiles.MemberOfAsync(transaction, token.AccountId, cancellationToken) is { } member
            ? await members.FindAsync(transaction, member, null, cancellationToken)
            : null;
        var control = stored?.Profile?.ControlOf(token.Customer, stored.Account.Membership) ?? CustomerControl.None;
        return control == CustomerControl.None
            ? null
            : new MemberSession(token.AccountId, IsProven: control != CustomerControl.Provisional);
    }
}
