using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts.Search;

internal static class MemberScans
{
    private const string InIds = """
        select member from accounts where strpos(lower(member), lower($1 collate "C")) > 0 limit $2
        """;

    public static Task<List<MemberId>> SearchIdsAsync(
        ITransactionContext transaction, string text, int limit, CancellationToken cancellationToken) =>
        ScanAsync(
            transaction, InIds, [Sql.Value(MemberId.Parse(text)?.Value ?? text), Sql.Value((long)limit)],
            cancellationToken);

    public static async Task<Page<MemberId>> SortAsync(
        ITransactionContext transaction, MemberOrder order, IReadOnlyList<string> tiers, PageRequest page,
        CancellationToken cancellationToken)
    {
        var direction = order.IsDescending ? "desc" : "asc";
        var key = order.By switch
        {
            MemberColumn.Name => $"coalesce(term, lower(member)) {direction},",
            MemberColumn.Tier => $"coalesce(array_position($3, tier), 0) {direction},",
            MemberColumn.Balance => $"available {direction},",
            MemberColumn.Activity => $"last_activity_at {direction} nulls last,",
            _ => "",
        };
        var names = order.By == MemberColumn.Name ? "left join search_terms on account_id = id and is_name" : "";
        var ids = await ScanAsync(
            transaction,
            $"""
            select member from accounts {names} where closed_at is null
            order by {key} position {direction} offset $1 limit $2
            """,
            [Sql.Value(Math.Min(page.After, int.MaxValue)), Sql.Value(page.Limit + 1L), Sql.Value(tiers.ToArray())],
            cancellationToken);
        return page.Cut(ids, _ => page.After + page.Limit);
    }

    /// <summary>Also loads the members found, since the caller is about to show them.</summary>
    private static async Task<List<MemberId>> ScanAsync(
        ITransactionContext transaction, string sql, NpgsqlParameter[] parameters, CancellationToken cancellationToken)
    {
        var found = await transaction.ScanAsync(
            sql, row => MemberId.Restore(row.GetString(0)), parameters, cancellationToken);
        await MemberIdentityMap.ReadAheadAsync(EfTransactionContext.From(transaction), found, cancellationToken);
        return found;
    }
}
