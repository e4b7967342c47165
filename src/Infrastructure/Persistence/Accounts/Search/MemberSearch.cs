using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Infrastructure.Persistence.Accounts.Profiles;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts.Search;

/// <summary>Finds members by a text. Each part of the query reads one key, or a bounded range of an index.</summary>
internal static class MemberSearch
{
    /// <summary>How many terms that start with the longest word are checked for the other words.</summary>
    private const int MaxTried = 5000;

    // chr(1114111) is the last Unicode character, so "start || chr(1114111)" is the end of a prefix's range.
    private static readonly string Search = $"""
        with by_account (id, rank, term) as (
            select id, 2, '' from ({AliasReader.Owners}) as owners
            union all
            select account_id, 3, '' from ledger where reference = $4 and fingerprint is not null
            union all
            select account_id, 3, '' from vouchers where code = $5
            union all
            select account_id, 3, '' from profiles where referral_code = $6
            union all
            (select account_id, 5, term from search_terms where term = $7 and is_name limit $12)
            union all
            select account_id, case when term = start then 6 else 7 end, term from unnest($8) as typed (start),
            lateral (
                select account_id, term from search_terms
                where term >= start and term < start || chr(1114111) order by term limit $12 * 3
            ) as found
            union all
            (select account_id, 8, term from (
                select account_id, term from search_terms
                where term >= $9 and term < $9 || chr(1114111) order by term limit {MaxTried}
            ) as tried where ' ' || term like all($10) limit $12 * 3)
        ), by_id (member, rank) as (
            select member, case when member = any($1) then 1 when member = start then 4 else 9 end
            from unnest($11) as typed (start),
            lateral (
                select member from accounts
                where member >= start and member < start || chr(1114111) order by member limit $12
            ) as found
            union all
            (select member, 10 from (
                select member from accounts order by position desc limit {FindMembers.NewestIds}
            ) as newest where strpos(lower(member), lower(($1)[1] collate "C")) > 0 limit $12)
        )
        select member from (
            select (select member from accounts where id = by_account.id), rank, term from by_account
            union all
            select member, rank, '' from by_id
        ) as found
        where member is not null order by rank, term, member
        """;

    public static async Task<List<MemberId>> RunAsync(
        EfTransactionContext context, AliasReader aliases, string text, int limit, CancellationToken cancellationToken)
    {
        var (id, folded) = (MemberId.Parse(text) ?? MemberId.Restore(text), SearchTerms.Fold(text));
        var words = folded.Split(' ');
        string[] ids = [id.Value, id.Value.ToLowerInvariant(), id.Value.ToUpperInvariant()];
        var found = await context.ListAsync(
            Search,
            row => MemberId.Restore(row.GetString(0)),
            [
                .. await aliases.ParametersAsync(context, [id], cancellationToken),
                Sql.Value(text),
                Sql.Value(VoucherCode.Parse(text)?.Value),
                Sql.Value(Profile.ParseReferralCode(text)),
                Sql.Value(folded),
                Sql.Value(SearchTerms.StartsOf(text)),
                Sql.Value(words.Length > 1 ? words.MaxBy(word => word.Length) : null),
                Sql.Value(Array.ConvertAll(words, word => $"% {word}%")),
                Sql.Value(ids.Distinct().ToArray()),
                Sql.Value((long)limit),
            ],
            cancellationToken);
        if (found.Distinct().Count() < limit)
        {
            found.AddRange(await TrigramSearch.RunAsync(context, text, limit, cancellationToken));
        }

        found = [.. found.Distinct().Take(limit)];
        await MemberIdentityMap.ReadAheadAsync(context, found, cancellationToken);
        return found;
    }
}
