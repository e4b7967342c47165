using System.Text.Json.Nodes;
using Xunit.Sdk;

namespace LoyaltyPoints.Integration.Tests.Contract;

/// <summary>Nearly every test reads its replies through these paths.</summary>
public sealed class JsonAssertionTests
{
    private static readonly JsonNode Json = JsonNode.Parse("""{"tier":null,"items":[{"points":5}]}""")!;

    [Fact]
    public void A_null_and_a_missing_field_are_told_apart() =>
        Json.Has("tier=null", "items.count=1", "items.0.points=5", "member=absent", "items.0.member=absent");

    [Theory]
    [InlineData("teir=null")]
    [InlineData("teir=absent")]
    [InlineData("tier=absent")]
    [InlineData("member=null")]
    [InlineData("tier.name=null")]
    [InlineData("items.1=null")]
    [InlineData("itmes.0.member=absent")]
    public void A_misspelt_or_missing_path_fails(string expectation) =>
        Assert.ThrowsAny<XunitException>(() => Json.Has(expectation));
}
