using System.Security.Claims;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Api.Auth;

/// <summary>A member, by their cookie or their token.</summary>
internal sealed class MemberIdentity(MemberSession session, string scheme) : ClaimsIdentity(scheme)
{
    public MemberSession Session => session;
}

internal static class MemberIdentityExtensions
{
    public static MemberSession? GetMemberSession(this ClaimsPrincipal user) =>
        (user.Identity as MemberIdentity)?.Session;
}
