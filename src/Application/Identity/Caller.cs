using LoyaltyPoints.Application.Identity.Staff;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity;

/// <summary>The holder of a valid key, or a person with the scopes of their role.</summary>
public sealed record Caller(Actor Actor, IReadOnlyList<KeyScope> Scopes, bool IsOperator)
{
    /// <summary>Null for a key.</summary>
    public SignedInPerson? Person { get; init; }

    public bool RunsStaff => May(KeyScope.Admin) || Person is { Staff.Role: StaffRole.Manager, IsByPin: false };

    public bool MayExport => May(KeyScope.Admin) || (May(KeyScope.Read) && Person is not { Staff.MayExport: false });

    /// <summary>
    /// Whether the key has 'till' but not 'read', and so sees no voucher codes and only tills' orders.
    /// </summary>
    public bool ReadsAsTill => Actor.IsTill && !May(KeyScope.Read);

    public bool May(KeyScope scope) => Scopes.Contains(scope) || Scopes.Contains(KeyScope.Admin);
}
