using System.Globalization;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Infrastructure.Databases;
using Npgsql;

namespace LoyaltyPoints.Infrastructure.Accounts;

/// <summary>Reads and writes rows of <c>accounts</c> on the hot path.</summary>
internal static class AccountRows
{
    public const int ColumnCount = 18;

    public const string Columns = """
        id, member, sequence, hash, available, pending, held, next_due_at, last_activity_at,
        tier_credit, clocks, absorbed, merged_into, closed_at, tier, changed_at, drawn_at, tangled_at
        """;

    /// <summary>The id that the account $1 leads to, through all merges up to the time $2.</summary>
    public const string Survivor = """
        with recursive chain (id, leads_to) as (
            select null::uuid, $1
            union
            select leads_to, (select merged_into from accounts where id = chain.leads_to and closed_at <= $2)
            from chain where leads_to is not null
        )
        select id from chain where leads_to is null
        """;

    // An upsert always finds its row through the index, whatever the planner believes about the table's size.
    private const string Upsert = $"""
        insert into accounts ({Columns})
        select unnest($1), unnest($2), unnest($3), unnest($4), unnest($5), unnest($6), unnest($7), unnest($8),
               unnest($9), unnest($10), unnest($11), unnest($12)::uuid[], unnest($13), unnest($14), unnest($15),
               unnest($16), unnest($17), unnest($18)
        on conflict (id) do update
        set member = excluded.member, sequence = excluded.sequence, hash = excluded.hash,
            available = excluded.available, pending = excluded.pending, held = excluded.held,
            next_due_at = excluded.next_due_at, last_activity_at = excluded.last_activity_at,
            tier_credit = excluded.tier_credit, clocks = excluded.clocks, absorbed = excluded.absorbed,
            merged_into = excluded.merged_into, closed_at = excluded.closed_at, tier = excluded.tier,
            changed_at = excluded.changed_at, drawn_at = excluded.drawn_at, tangled_at = excluded.tangled_at
        """;

    public static AccountState Read(NpgsqlDataReader row) => new()
    {
        Id = row.GetGuid(0),
        Member = row.GetStringOrNull(1) is { } member ? MemberId.Restore(member) : null,
        Sequence = row.GetInt64(2),
        Hash = row.GetFieldValue<byte[]>(3),
        Balance = row.GetBalance(4),
        NextDueAt = row.GetTimeOrNull(7),
        LastActivityAt = row.GetTimeOrNull(8),
        TierCredit = ReadCredit(row.GetString(9)),
        Clocks = row.GetString(10) is not "[]" and var clocks ? StoredJson.Read<InactivityClock[]>(clocks) : [],
        Absorbed = row.GetFieldValue<Guid[]>(11),
        MergedInto = row.GetGuidOrNull(12),
        ClosedAt = row.GetTimeOrNull(13),
        Tier = row.GetStringOrNull(14),
        Marks = new Marks(row.GetTimeOrNull(15), row.GetTimeOrNull(16), row.GetTimeOrNull(17)),
    };

    /// <summary>Totals by expiry, from a column of times and one of points.</summary>
    public static ExpiringPoints[] GetExpiring(this NpgsqlDataReader row, int times) => row.IsDBNull(times) ? [] :
    [
        .. row.GetFieldValue<DateTimeOffset[]>(times).Zip(
            row.GetFieldValue<long[]>(times + 1), (time, points) => new ExpiringPoints(new Points(points), time)),
    ];

    public static void Write(SqlBatch batch, IReadOnlyCollection<AccountState> accounts) => batch.Write(
        Upsert,
        accounts.Column(account => account.Id),
        accounts.Column(account => account.Member?.Value),
        accounts.Column(account => account.Sequence),
        accounts.Column(account => account.Hash),
        accounts.Column(account => account.Balance.Available.Value),
        accounts.Column(account => account.Balance.Pending.Value),
        accounts.Column(account => account.Balance.Held.Value),
        accounts.Column(account => account.NextDueAt),
        accounts.Column(account => account.LastActivityAt),
        accounts.Column(account => Write(account.TierCredit)),
        accounts.Column(account => account.Clocks.Count == 0 ? "[]" : StoredJson.Write(account.Clocks)),
        accounts.Column(account => account.Absorbed.Count == 0 ? "{}" : $"{{{string.Join(',', account.Absorbed)}}}"),
        accounts.Column(account => account.MergedInto),
        accounts.Column(account => account.ClosedAt),
        accounts.Column(account => account.Tier),
        accounts.Column(account => account.Marks.ChangedAt),
        accounts.Column(account => account.Marks.DrawnAt),
        accounts.Column(account => account.Marks.TangledAt));

    /// <summary>
    /// Such as "202501:120 202502:35": ten years of it are rewritten with every earn, so it is terse.
    /// </summary>
    public static string Write(IReadOnlyList<MonthCredit> credit) => string.Join(
        ' ',
        credit.Select(month => string.Create(CultureInfo.InvariantCulture, $"{month.Month}:{month.Points.Value}")));

    public static List<MonthCredit> ReadCredit(string text)
    {
        List<MonthCredit> credit = [];
        foreach (var range in text.AsSpan().Split(' '))
        {
            var month = text.AsSpan(range);
            if (month.IndexOf(':') is var colon and > 0)
            {
                credit.Add(new MonthCredit(
                    int.Parse(month[..colon], CultureInfo.InvariantCulture),
                    new Points(long.Parse(month[(colon + 1)..], CultureInfo.InvariantCulture))));
            }
        }

        return credit;
    }
}
