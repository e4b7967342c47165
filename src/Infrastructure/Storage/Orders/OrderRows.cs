using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Infrastructure.Databases;
using Npgsql;

namespace LoyaltyPoints.Infrastructure.Storage.Orders;

/// <summary>Reads and writes rows of <c>orders</c> on the hot path.</summary>
internal static class OrderRows
{
    public static readonly Table<Order> Table = new("orders");

    private static readonly Column<string> Id = Table.Add("id", order => order.Id.Value);
    private static readonly Column<string?> Member = Table.Add("member", order => order.Member?.Value);
    private static readonly Column<string?> Alias = Table.Add("alias", order => order.Alias?.Value);
    private static readonly Column<string> Source = Table.Add("source", order => EnumNames.Of(order.Source));
    private static readonly Column<string?> ShopKey = Table.Add("shop_key", order => order.ShopKey);
    private static readonly Column<DateTimeOffset> PlacedAt = Table.Add("placed_at", order => order.PlacedAt);
    private static readonly Column<DateTimeOffset> UpdatedAt = Table.Add("updated_at", order => order.UpdatedAt);
    private static readonly Column<bool> IsErased = Table.Add("is_erased", order => order.IsErased);
    private static readonly Column<string> Version = Table.Add("version", order => StoredJson.Write(order.Version));
    private static readonly Column<string> Standing = Table.Add("standing", order => StoredJson.Write(order.Standing));
    private static readonly Column<string?> Note =
        Table.Add("note", order => order.Note == Domain.Ledger.Note.None ? null : StoredJson.Write(order.Note));

    public static string Upsert { get; } = Table.Upsert();

    public static Order Read(NpgsqlDataReader row) => new()
    {
        Id = Reference.Restore(Id.Of(row)),
        Member = Member.Of(row) is { } member ? MemberId.Restore(member) : null,
        Alias = Alias.Of(row) is { } alias ? MemberId.Restore(alias) : null,
        Source = EnumNames.Parse<OrderSource>(Source.Of(row))!.Value,
        ShopKey = ShopKey.Of(row),
        PlacedAt = PlacedAt.Of(row),
        UpdatedAt = UpdatedAt.Of(row),
        IsErased = IsErased.Of(row),
        Version = StoredJson.Read<OrderVersion>(Version.Of(row)),
        Standing = StoredJson.Read<OrderStanding>(Standing.Of(row)),
        Note = Note.Of(row) is { } note ? StoredJson.Read<Note>(note) : Domain.Ledger.Note.None,
    };
}
