using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Infrastructure.Databases;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace LoyaltyPoints.Infrastructure.Storage.Orders;

/// <summary>A cancelled order names a redemption that has not come yet.</summary>
internal sealed record OrderWait(Reference Redemption, Reference OrderId);

internal sealed class OrderTables : IEntityTypeConfiguration<Order>, IEntityTypeConfiguration<OrderWait>
{
    public void Configure(EntityTypeBuilder<Order> orders)
    {
        orders.ToTable("orders").IsRarelyAnalyzed();
        orders.HasPosition(indexed: false);
        orders.HasIndex(nameof(Order.Member), Paging.Position).HasFilter("member is not null");
        orders.Property(order => order.Version).AsJson();
        orders.Property(order => order.Standing).AsJson();
        orders.Ignore(order => order.Note).Property<string?>("NoteJson").HasColumnName("note");
    }

    public void Configure(EntityTypeBuilder<OrderWait> waits) =>
        waits.ToTable("order_waits").HasKey(wait => new { wait.Redemption, wait.OrderId });
}
