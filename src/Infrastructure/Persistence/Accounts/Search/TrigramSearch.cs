using System.Text;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts.Search;

/// <summary>
/// Finds members by the middle of a name, email, phone or card. The migration "Trigrams" has the indexes, and the
/// function that cuts a text into its runs of three characters, and its last two.
/// </summary>
internal static class TrigramSearch
{
    // Each filter is that of a partial index. An unconfirmed phone is no alias.
    private static readonly string Search = $"""
        select member from (
            select (select member from accounts where id = account_id), rank, text from (
                ({Matching(1, "search_terms", "term", "is_name")})
                union all ({Matching(2, "aliases", "alias", $"alias not like '{AliasKeys.CustomerPrefix}%'")})
                union all ({Matching(3, "profiles", "phone", "is_phone_unconfirmed")})
            ) as matches
        ) as found
        where member is not null order by rank, text, member
        """;

    public static async Task<List<MemberId>> RunAsync(
        EfTransactionContext context, string text, int limit, CancellationToken cancellationToken)
    {
        var parts = SearchTerms.PartsOf(text);
        string[] trigrams = parts is [{ Length: 2 }] ? parts : [.. parts.SelectMany(TrigramsOf)];
        List<MemberId> found = [];
        if (trigrams is [])
        {
            return found;
        }

        // A GIN index can be read only by a bitmap scan, which transactions have turned off.
        var batch = new SqlBatch()
            .Write("set local enable_bitmapscan = on")
            .Query(
                Search,
                row => found.Add(MemberId.Restore(row.GetString(0))),
                Sql.Value(trigrams),
                Sql.Value(Array.ConvertAll(parts, part => $"%{part}%")),
                Sql.Value((long)limit))
            .Write("set local enable_bitmapscan = off");
        await context.RunAsync(batch, cancellationToken);
        return found;
    }

    private static IEnumerable<string> TrigramsOf(string part)
    {
        Rune[] runes = [.. part.EnumerateRunes()];
        return runes.Skip(2).Select((_, first) => string.Concat(runes[first..(first + 3)]));
    }

    private static string Matching(int rank, string table, string column, string filter) => $"""
        select account_id, {rank} as rank, {column} collate "C" as text from {table}
        where {filter} and trigrams({column}) @> $1
            and regexp_replace(lower({column} collate "C"), '[ [:punct:]]', '', 'g') like all($2)
        limit $3 * 2
        """;
}
