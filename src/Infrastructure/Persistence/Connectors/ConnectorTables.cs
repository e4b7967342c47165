namespace LoyaltyPoints.Infrastructure.Persistence.Connectors;

internal sealed record BuyerTimestamp(byte[] Digest, DateTimeOffset? ErasedAt, DateTimeOffset? ChangedAt);

/// <summary>No foreign key refers to a connector, since checking it would make every order lock that row.</summary>
internal sealed class ConnectorTables :
    IEntityTypeConfiguration<Connector>,
    IEntityTypeConfiguration<OrderLink>,
    IEntityTypeConfiguration<ConnectorLogEntry>,
    IEntityTypeConfiguration<BuyerTimestamp>
{
    public void Configure(EntityTypeBuilder<BuyerTimestamp> timestamps) =>
        timestamps.ToTable("buyer_marks").HasKey(row => row.Digest);

    public void Configure(EntityTypeBuilder<Connector> connectors)
    {
        connectors.ToTable("connectors").HasPosition();
        connectors.Property(connector => connector.Sync).AsJson();
        connectors.Property(connector => connector.MemberBy)
            .HasConversion(by => EnumNames.Of(by), text => EnumNames.Parse<MemberBy>(text)!.Value);
    }

    public void Configure(EntityTypeBuilder<OrderLink> links)
    {
        links.ToTable("order_links").IsRarelyAnalyzed();
        links.HasKey(link => new { link.ConnectorId, link.ShopId });
        links.Property(link => link.ConnectorId).UseCollation(ColumnTypes.Exact);
        links.Property(link => link.ShopId).UseCollation(ColumnTypes.Exact);
        links.Property(link => link.Notes).AsJson();
        links.HasIndex(link => link.OrderId);
    }

    public void Configure(EntityTypeBuilder<ConnectorLogEntry> log)
    {
        log.ToTable("connector_log");
        log.Property(entry => entry.Id).UseIdentityAlwaysColumn();
        log.Property(entry => entry.Event).AsJson().HasColumnName("news");
        log.HasIndex(entry => new { entry.ConnectorId, entry.Key }).IsUnique();
    }
}
