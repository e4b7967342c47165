namespace LoyaltyPoints.Integration.Tests.Support;

internal static class EventSteps
{
    /// <summary>An operation as a structured CloudEvent.</summary>
    public static Dictionary<string, object> Of(
        string id, string operation, string member, object data, Shop? tenant = null)
    {
        Dictionary<string, object> made = new()
        {
            ["specversion"] = "1.0",
            ["id"] = id,
            ["source"] = "/tills/1",
            ["type"] = $"loyalty.{operation}",
            ["subject"] = member,
            ["data"] = data,
        };
        return tenant is null ? made : made.With("tenant", tenant.Id.Value);
    }

    public static Dictionary<string, object> Earn(string id, int points, string member = "ann", Shop? tenant = null) =>
        Of(id, "earn", member, new { points, reference = id }, tenant);

    public static Dictionary<string, object> With(
        this Dictionary<string, object> original, string attribute, object value) =>
        new(original) { [attribute] = value };
}
