namespace LoyaltyPoints.Architecture.Tests;

/// <summary>Finds the breaches of one rule.</summary>
internal delegate IEnumerable<object> Rule(Code code);

internal static class Rules
{
    /// <summary>
    /// Shows that the product keeps the rule, and that each planted file would break it. No rule can be asserted
    /// without a breach that it is seen to catch.
    /// </summary>
    public static void Holds(this Rule rule, PlantedViolation plant, params PlantedViolation[] more)
    {
        var breaches = rule(Code.Product).Select(breach => breach.ToString()).Distinct().ToList();
        Assert.True(breaches is [], string.Join('\n', breaches));
        Assert.All([plant, .. more], one => Assert.NotEmpty(rule(Code.Product.With(one.File, one.Source))));
    }
}

/// <summary>A file that the product must never have. Its namespace says nothing of its folder.</summary>
internal sealed record PlantedViolation(string Folder, string Declarations)
{
    public string File => $"{Folder}/Planted.cs";

    public string Source => $"namespace LoyaltyPoints.Planted; {Declarations}";

    public static PlantedViolation Member(string folder, string member) => new(folder, $"class Planted {{ {member} }}");

    public static PlantedViolation Naming(string folder, string type) =>
        Member(folder, $"object used = typeof({type});");
}
