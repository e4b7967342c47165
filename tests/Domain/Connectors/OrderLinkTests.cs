using LoyaltyPoints.Domain.Connectors;

namespace LoyaltyPoints.Domain.Tests.Connectors;

public sealed class OrderLinkTests
{
    private static readonly DateTimeOffset Noon = At("2025-01-10T12:00Z");

    private readonly OrderLink link = new OrderLink("web", "1")
        .After(News(-1, 0, "old"), false).After(News(0, 0, "first"), false).After(News(0, 0, "second"), false);

    [Theory]
    [InlineData(-1, 1, "new", true)]
    [InlineData(0, -1, "new", true)]
    [InlineData(0, 0, "first", true)]
    [InlineData(0, 0, "second", true)]
    [InlineData(0, 0, "old", false)]
    [InlineData(0, 0, null, false)]
    [InlineData(1, -1, "first", false)]
    public void An_older_version_or_a_repeat_is_outranked(int updated, int seen, string? delivery, bool isOutranked) =>
        Assert.Equal(isOutranked, link.Outranks(News(updated, seen, delivery)));

    [Theory]
    [InlineData(OrderRestoration.Never, 9, 9, false)]
    [InlineData(OrderRestoration.Always, 0, 0, true)]
    [InlineData(OrderRestoration.Always, -1, 9, false)]
    [InlineData(OrderRestoration.IfSeenSince, 0, 5, false)]
    [InlineData(OrderRestoration.IfSeenSince, 0, 6, true)]
    [InlineData(OrderRestoration.IfChangedSince, 5, 9, false)]
    [InlineData(OrderRestoration.IfChangedSince, 6, 0, true)]
    public void Only_proof_that_an_order_is_back_undoes_its_deletion(
        OrderRestoration how, int updated, int seen, bool isBack)
    {
        var deleted = link with { IsDeleted = true, DeletedAt = Noon.AddSeconds(5) };
        var news = News(updated, seen, null) with { Revival = how };

        Assert.Equal(isBack, !deleted.Outranks(news));
        Assert.False(deleted.After(news, keepsBill: false).IsDeleted);
    }

    [Theory]
    [InlineData(1, OrderStatus.Paid, false)]
    [InlineData(2, OrderStatus.Paid, true)]
    [InlineData(2, null, false)]
    public void While_the_newest_versions_are_unclear_the_last_clear_one_settles_the_order(
        int updated, OrderStatus? status, bool settles)
    {
        var late = News(updated, 9, null, status).Order;
        var clear = link.After(News(1, 1, null, OrderStatus.Pending), false);

        var unclear = clear.After(News(3, 3, null), false).After(News(4, 4, null), false);

        Assert.Equal((false, settles), (clear.TakesStatusFrom(late), unclear.TakesStatusFrom(late)));
        Assert.Equal((false, true), (clear.Notes.Bill is not null, unclear.Notes.Bill is not null));
    }

    private static OrderChanged News(int updated, int seen, string? delivery, OrderStatus? status = null) =>
        new(new ShopOrder("1", "#1001") { UpdatedAt = Noon.AddSeconds(updated), Status = status })
        {
            SeenAt = Noon.AddSeconds(seen),
            Delivery = delivery,
        };
}
