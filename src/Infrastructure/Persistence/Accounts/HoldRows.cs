using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts;

internal static class HoldRows
{
    public static readonly SqlTable<Hold> Table = new("open_holds");

    private static readonly SqlColumn<Guid> Id = Table.Add("id", hold => hold.Id);
    private static readonly SqlColumn<Guid> AccountId = Table.Add("account_id", hold => hold.AccountId);
    private static readonly SqlColumn<string> Reference = Table.Add("reference", hold => hold.Reference.Value);
    private static readonly SqlColumn<DateTimeOffset> ExpiresAt = Table.Add("expires_at", hold => hold.ExpiresAt);
    private static readonly SqlColumn<string> Shares = Table.Add("shares", hold => StoredJson.Write(hold.Shares));
    private static readonly SqlColumn<DateTimeOffset?> PlacedAt = Table.Add("placed_at", hold => hold.PlacedAt);

    public static string Upsert { get; } = Table.Upsert(AccountId.Name);

    /// <summary>Estimates the hold's number of lots without parsing them.</summary>
    public static int EstimateLots(NpgsqlDataReader row) => Shares.Of(row).Length / 100;

    public static Hold Read(NpgsqlDataReader row) => new(
        Id.Of(row),
        AccountId.Of(row),
        Domain.Common.Reference.Restore(Reference.Of(row)),
        ExpiresAt.Of(row),
        StoredJson.Read<LotShare[]>(Shares.Of(row)))
    {
        PlacedAt = PlacedAt.Of(row),
    };
}
