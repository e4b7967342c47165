using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Infrastructure.Persistence.Rewards;

internal sealed class VoucherTable : IEntityTypeConfiguration<Voucher>
{
    public void Configure(EntityTypeBuilder<Voucher> vouchers)
    {
        vouchers.ToTable("vouchers").HasKey(voucher => voucher.Code);
        vouchers.HasPosition(indexed: false);
        vouchers.Property(voucher => voucher.Code).UseCollation(ColumnTypes.Exact)
            .HasConversion(code => code.Value, text => VoucherCode.Parse(text)!.Value);
        vouchers.Property(voucher => voucher.UnusedStatus)
            .HasConversion(status => EnumNames.Of(status), text => EnumNames.Parse<VoucherStatus>(text)!.Value);
        vouchers.Property(voucher => voucher.Terms).AsJson();
        vouchers.Property(voucher => voucher.Uses).AsJson();
        vouchers.HasIndex(voucher => voucher.Redemption).IsUnique();
        vouchers.HasIndex(nameof(Voucher.AccountId), Paging.Position);
        vouchers.HasIndex(voucher => voucher.ExpiresAt).HasFilter("ended_at is null");
    }
}

/// <summary>Gives back the points of vouchers that have expired unused.</summary>
internal sealed class VoucherJob(ISender sender) : CommandJob(
    sender, new LapseVoucher(), "select min(expires_at) from vouchers where ended_at is null");
