namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>Marks a page that is translated, with its refusals. The rest of the console is in English.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ForClerksAttribute : Attribute
{
    public static bool IsOn(HttpContext http) =>
        http.GetEndpoint()?.Metadata.GetMetadata<ForClerksAttribute>() is not null;
}
