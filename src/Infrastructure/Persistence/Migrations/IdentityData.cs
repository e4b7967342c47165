using Microsoft.EntityFrameworkCore.Migrations;

namespace LoyaltyPoints.Infrastructure.Persistence.Migrations;

/// <summary>The data of the migration "Identity". Each identifier keeps its member, and no entry changes.</summary>
internal static class IdentityData
{
    /// <summary>Each alias with the open account that it resolves to, except that account's own cards.</summary>
    private const string AliasesButCards = """
        select alias, lineage.owner from aliases
        join (select id as owner, unnest(absorbed || id) as part from accounts where closed_at is null) as lineage
            on part = aliases.account_id
        join profiles on profiles.account_id = lineage.owner
        where not exists (
            select from json_array_elements_text(cards::json) as card
            where alias = case when card ~ '[@:]' then card else upper(translate(card, ' -', '')) end)
        """;

    // A member who absorbed others needs a profile, to list their ids.
    private const string ProfilesOfMerged = """
        insert into profiles (account_id, referral_code, cards)
        select id, left(code, 4) || '-' || right(code, 4), '[]'
        from accounts, translate(upper(md5(id::text || random()::text)), '01', 'GH') as code
        where closed_at is null and cardinality(absorbed) > 0
        on conflict do nothing;
        update accounts set membership = '{}'
        where closed_at is null and membership is null and exists (select from profiles where account_id = accounts.id);
        """;

    private const string MergedAddresses = $"""
        update profiles set merged = found.list from (
            select owner, json_agg(json_build_object(
                'kind', case when alias like '+%' and alias !~ '@' then 'phone' else 'email' end, 'value', alias)
                order by alias)::text as list
            from ({AliasesButCards}) as held join profiles on account_id = owner
            where (alias ~ '^[+][0-9]+$' or alias ~ '^[^:]+@') and alias is distinct from email
              and alias is distinct from phone
            group by owner
        ) as found where account_id = found.owner;
        """;

    // The old version did not store who placed an order, so a customer gets control only where the records show it.
    //
    // A Shopify customer was tied by their proven email, and has it unless someone else has replaced it since.
    // A WooCommerce customer has it if their one order created the member, and nothing else has happened.
    private const string Customers = $"""
        with tie as (
            select alias, owner, count(*) over (partition by owner) = 1 as is_alone,
                   (select id from connectors where starts_with(alias, platform || ':' || id || ':')
                    order by length(id) desc limit 1) as connector
            from ({AliasesButCards}) as held where alias ~ '^(shopify|woocommerce):.+:.'
        ), judged as (
            select alias, owner, case
                when not is_alone or cardinality(absorbed) > 0 or connector is null then 'none'
                when alias like 'shopify:%' and email is not null
                    and (select member_by from connectors where id = connector) = 'email'
                    and not exists (
                        select from audit where audit.account_id = owner and entry_id is null
                            and actor <> 'connector:' || connector and before like '%"email"%')
                then 'provenEmail'
                when (select count(*) from orders where orders.member = accounts.member) = 1
                    and (select count(distinct reference) from ledger where ledger.account_id = owner) = 1
                    and (select array_agg(action || ' ' || actor order by position) from (
                            select action, actor, position from audit
                            where audit.account_id = owner and entry_id is null
                            union all
                            select action, actor, audit.position from ledger join audit on entry_id = ledger.id
                            where ledger.account_id = owner and ledger.sequence = 1) as records)
                        = array['earn connector:' || connector, 'member.enrol connector:' || connector]
                then 'provisional'
                else 'none' end as control
            from tie join accounts on accounts.id = owner join profiles on profiles.account_id = owner
        )
        update profiles set customers = found.list from (
            select owner, json_agg(json_build_object('alias', alias, 'control', control) order by alias)::text as list
            from judged group by owner
        ) as found where account_id = found.owner;

        update aliases set alias = 'customer/' || alias
        where alias in (select one ->> 'alias' from profiles, json_array_elements(customers::json) as one);

        update accounts
        set membership = (membership::jsonb || jsonb_build_object('hasProvisionalController', true))::text
        where id in (select account_id from profiles where customers like '%"provisional"%');

        delete from passes where account_id in (
            select unnest(absorbed || id) from accounts join profiles on account_id = id
            where customers <> '[]' and customers not like '%"provenEmail"%');
        """;

    // Of two ids that spell one phone, the older gets the key. The console lists the two.
    private const string PhoneIds = """
        insert into aliases (alias, account_id)
        select case when member like '+%' then '+' else '/' end
                   || regexp_replace(regexp_replace(member, '^([+].*)[(]0[)]', '\1'), '[^0-9]', '', 'g'), id
        from accounts
        where member ~ '^[+]?[0-9() .-]+$' and member ~ '[^0-9]' and member ~ '([0-9][^0-9]*){5}'
        order by position
        on conflict do nothing;
        """;

    // An order is a till's if a till's key sent its first version, and no shop has sent it since.
    private const string TillOrders = """
        with till as (
            select prefix || id as actor from keys, unnest(array['key:', 'console:key:']) as prefix
            where scopes like '%"till"%' and scopes not like '%"write"%' and scopes not like '%"admin"%'
        ), first_version as (
            select distinct on (id) id, actor from (
                select subject collate "C" as id, actor, position from audit where action = 'order.update'
                union all
                select reference, actor, audit.position from ledger join audit on entry_id = ledger.id
                where explanation like '%"order":{%'
            ) as versions where exists (select from till) order by id, position
        )
        update orders
        set standing = left(standing, -1) || case when standing = '{}' then '' else ',' end || '"isFromTill":true}'
        where id in (select id from first_version join till using (actor))
          and not exists (select from order_links where order_id = orders.id);
        """;

    // Only an imported list gave a name, an email or a phone without a sign-up, unless a shop did.
    private const string ListedMembers = """
        update accounts set membership = (membership::jsonb || jsonb_build_object('hasSignedUp', true))::text
        where closed_at is null and membership not like '%hasSignedUp%' and membership not like '%isBlocked%'
          and id in (select account_id from profiles where coalesce(name, email, phone) is not null)
          and not exists (
              select from audit
              where account_id = any(absorbed || id) and entry_id is null and actor like 'connector:%');
        """;

    private const string BonusClaims = """
        insert into claim_key (key) values (uuid_send(gen_random_uuid()) || uuid_send(gen_random_uuid()));

        with held as (
            select membership, address from accounts as own, lateral (
                select alias as address from aliases where account_id = any(own.absorbed || own.id)
                union select member from accounts where id = any(own.absorbed || own.id)
            ) as names
            where closed_at is null and membership ~ 'hasSignedUp|referrals' and address ~ '^[+][0-9]+$|^[^@]+@[^@]+$'
        ), canonical as (
            select membership, case
                when address !~ '@' then address
                when address ~ '@(gmail|googlemail)[.]com$'
                then replace(substring(address from '^[^+@]*'), '.', '') || '@gmail.com'
                else substring(address from '^[^+@]*') || substring(address from '@.*') end as address
            from held
        )
        insert into bonus_claims (digest)
        select sha256(key || convert_to(bonus || ' ' || address, 'UTF8'))
        from claim_key, canonical, (values ('signup', 'hasSignedUp'), ('friend', 'referrals')) as kinds (bonus, field)
        where strpos(membership, field) > 0
          and (bonus = 'friend' or exists (select from ledger where reference = 'signup-bonus'))
        on conflict do nothing;
        """;

    public static void Fill(MigrationBuilder migration)
    {
        string[] steps =
            [ProfilesOfMerged, MergedAddresses, Customers, PhoneIds, TillOrders, ListedMembers, BonusClaims];
        foreach (var step in steps)
        {
            migration.Sql(step);
        }
    }
}
