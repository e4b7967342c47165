using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Infrastructure.Accounts;
using LoyaltyPoints.Infrastructure.Databases;
using Npgsql;

namespace LoyaltyPoints.Infrastructure.Ledger;

/// <summary>Reads and writes rows of <c>ledger</c> on the hot path.</summary>
internal static class EntryRows
{
    public const int ColumnCount = 15;

    public const string Columns = """
        id, account_id, sequence, type, points, available, pending, held, occurred_at, recorded_at,
        reference, fingerprint, parent_id, explanation, hash
        """;

    /// <summary>An explanation lists every lot that its entry touched, and is all that can be large.</summary>
    public const string Size = "octet_length(explanation)";

    /// <summary>The same columns, for a reader that needs no explanation.</summary>
    public static readonly string BriefColumns = Columns.Replace("explanation", "'{}' as explanation");

    private const string Insert = $"""
        insert into ledger ({Columns})
        select unnest($1), unnest($2), unnest($3), unnest($4), unnest($5), unnest($6), unnest($7), unnest($8),
               unnest($9), unnest($10), unnest($11), unnest($12), unnest($13), unnest($14), unnest($15)
        """;

    public static LedgerEntry Read(NpgsqlDataReader row) => new()
    {
        Id = row.GetGuid(0),
        AccountId = row.GetGuid(1),
        Sequence = row.GetInt64(2),
        Type = EntryTypes.Parse(row.GetString(3)),
        Points = row.GetPoints(4),
        Balance = row.GetBalance(5),
        OccurredAt = row.GetTime(8),
        RecordedAt = row.GetTime(9),
        Reference = row.GetStringOrNull(10) is { } reference ? Reference.Restore(reference) : null,
        Fingerprint = row.IsDBNull(11) ? null : row.GetFieldValue<byte[]>(11),
        ParentId = row.GetGuidOrNull(12),
        ExplanationJson = row.GetString(13),
        Hash = row.GetFieldValue<byte[]>(14),
    };

    public static void Write(SqlBatch batch, IReadOnlyCollection<LedgerEntry> entries) => batch.Write(
        Insert,
        entries.Column(entry => entry.Id),
        entries.Column(entry => entry.AccountId),
        entries.Column(entry => entry.Sequence),
        entries.Column(entry => entry.Type.Name()),
        entries.Column(entry => entry.Points.Value),
        entries.Column(entry => entry.Balance.Available.Value),
        entries.Column(entry => entry.Balance.Pending.Value),
        entries.Column(entry => entry.Balance.Held.Value),
        entries.Column(entry => entry.OccurredAt),
        entries.Column(entry => entry.RecordedAt),
        entries.Column(entry => entry.Reference?.Value),
        entries.Column(entry => entry.Fingerprint),
        entries.Column(entry => entry.ParentId),
        entries.Column(entry => entry.ExplanationJson),
        entries.Column(entry => entry.Hash));
}
