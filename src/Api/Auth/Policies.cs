using LoyaltyPoints.Domain.Identity;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization.Infrastructure;

namespace LoyaltyPoints.Api.Auth;

/// <summary>
/// Who may do what. Each route and page names one policy. The scope 'admin' includes every other scope, and a person
/// has the scopes of their role (see <c>IdentifyStaff</c>). Limits on a till that depend on the body or on stored data
/// are in Application, so that batches and messages obey them too.
/// </summary>
internal static class Policies
{
    public const string Read = nameof(Read), Write = nameof(Write), Admin = nameof(Admin), Operator = nameof(Operator);
    public const string ReadOrTill = nameof(ReadOrTill), WriteOrTill = nameof(WriteOrTill), AnyKey = nameof(AnyKey);
    public const string Storefront = nameof(Storefront), MemberToken = nameof(MemberToken);
    public const string Plugin = nameof(Plugin);
    public const string Staff = nameof(Staff), StaffTill = nameof(StaffTill), StaffRead = nameof(StaffRead);
    public const string StaffWrite = nameof(StaffWrite), StaffAdmin = nameof(StaffAdmin), Member = nameof(Member);
    public const string StaffManage = nameof(StaffManage), StaffExport = nameof(StaffExport);
    public const string StaffPerson = nameof(StaffPerson);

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
            [StaffTill] = Console(new CallerRequirement(
                Either("a clerk", KeyScope.Till), one => one.May(KeyScope.Till) || one.May(KeyScope.Write))),
            [StaffRead] = Console(Role("an owner", KeyScope.Admin) with { ExemptsViewing = true }, Reader),
            [StaffWrite] = Console(Role("a manager", KeyScope.Write), Reader),
            [StaffAdmin] = Console(Role("an owner", KeyScope.Admin)),
            [StaffManage] = Console(new CallerRequirement(Either("a manager", KeyScope.Admin), one => one.RunsStaff)),
            [StaffExport] = Console(new CallerRequirement("the right to export members", one => one.MayExport)),
            [StaffPerson] = Console(new CallerRequirement("an account of your own", one => one.Person is not null)),
            [Member] = Policy(Schemes.MemberCookie, new DenyAnonymousAuthorizationRequirement()),
            [MemberToken] = Policy(Schemes.MemberToken, new DenyAnonymousAuthorizationRequirement()),
        };

    private static CallerRequirement Reader => Role("a manager, an accountant", KeyScope.Read);

    private static AuthorizationPolicy Console(params IAuthorizationRequirement[] requirements) =>
        Policy(Schemes.StaffCookie, requirements);

    private static AuthorizationPolicy Policy(string scheme, params IAuthorizationRequirement[] requirements) =>
        new(requirements, [scheme]);

    private static CallerRequirement AnyOf(params KeyScope[] scopes) => new(
        $"a key with the scope {string.Join(" or ", scopes.Select(scope => $"'{EnumNames.Of(scope)}'"))}",
        caller => Array.Exists(scopes, caller.May));

    private static CallerRequirement Role(string role, KeyScope scope) =>
        AnyOf(scope) with { Needed = Either(role, scope) };

    private static string Either(string role, KeyScope scope) => $"{role}, or {AnyOf(scope).Needed}";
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
