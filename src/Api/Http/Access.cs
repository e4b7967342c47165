using LoyaltyPoints.Application.Keys;
using LoyaltyPoints.Domain.Keys;

namespace LoyaltyPoints.Api.Http;

/// <summary>Who may use an endpoint.</summary>
/// <param name="Needed">Completes "This needs ...".</param>
internal sealed record Access(string Needed, Func<Caller, bool> Allows)
{
    public static Access Read { get; } = For(Scope.Read);

    public static Access Write { get; } = For(Scope.Write);

    public static Access Admin { get; } = For(Scope.Admin);

    public static Access ReadOrWrite { get; } =
        new("a key with the scope 'read' or 'write'", caller => caller.May(Scope.Read) || caller.May(Scope.Write));

    public static Access Operator { get; } = new("the operator's key", caller => caller.IsOperator);

    private static Access For(Scope scope) =>
        new($"a key with the scope '{scope.ToString().ToLowerInvariant()}'", caller => caller.May(scope));
}

internal static class AccessExtensions
{
    /// <summary>Puts the endpoint behind the <see cref="Gate"/>.</summary>
    public static RouteHandlerBuilder Needs(this RouteHandlerBuilder endpoint, Access access) =>
        endpoint.WithMetadata(access);
}
