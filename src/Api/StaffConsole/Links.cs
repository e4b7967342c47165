using LoyaltyPoints.Application.Reporting.Unusual;
using LoyaltyPoints.Domain.Programs;
using Microsoft.AspNetCore.WebUtilities;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>The console's addresses. Ids go in the query, where any text is safe.</summary>
internal static class Links
{
    public static string To(string page, params (string Name, object? Value)[] query) => QueryHelpers.AddQueryString(
        $"{ConsoleSetup.Root}/{page}".TrimEnd('/'),
        query.Select(part => KeyValuePair.Create(part.Name, part.Value?.ToString())));

    public static string Member(MemberId id) => To("member", ("id", id));

    public static string Order(Reference id) => To("order", ("id", id));

    public static string Import(Guid id) => To("import", ("id", id));

    public static string Connector(string id) => To("connector", ("id", id));

    public static string TakeBack(MemberId member, Reference? action) =>
        To("member/operation", ("id", member), ("do", "refund"), ("action", action));

    public static string Refund(MemberId member, Reference? purchase) =>
        To("member/operation", ("id", member), ("do", "refund"), ("purchase", purchase));

    /// <summary>The audit log of a finding's days: for its member or, if it has none, for its actor.</summary>
    public static string Entries(FindingView finding, Zone zone) => To(
        "audit",
        finding.Member is { } member ? ("member", member) : ("actor", finding.ActorName),
        ("from", $"{zone.Day(finding.FirstAt):O}"),
        ("through", $"{zone.Day(finding.LastAt):O}"));

    /// <summary>The same page, from a later cursor.</summary>
    public static string After(HttpRequest request, string cursor) => QueryHelpers.AddQueryString(
        request.Path,
        request.Query.Where(part => part.Key is not ("after" or "handler")).Append(new("after", cursor)));
}
