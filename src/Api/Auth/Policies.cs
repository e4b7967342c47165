using LoyaltyPoints.Domain.Identity;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization.Infrastructure;

namespace LoyaltyPoints.Api.Auth;

/// <summary>
/// Who may do what. Each route and page names one policy, and the scope 'admin' includes every other scope. Limits on
/// a till that depend on the body or on stored data are in Application, so that batches and messages obey them too.
/// </summary>
internal static class Policies
{
    public const string Read = nameof(Read), Write = nameof(Write), Admin = nameof(Admin), Operator = nameof(Operator);
    public const string ReadOrTill = nameof(ReadOrTill), WriteOrTill = nameof(WriteOrTill), AnyKey = nameof(AnyKey);
    public const string Storefront = nameof(Storefront), MemberToken = nameof(MemberToken);
    public const string Plugin = nameof(Plugin);
    public const string Staff = nameof(Staff), StaffTill = nameof(StaffTill), StaffRead = nameof(StaffRead);
    public const string StaffWrite = nameof(StaffWrite), StaffAdmin = nameof(StaffAdmin), Member = nameof(Member);

    /// <summary>A caller must meet every requirement of a row. The first that fails is named in the refusal.</summary>
    public static IReadOnlyDictionary<string, AuthorizationPolicy> Table { get; } =
        new Dictionary<string, AuthorizationPolicy>
        {
            [Read] = Policy(Schemes.ApiKey, AnyOf(KeyScope.Read)),
            [ReadOrTill] = Policy(Schemes.ApiKey, AnyOf(KeyScope.Read, KeyScope.Till)),
            [Write] = Policy(Schemes.ApiKey, AnyOf(KeyScope.Write)),
            [WriteOrTill] = Policy(Schemes.ApiKey, AnyOf(KeyScope.Write, KeyScope.Till)),
            [Storefront] = Policy(Schemes.ApiKey, AnyOf(KeyScope.Write, KeyScope.Storefront)),
            [AnyKey] = Policy(Schemes.ApiKey, AnyOf(KeyScope.Read, KeyScope.Write, KeyScope.Till, KeyScope.Storefront)),
            [Admin] = Policy(Schemes.ApiKey, AnyOf(KeyScope.Admin)),
            [Plugin] = Policy(Schemes.PluginKey, new CallerRequirement("the key of the connector's plugin", _ => true)),
            [Operator] = Policy(Schemes.ApiKey, new CallerRequirement("the operator's key", key => key.IsOperator)),

            [Staff] = Policy(Schemes.StaffCookie, new DenyAnonymousAuthorizationRequirement()),
            [StaffTill] = Policy(Schemes.StaffCookie, AnyOf(KeyScope.Till, KeyScope.Write) with { Needed = TillKey }),
            [StaffRead] = Policy(Schemes.StaffCookie, ToPost(KeyScope.Admin), AnyOf(KeyScope.Read)),
            [StaffWrite] = Policy(Schemes.StaffCookie, AnyOf(KeyScope.Write), AnyOf(KeyScope.Read)),
            [StaffAdmin] = Policy(Schemes.StaffCookie, AnyOf(KeyScope.Admin)),

            [Member] = Policy(Schemes.MemberCookie, new DenyAnonymousAuthorizationRequirement()),
            [MemberToken] = Policy(Schemes.MemberToken, new DenyAnonymousAuthorizationRequirement()),
        };

    private static string TillKey => AnyOf(KeyScope.Till).Needed;

    private static AuthorizationPolicy Policy(string scheme, params IAuthorizationRequirement[] requirements) =>
        new(requirements, [scheme]);

    private static CallerRequirement AnyOf(params KeyScope[] scopes) => new(
        $"a key with the scope {string.Join(" or ", scopes.Select(scope => $"'{EnumNames.Of(scope)}'"))}",
        caller => Array.Exists(scopes, caller.May));

    private static CallerRequirement ToPost(KeyScope scope) => AnyOf(scope) with { ExemptsViewing = true };
}

/// <summary>
/// The authentication schemes. None is the default, so a credential counts only where a policy names it.
/// </summary>
internal static class Schemes
{
    public const string ApiKey = "Bearer", PluginKey = nameof(PluginKey);

    /// <summary>The name is part of the cookie's encryption, so changing it signs everyone out.</summary>
    public const string StaffCookie = CookieAuthenticationDefaults.AuthenticationScheme;

    public const string MemberCookie = nameof(MemberCookie), MemberToken = nameof(MemberToken);
}
