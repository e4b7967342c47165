using LoyaltyPoints.Domain.Webhooks;

namespace LoyaltyPoints.Infrastructure.Persistence.Webhooks;

internal sealed class WebhookTables : IEntityTypeConfiguration<Webhook>, IEntityTypeConfiguration<WebhookDelivery>
{
    public void Configure(EntityTypeBuilder<Webhook> webhooks)
    {
        webhooks.ToTable("webhooks").HasPosition();
        webhooks.Property(webhook => webhook.Types).HasConversion(types => types.ToArray(), types => types);
        webhooks.Property(webhook => webhook.ContentType).HasDefaultValue(Webhook.Json).ValueGeneratedNever();

        // The feed's position up to which deliveries have been made for it. Only SQL moves it.
        webhooks.Property<long>("QueuedThrough").HasDefaultValue(0L).ValueGeneratedOnAddOrUpdate();
    }

    public void Configure(EntityTypeBuilder<WebhookDelivery> deliveries)
    {
        deliveries.ToTable("deliveries", table => table.HasCheckConstraint(
            "deliveries_status",
            "status in ('pending', 'succeeded', 'failed') and (status = 'pending') = (next_attempt_at is not null)"));
        deliveries.HasKey(delivery => new { delivery.WebhookId, delivery.EventPosition });
        deliveries.HasOne<Webhook>().WithMany().HasForeignKey(delivery => delivery.WebhookId);
        deliveries.Property(delivery => delivery.Status)
            .HasConversion(status => EnumNames.Of(status), text => EnumNames.Parse<DeliveryStatus>(text)!.Value);
        deliveries.Property(delivery => delivery.Attempts).AsJson();
        deliveries.HasIndex(delivery => new { delivery.WebhookId, delivery.NextAttemptAt, delivery.EventPosition })
            .HasDatabaseName("ix_deliveries_due")
            .HasFilter("next_attempt_at is not null");
    }
}
