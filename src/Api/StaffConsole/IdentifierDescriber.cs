using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Api.StaffConsole;

internal static class IdentifierDescriber
{
    public static string NameOf(IdentifierKind kind) => kind switch
    {
        IdentifierKind.ReferralCode => "Referral code",
        IdentifierKind.ShopCustomer => "Shop customer",
        _ => $"{kind}",
    };

    public static string StatusOf(IdentifierView identifier) => identifier.Control switch
    {
        CustomerControl.None => "Their orders earn here. They cannot see or spend the points.",
        CustomerControl.Provisional => "They can see and spend the points, until any come from elsewhere.",
        CustomerControl.ProvenEmail => "They proved the address, and can see and spend the points.",
        CustomerControl.ConfirmedByStaff => "Staff confirmed them. They can see and spend the points.",
        _ => "It came with a merge.",
    };
}
