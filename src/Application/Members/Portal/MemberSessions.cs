using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>Exchanges a sign-in link's secret for a new session's secret.</summary>
public sealed record StartSession(string Link) : IRequest<Result<string>>;

/// <summary>Finds the session of a cookie's secret, and keeps it alive.</summary>
public sealed record FindSession(string Secret) : IRequest<Result<MemberSession>>;

/// <summary>Ends all of a member's sessions and tokens, and the links that could start another.</summary>
public sealed record EndSessions(MemberSession Session) : IRequest<Result<Unit>>;

internal sealed class MemberSessionsHandler(
    ITransactionManager transactions,
    ISnapshotManager snapshots,
    IAccountRepository accounts,
    IMemberTokenRepository tokens,
    IMemberQueries members,
    ProfileEditor editor,
    SessionStarter sessions,
    AccountOperations operations,
    TimeProvider clock) :
    IRequestHandler<StartSession, Result<string>>,
    IRequestHandler<FindSession, Result<MemberSession>>,
    IRequestHandler<EndSessions, Result<Unit>>
{
    private static readonly TimeSpan RenewalInterval = TimeSpan.FromDays(1);

    public Task<Result<string>> Handle(StartSession command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<string>>(async transaction =>
        {
            if (await tokens.FindAsync(transaction, MemberTokenKind.Link, command.Link, cancellationToken)
                is not { } link)
            {
                return MemberSession.Ended;
            }

            // The link may have been revoked while this waited for the lock.
            var account = await accounts.LockAsync(transaction, link.AccountId, cancellationToken);
            return await FindAsync(transaction, MemberTokenKind.Link, command.Link, cancellationToken) is null
                ? MemberSession.Ended
                : await sessions.StartAsync(transaction, account, link.Customer, cancellationToken);
        }, cancellationToken);

    public async Task<Result<MemberSession>> Handle(FindSession query, CancellationToken cancellationToken)
    {
        if (await snapshots.InSnapshotAsync(
                snapshot => FindAsync(snapshot, MemberTokenKind.Session, query.Secret, cancellationToken),
                cancellationToken) is not var (token, session))
        {
            return MemberSession.Ended;
        }

        var renewed = token with { ExpiresAt = clock.Now() + MemberToken.LifeOf(token.Kind) };
        if (renewed.ExpiresAt - token.ExpiresAt >= RenewalInterval)
        {
            await transactions.InTransactionAsync(
                transaction => tokens.RenewAsync(transaction, renewed, cancellationToken), cancellationToken);
        }

        return session;
    }

    public Task<Result<Unit>> Handle(EndSessions command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            var locked = await editor.LockAsync(transaction, command.Session, MemberAccess.Unproven, cancellationToken);
            if (locked.IsRefused)
            {
                return locked.Refusal;
            }

            await editor.EndSessionsAsync(locked.Value, cancellationToken);
            await operations.SaveAsync(transaction, locked.Value.Account, Actor.Member, cancellationToken);
            return Unit.Value;
        }, cancellationToken);

    /// <returns>Null also if the token is for a shop's customer who no longer controls the account.</returns>
    private async Task<(MemberToken, MemberSession)?> FindAsync(
        ITransactionContext transaction, MemberTokenKind kind, string secret, CancellationToken cancellationToken)
    {
        if (await tokens.FindAsync(transaction, kind, secret, cancellationToken) is not { } token
            || await members.FindAsync(transaction, token.AccountId, cancellationToken) is not { } member)
        {
            return null;
        }

        var session = MemberSession.Start(member.Account, token.Customer, clock.Now());
        return session.AccessTo(member.Account, member.Profile) == MemberAccess.None ? null : (token, session);
    }
}
