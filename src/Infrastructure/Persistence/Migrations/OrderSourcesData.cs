using Microsoft.EntityFrameworkCore.Migrations;

namespace LoyaltyPoints.Infrastructure.Persistence.Migrations;

/// <summary>The data steps of the migration "OrderSources". No points move, and no entry changes.</summary>
internal static class OrderSourcesData
{
    // An order is a shop's if a connector has ever sent it. The links of a connector that was removed are gone.
    private const string Sources = """
        update orders set source = 'import' where id in (
            select reference from ledger
            where type = 'earn' and parent_id is null
              and explanation like '%"order":{%' and explanation like '%"imported":true%');
        update orders set source = 'shop' where id in (
            select order_id from order_links
            union select subject collate "C" from audit where action = 'order.update' and actor like 'connector:%'
            union select reference from ledger join audit on entry_id = ledger.id
            where explanation like '%"order":{%' and actor like 'connector:%');
        """;

    // Where one of a shop's orders was stored twice, the first gets the key.
    private const string ShopKeys = """
        update orders set shop_key = found.key from (
            select distinct on (key) key, order_id from (
                select platform || ':' || shop_id || ':' || floor(extract(epoch from link.placed_at))::bigint as key,
                       order_id, orders.position
                from order_links as link
                join connectors on connectors.id = connector_id
                join orders on orders.id = order_id
                where link.placed_at is not null
            ) as keyed order by key, position
        ) as found where id = found.order_id;
        """;

    private const string Redemptions = """
        insert into order_redemptions (redemption, order_id)
        select named, id from orders, json_array_elements_text(version::json -> 'redemptions') as named
        where version like '%"redemptions":[%'
        union
        select redemption, id
        from orders cross join json_array_elements_text(version::json -> 'codes') as named
        join vouchers on replace(code, '-', '') = upper(regexp_replace(named, '[[:space:]-]', '', 'g'))
        where version like '%"codes":[%';
        """;

    public static void Fill(MigrationBuilder migration)
    {
        foreach (var step in (string[])[Sources, ShopKeys, Redemptions])
        {
            migration.Sql(step);
        }
    }
}
