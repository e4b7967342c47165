using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts.Profiles;

internal sealed class IdentifierConflictQueries : IIdentifierConflictQueries
{
    // Numbers are compared without leading zeros and country code, and other text without case, spaces and hyphens. A
    // group of member ids alone counts only if one is formatted as a phone number.
    private const string Alike = """
        with held (account, kind, value) as (
            select id, 'Id', member from accounts where member is not null
            union all
            select account_id, own.* from profiles, lateral (
                values ('Email', email), ('Phone', case when not is_phone_unconfirmed then phone end),
                       ('ReferralCode', referral_code)
                union all select 'Card', json_array_elements_text(cards::json)
                union all select one ->> 'kind', one ->> 'value' from json_array_elements(merged::json) as one
                union all select 'ShopCustomer', one ->> 'alias' from json_array_elements(customers::json) as one
            ) as own (kind, value) where value is not null
        ), alike as (
            select array_agg(account) as accounts, array_agg(kind) as kinds, array_agg(value) as texts from held
            group by case when value ~ '^[0-9+() .-]+$'
                          then regexp_replace(regexp_replace(value, '[^0-9]', '', 'g'), '^0*(' || $1 || ')?0*', '')
                          else upper(translate(value, ' -', '')) end
            having min(account::text) <> max(account::text)
               and bool_or(kind <> 'Id' or (value ~ '^[0-9+() .-]+$' and value ~ '[^0-9]'))
            limit $2
        )
        select accounts, kinds, texts from alike
        """;

    public Task<List<List<(Guid Account, Identifier Identifier)>>> FindAlikeAsync(
        ITransactionContext snapshot, string countryCode, int limit, CancellationToken cancellationToken) =>
        snapshot.ScanAsync(
            Alike,
            row => row.GetFieldValue<Guid[]>(0).Zip(row.GetFieldValue<string[]>(1), row.GetFieldValue<string[]>(2))
                .Select(held =>
                    (held.First, new Identifier(Enum.Parse<IdentifierKind>(held.Second, true), held.Third)))
                .ToList(),
            [Sql.Value(countryCode), Sql.Value((long)limit)],
            cancellationToken);
}
