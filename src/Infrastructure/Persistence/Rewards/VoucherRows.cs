using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Infrastructure.Persistence.Rewards;

internal static class VoucherRows
{
    public const string IsNotCancelled = "(unused_status <> 'cancelled' or uses <> '[]')";

    public static readonly SqlTable<Voucher> Table = new("vouchers");

    private static readonly SqlColumn<string> Redemption = Table.Add("redemption", voucher => voucher.Redemption.Value);
    private static readonly SqlColumn<string> Code = Table.Add("code", voucher => voucher.Code.Value);
    private static readonly SqlColumn<Guid> AccountId = Table.Add("account_id", voucher => voucher.AccountId);
    private static readonly SqlColumn<string> Terms = Table.Add("terms", voucher => StoredJson.Write(voucher.Terms));
    private static readonly SqlColumn<DateTimeOffset> IssuedAt = Table.Add("issued_at", voucher => voucher.IssuedAt);
    private static readonly SqlColumn<DateTimeOffset> ExpiresAt = Table.Add("expires_at", voucher => voucher.ExpiresAt);
    private static readonly SqlColumn<string> UnusedStatus =
        Table.Add("unused_status", voucher => EnumNames.Of(voucher.UnusedStatus));
    private static readonly SqlColumn<string> Uses = Table.Add("uses", voucher => StoredJson.Write(voucher.Uses));
    private static readonly SqlColumn<DateTimeOffset?> EndedAt = Table.Add("ended_at", voucher => voucher.EndedAt);

    public static Voucher Read(NpgsqlDataReader row) => new()
    {
        Redemption = Reference.Restore(Redemption.Of(row)),
        Code = VoucherCode.Parse(Code.Of(row))!.Value,
        AccountId = AccountId.Of(row),
        Terms = StoredJson.Read<VoucherTerms>(Terms.Of(row)),
        IssuedAt = IssuedAt.Of(row),
        ExpiresAt = ExpiresAt.Of(row),
        UnusedStatus = EnumNames.Parse<VoucherStatus>(UnusedStatus.Of(row))!.Value,
        Uses = StoredJson.ReadArray<Reference>(Uses.Of(row)),
        EndedAt = EndedAt.Of(row),
    };
}
