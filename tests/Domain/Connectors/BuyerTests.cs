using LoyaltyPoints.Domain.Connectors;

namespace LoyaltyPoints.Domain.Tests.Connectors;

public sealed class BuyerTests
{
    [Theory]
    [InlineData(MemberBy.Email, "7", "a@x.test", "a@x.test", "woo:web:7 a@x.test old@x.test")]
    [InlineData(MemberBy.Email, null, "nobody", null, "nobody old@x.test")]
    [InlineData(MemberBy.Id, "7", "a@x.test", "7", "woo:web:7 7 a@x.test old@x.test")]
    [InlineData(MemberBy.Id, null, null, null, "old@x.test")]
    public void A_buyer_becomes_a_member_by_one_name_and_is_looked_for_by_all(
        MemberBy by, string? id, string? email, string? member, string names)
    {
        var buyer = new Buyer(id, email) { OrderEmail = "old@x.test" };
        var connector = new Connector
        {
            Id = "web",
            Platform = "woo",
            WebhookUrl = "",
            SealedSecrets = "",
            CreatedAt = default,
            MemberBy = by,
        };

        Assert.Equal((member, names), (connector.MemberOf(buyer)?.Value, string.Join(' ', connector.NamesOf(buyer))));
    }
}
