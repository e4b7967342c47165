using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Api.Http;

/// <summary>Who may use an endpoint.</summary>
/// <param name="Needed">Completes "This needs ...".</param>
internal sealed record Access(string Needed, Func<Caller, bool> Allows)
{
    public static Access Read { get; } = For(KeyScope.Read);

    public static Access Write { get; } = For(KeyScope.Write);

    public static Access Admin { get; } = For(KeyScope.Admin);

    public static Access ReadOrTill { get; } = For(KeyScope.Read, KeyScope.Till);

    /// <summary>Each operation then says for itself whether a till may send it.</summary>
    public static Access WriteOrTill { get; } = For(KeyScope.Write, KeyScope.Till);

    public static Access AnyScope { get; } = For(KeyScope.Read, KeyScope.Write, KeyScope.Till);

    public static Access Operator { get; } = new("the operator's key", caller => caller.IsOperator);

    private static Access For(params KeyScope[] scopes) => new(
        $"a key with the scope {string.Join(" or ", scopes.Select(scope => $"'{EnumNames.Of(scope)}'"))}",
        caller => Array.Exists(scopes, caller.May));
}

internal static class AccessExtensions
{
    /// <summary>Puts the endpoint behind the <see cref="Gate"/>.</summary>
    public static RouteHandlerBuilder Needs(this RouteHandlerBuilder endpoint, Access access) =>
        endpoint.WithMetadata(access);
}
