using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Application.MemberPage;

/// <summary>Exchanges a link's secret for that of a new session.</summary>
public sealed record StartSession(string Link) : IRequest<Result<string>>;

/// <summary>The account that a session's secret leads to.</summary>
public sealed record FindSession(string Secret) : IRequest<Result<MemberSession>>;

/// <param name="IsProven">False for a shop's customer who controls the account without proof.</param>
public sealed record MemberSession(Guid Account, bool IsProven);

/// <summary>Ends all of a member's sessions, and the links that could start another.</summary>
public sealed record EndSessions(Guid Account) : IRequest<Result<Unit>>;

internal sealed class MemberSessionsHandler(
    ITransactionManager transactions,
    ISnapshotManager snapshots,
    IAccountRepository accounts,
    IPassRepository passes,
    IMemberQueries members,
    IProfileRepository profiles,
    ProfileDesk desk,
    TimeProvider clock) :
    IRequestHandler<StartSession, Result<string>>,
    IRequestHandler<FindSession, Result<MemberSession>>,
    IRequestHandler<EndSessions, Result<Unit>>
{
    private static readonly Refusal Ended = new(RefusalCode.Unauthenticated, "That link or session has ended.");

    public Task<Result<string>> Handle(StartSession command, CancellationToken cancellation) =>
        transactions.InTransactionAsync<Result<string>>(async transaction =>
        {
            // The link may have been revoked while this waited for the lock.
            if (await passes.FindAsync(transaction, PassKind.Link, command.Link, cancellation) is not { } link
                || await accounts.LockAsync(transaction, link.AccountId, cancellation) is not { ClosedAt: null } account
                || await passes.FindAsync(transaction, PassKind.Link, command.Link, cancellation) is null
                || await SessionOfAsync(transaction, link, cancellation) is null)
            {
                return Ended;
            }

            // A member who was only an id gets a profile, and with it a referral code.
            var enrolment = await desk.BeginAsync(transaction, account, cancellation);
            await desk.SaveAsync(enrolment, enrolment.Profile, Actor.Member, cancellation);
            var (session, secret) = Pass.Issue(PassKind.Session, account.Id, link.Customer, clock.Now());
            await passes.AddAsync(transaction, session, cancellation);
            return secret;
        }, cancellation);

    public Task<Result<MemberSession>> Handle(FindSession query, CancellationToken cancellation) =>
        snapshots.InSnapshotAsync<Result<MemberSession>>(async snapshot =>
            await passes.FindAsync(snapshot, PassKind.Session, query.Secret, cancellation) is { } pass
            && await SessionOfAsync(snapshot, pass, cancellation) is { } session
                ? session
                : Ended, cancellation);

    public Task<Result<Unit>> Handle(EndSessions command, CancellationToken cancellation) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            var account = await accounts.LockAsync(transaction, command.Account, cancellation);
            await passes.RevokeAsync(transaction, account.Lineage, cancellation);
            return Unit.Value;
        }, cancellation);

    /// <returns>Null if the pass was made for a shop's customer who no longer controls the account.</returns>
    private async Task<MemberSession?> SessionOfAsync(
        ITransactionContext transaction, Pass pass, CancellationToken cancellation)
    {
        if (pass.Customer is null)
        {
            return new MemberSession(pass.AccountId, IsProven: true);
        }

        var stored = await profiles.MemberOfAsync(transaction, pass.AccountId, cancellation) is { } member
            ? await members.FindAsync(transaction, member, null, cancellation)
            : null;
        var control = stored?.Profile?.ControlOf(pass.Customer, stored.Account.Membership) ?? CustomerControl.None;
        return control == CustomerControl.None
            ? null
            : new MemberSession(pass.AccountId, IsProven: control != CustomerControl.Provisional);
    }
}
