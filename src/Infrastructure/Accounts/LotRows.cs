using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Programs;
using LoyaltyPoints.Infrastructure.Databases;
using Npgsql;

namespace LoyaltyPoints.Infrastructure.Accounts;

/// <summary>Reads and writes rows of <c>lots</c> on the hot path.</summary>
internal static class LotRows
{
    public const string Columns = """
        id, account_id, sequence, reference, earned_at, available_at, expires_at, inactivity,
        issued, remaining, expired, state
        """;

    private const string Insert = $"""
        insert into lots ({Columns})
        select unnest($1), unnest($2), unnest($3), unnest($4), unnest($5), unnest($6), unnest($7), unnest($8),
               unnest($9), unnest($10), unnest($11), unnest($12)
        """;

    private const string Upsert = $"""
        {Insert}
        on conflict (id) do update
        set account_id = excluded.account_id, remaining = excluded.remaining,
            expired = excluded.expired, state = excluded.state
        """;

    public static Lot Read(NpgsqlDataReader row) => new()
    {
        Id = row.GetGuid(0),
        AccountId = row.GetGuid(1),
        Sequence = row.GetInt64(2),
        Reference = Reference.Restore(row.GetString(3)),
        EarnedAt = row.GetTime(4),
        AvailableAt = row.GetTimeOrNull(5),
        ExpiresAt = row.GetTimeOrNull(6),
        Inactivity = InactivityRule.Restore(row.GetString(7)),
        Issued = row.GetPoints(8),
        Remaining = row.GetPoints(9),
        Expired = row.GetPoints(10),
        State = ReadState(row.GetString(11)),
    };

    public static void Write(SqlBatch batch, IReadOnlyCollection<Lot> lots, bool areNew) => batch.Write(
        areNew ? Insert : Upsert,
        lots.Column(lot => lot.Id),
        lots.Column(lot => lot.AccountId),
        lots.Column(lot => lot.Sequence),
        lots.Column(lot => lot.Reference.Value),
        lots.Column(lot => lot.EarnedAt),
        lots.Column(lot => lot.AvailableAt),
        lots.Column(lot => lot.ExpiresAt),
        lots.Column(lot => lot.Inactivity.ToString()),
        lots.Column(lot => lot.Issued.Value),
        lots.Column(lot => lot.Remaining.Value),
        lots.Column(lot => lot.Expired.Value),
        lots.Column(lot => Write(lot.State)));

    public static string Write(LotState state) => state switch
    {
        LotState.Available => "available",
        LotState.Pending => "pending",
        _ => "empty",
    };

    public static LotState ReadState(string text) => Enum.Parse<LotState>(text, ignoreCase: true);
}
