using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Infrastructure.Persistence.Rewards;

internal static class RewardRows
{
    public static readonly SqlTable<Reward> Table = new("rewards");

    private static readonly SqlColumn<string> Id = Table.Add("id", reward => reward.Id);
    private static readonly SqlColumn<string?> Name = Table.Add("name", reward => reward.Name);
    private static readonly SqlColumn<string?> Names = Table.Add("names", reward => JsonOf(reward.Names));
    private static readonly SqlColumn<long> Points = Table.Add("points", reward => reward.Points.Value);
    private static readonly SqlColumn<int?> Stock = Table.Add("stock", reward => reward.Stock);
    private static readonly SqlColumn<int?> Limit = Table.Add("per_member_limit", reward => reward.PerMemberLimit);
    private static readonly SqlColumn<string?> Voucher = Table.Add("voucher", reward => JsonOf(reward.Voucher));
    private static readonly SqlColumn<int> Oversold = Table.Add("oversold", reward => reward.Oversold);
    private static readonly SqlColumn<string?> Tiers = Table.Add("tiers", reward => JsonOf(reward.Tiers));
    private static readonly SqlColumn<DateTimeOffset?> From = Table.Add("starts_at", reward => reward.From);
    private static readonly SqlColumn<DateTimeOffset?> Until = Table.Add("ends_at", reward => reward.Until);
    private static readonly SqlColumn<string> Currency = Table.Add("currency", reward => reward.Currency);

    public static Reward Read(NpgsqlDataReader row) => new()
    {
        Id = Id.Of(row),
        Name = Name.Of(row),
        Names = Names.Of(row) is { } names ? StoredJson.Read<Dictionary<string, string>>(names) : null,
        Points = new(Points.Of(row)),
        Stock = Stock.Of(row),
        PerMemberLimit = Limit.Of(row),
        Voucher = Voucher.Of(row) is { } offer ? StoredJson.Read<VoucherOffer>(offer) : null,
        Oversold = Oversold.Of(row),
        Tiers = Tiers.Of(row) is { } tiers ? StoredJson.ReadArray<string>(tiers) : null,
        From = From.Of(row),
        Until = Until.Of(row),
        Currency = Currency.Of(row),
    };

    private static string? JsonOf<T>(T? value) => value is null ? null : StoredJson.Write(value);
}
