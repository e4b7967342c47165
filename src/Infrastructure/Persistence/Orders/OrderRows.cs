using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Infrastructure.Persistence.Orders;

internal static class OrderRows
{
    public static readonly SqlTable<Order> Table = new("orders");

    private static readonly SqlColumn<string> Id = Table.Add("id", order => order.Id.Value);
    private static readonly SqlColumn<string?> Member = Table.Add("member", order => order.Member?.Value);
    private static readonly SqlColumn<string?> Alias = Table.Add("alias", order => order.Alias?.Value);
    private static readonly SqlColumn<string> Source = Table.Add("source", order => EnumNames.Of(order.Source));
    private static readonly SqlColumn<string?> ShopKey = Table.Add("shop_key", order => order.ShopKey);
    private static readonly SqlColumn<DateTimeOffset> PlacedAt = Table.Add("placed_at", order => order.PlacedAt);
    private static readonly SqlColumn<DateTimeOffset> UpdatedAt = Table.Add("updated_at", order => order.UpdatedAt);
    private static readonly SqlColumn<bool> IsErased = Table.Add("is_erased", order => order.IsErased);
    private static readonly SqlColumn<string> Version = Table.Add("version", order => StoredJson.Write(order.Version));
    private static readonly SqlColumn<string> State = Table.Add(
        "standing", order => StoredJson.Write(order.State));
    private static readonly SqlColumn<string?> Note =
        Table.Add("note", order => order.Note == Domain.Ledger.EntryNote.None ? null : StoredJson.Write(order.Note));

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
        State = StoredJson.Read<OrderState>(State.Of(row)),
        Note = Note.Of(row) is { } note ? StoredJson.Read<EntryNote>(note) : Domain.Ledger.EntryNote.None,
    };
}
