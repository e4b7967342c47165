using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>What staff call a member. An id that the service made up means nothing to them.</summary>
internal static partial class MemberNames
{
    [GeneratedRegex(@"^m-[0-9a-f]{16}\z")]
    private static partial Regex GeneratedId { get; }

    public static string Of(MemberView member) => member.Profile?.Name ?? Of(
        member.Id,
        member.Profile?.Email ?? member.Profile?.Phone ?? (member.Profile?.Cards is [var card, ..] ? card : null));

    public static string Of(MemberSummary member) =>
        member.Name ?? Of(member.Id, member.Email ?? member.Phone ?? member.FirstCard);

    /// <summary>For a member with no name.</summary>
    public static string Of(MemberId id, string? identifier = null) => OwnId(id) ?? identifier ?? "Unnamed member";

    /// <summary>The id, if the shop chose it.</summary>
    public static string? OwnId(MemberId id) =>
        GeneratedId.IsMatch(id.Value) || ShopCustomer.IsAlias(id.Value) ? null : id.Value;
}
