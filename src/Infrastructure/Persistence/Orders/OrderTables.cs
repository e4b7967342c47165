using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Infrastructure.Persistence.Orders;

/// <summary>An order names a redemption, or its voucher's code. The redemption may not have come yet.</summary>
internal sealed record OrderRedemption(Reference Redemption, Reference OrderId);

internal sealed class OrderTables : IEntityTypeConfiguration<Order>, IEntityTypeConfiguration<OrderRedemption>
{
    public void Configure(EntityTypeBuilder<Order> orders)
    {
        orders.ToTable("orders").IsRarelyAnalyzed();
        orders.HasPosition(indexed: false);
        orders.HasIndex(nameof(Order.Member), Paging.Position).HasFilter("member is not null");
        orders.HasIndex(order => order.ShopKey).IsUnique().HasFilter("shop_key is not null");
        orders.Property(order => order.ShopKey).UseCollation(ColumnTypes.Exact);
        orders.Property(order => order.Source).HasDefaultValue(OrderSource.Api)
            .HasConversion(source => EnumNames.Of(source), text => EnumNames.Parse<OrderSource>(text)!.Value);
        orders.Property(order => order.Version).AsJson();
        orders.Property(order => order.State).AsJson().HasColumnName("standing");
        orders.Ignore(order => order.Note).Property<string?>("NoteJson").HasColumnName("note");
    }

    public void Configure(EntityTypeBuilder<OrderRedemption> named) =>
        named.ToTable("order_redemptions").HasKey(one => new { one.Redemption, one.OrderId });
}
