using LoyaltyPoints.Application.Imports.Uploads;

namespace LoyaltyPoints.Infrastructure.Persistence.Imports;

internal sealed record UploadPart(Guid UploadId, int Number, byte[] Bytes);

internal sealed class UploadTables : IEntityTypeConfiguration<Upload>, IEntityTypeConfiguration<UploadPart>
{
    public void Configure(EntityTypeBuilder<Upload> uploads)
    {
        uploads.ToTable("uploads").HasPosition();
        uploads.Property(upload => upload.Options).AsJson();
        uploads.Property(upload => upload.Report).AsJson();
        uploads.Property(upload => upload.Status)
            .HasConversion(status => EnumNames.Of(status), text => EnumNames.Parse<ImportStatus>(text)!.Value);
        uploads.HasIndex(upload => upload.DueAt);
    }

    public void Configure(EntityTypeBuilder<UploadPart> parts)
    {
        parts.ToTable("upload_parts").HasKey(part => new { part.UploadId, part.Number });
        parts.HasOne<Upload>().WithMany().HasForeignKey(part => part.UploadId);
    }
}
