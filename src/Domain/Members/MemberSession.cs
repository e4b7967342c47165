using LoyaltyPoints.Domain.Accounts;

namespace LoyaltyPoints.Domain.Members;

/// <summary>
/// Whom a cookie or a token stands for. Each use case checks it again with <see cref="AccessTo"/>, because a token
/// cannot be recalled. Its property names are a stored format.
/// </summary>
/// <param name="Customer">The shop customer's alias, if it is for one, or <see cref="AtTill"/>.</param>
public sealed record MemberSession(Guid Account, string? Customer, DateTimeOffset StartedAt)
{
    /// <summary>Whoever scanned a till's link. That may be the clerk, so it ends when the member signs in.</summary>
    public const string AtTill = "till";

    public static Refusal Ended { get; } = new(RefusalCode.Unauthenticated, "That link, session or token has ended.");

    public static MemberSession Start(Account account, string? customer, DateTimeOffset now) =>
        new(account.Id, customer, Instant.Latest(now, account.Membership?.SignedOutAt));

    /// <param name="account">This session's account, or the one that it was merged into.</param>
    public MemberAccess AccessTo(Account account, Profile? profile)
    {
        if (account.ClosedAt is not null || account.Membership?.SignedOutAt > StartedAt)
        {
            return MemberAccess.None;
        }

        return Customer switch
        {
            null => MemberAccess.Proven,
            AtTill => MemberAccess.Unproven,
            _ => profile?.ControlOf(Customer, account.Membership) switch
            {
                null or CustomerControl.None => MemberAccess.None,
                CustomerControl.Provisional => MemberAccess.Unproven,
                _ => MemberAccess.Proven,
            },
        };
    }
}

public enum MemberAccess
{
    None,

    /// <summary>From a till's link, or a shop's customer who has control since all in the account is theirs.</summary>
    Unproven,
    Proven,
}
