namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>Signs a member in, under their account's lock.</summary>
internal sealed class SessionStarter(IMemberTokenRepository tokens, ProfileEditor editor, TimeProvider clock)
{
    /// <returns>The secret for a browser's cookie.</returns>
    public async Task<string> StartAsync(
        ITransactionContext transaction, Account account, string? customer, CancellationToken cancellationToken)
    {
        await EnsureProfileAsync(await editor.BeginAsync(transaction, account, cancellationToken), cancellationToken);
        if (customer is null)
        {
            await tokens.RevokeAsync(transaction, account.Lineage, MemberSession.AtTill, cancellationToken);
        }

        var (session, secret) = MemberToken.Issue(MemberTokenKind.Session, account.Id, customer, clock.Now());
        await tokens.AddAsync(transaction, session, cancellationToken);
        return secret;
    }

    /// <summary>A member who was only an id gets a profile, and with it a referral code.</summary>
    public Task EnsureProfileAsync(ProfileChange change, CancellationToken cancellationToken) =>
        editor.SaveAsync(change with { Customer = null }, change.Profile, Actor.Member, cancellationToken);
}
