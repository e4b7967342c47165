using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Infrastructure.Persistence.Auditing;
using LoyaltyPoints.Infrastructure.Persistence.Ledger;

namespace LoyaltyPoints.Infrastructure.Persistence.Reporting;

/// <summary>Users read these columns by name and by position, so a new one goes at the end.</summary>
internal sealed class ExportQueries : IExportQueries
{
    private static readonly string[] Names =
        [$"actorName={AuditNames.OfActor}", "location", $"locationName={AuditNames.OfLocation}"];

    private static readonly Export Members = new(
        """
        accounts as own left join lateral (select * from profiles where account_id = own.id limit 1) as profile on true
        where closed_at is null order by position
        """,
        [
            "member", "account=id", "available", "pending", "held", "total=available + pending + held", "tier",
            "name", "email", "phone", "cards", "birthday", "referralCode=referral_code",
            "referredBy=(select member from accounts where id = (own.membership::json ->> 'referrer')::uuid)",
            "blocked=coalesce(membership::json ->> 'isBlocked', 'false')::boolean",
            "setTier=membership::json ->> 'tier'",
            "aliases=(select json_agg(regexp_replace(alias, '^customer/', '') order by alias)::text from aliases "
                + "where account_id = any(own.absorbed || own.id) and alias not like '/%' "
                + "and (alias <> own.member or alias in (email, phone)))",
            "unsubscribed=marketing is false", "language", "marketing", "marketingAt=marketing_at",
            "marketingSource=marketing_source",
        ]);

    private static readonly Export Ledger = new(
        """
        ledger left join lateral (select * from notes where entry_id = ledger.id limit 1) as note on true
        left join lateral (select actor, location from audit where entry_id = ledger.id limit 1) as record on true
        order by account_id, sequence
        """,
        [
            "id", "member=(select member from accounts where id = account_id)", "account=account_id", "sequence",
            "type", "points", "available", "pending", "held",
            "occurredAt=occurred_at", "recordedAt=recorded_at", "reference",
            $"amount=substring(explanation from '{JsonCompressor.AmountPattern}')",
            "description", "reason", "source", "tags",
            "metadata", "explanation", "parent=parent_id", "fingerprint=encode(fingerprint, 'hex')",
            "hash=encode(hash, 'hex')", "actor", .. Names,
        ],
        $"select {EntryRows.Size} from ledger order by account_id, sequence");

    private static readonly Export Audit = new(
        "audit as record order by position",
        [
            "id=position", "at", "actor", "action", "member=(select member from accounts where id = record.account_id)",
            "account=account_id", "subject", "entryId=entry_id",
            "reference=(select reference from ledger where account_id = record.account_id "
                + "and sequence = record.sequence)",
            "before", "after",
            $"reason={AuditRepository.ReasonSql}", .. Names,
        ]);

    private static readonly Export Orders = new(
        "orders order by position",
        [
            "id", "member", "status=version::json ->> 'status'",
            "points=(select coalesce(sum((holding ->> 'points')::bigint), 0)::bigint "
                + "from json_array_elements(standing::json -> 'holdings') as holding)",
            "placedAt=placed_at", "updatedAt=updated_at", "lines=version::json ->> 'lines'",
            "refunded=version::json ->> 'refunded'", "codes=version::json ->> 'codes'",
            "redemptions=version::json ->> 'redemptions'", "description=note::json ->> 'description'",
            "source=note::json ->> 'source'", "tags=note::json ->> 'tags'", "metadata=note::json ->> 'metadata'",
        ],
        "select octet_length(version) from orders order by position");

    private static readonly Export Vouchers = new(
        "vouchers order by position",
        [
            "code", "member=(select member from accounts where id = account_id)", "account=account_id",
            "status=case when uses = '[]' then unused_status else 'used' end", "redemption", "issuedAt=issued_at",
            "expiresAt=expires_at", "endedAt=ended_at", "uses", "terms",
        ]);

    private static readonly Export[] ByTable = [Members, Ledger, Audit, Orders, Vouchers];

    private static readonly string[] JsonColumns =
    [
        "tags", "metadata", "explanation", "before", "after", "lines", "codes", "redemptions", "cards", "setTier",
        "aliases", "uses", "terms",
    ];

    public (string[] Headers, IAsyncEnumerable<object?[]> Rows) Read(ITransactionContext transaction, ExportTable table)
    {
        var export = ByTable[(int)table];
        var columns = export.Columns.Select(column => column.Split('=', 2)).ToList();
        var headers = columns.Select(column => column[0]).ToArray();
        var isJson = Array.ConvertAll(headers, name => JsonColumns.Contains(name));
        var sql = $"select {string.Join(", ", columns.Select(column => column[^1]))} from {export.Source}";
        return (headers, transaction.Stream(sql, row =>
        {
            var cells = new object?[headers.Length];
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = row.GetValue(column) switch
                {
                    DBNull => null,
                    DateTime time => new DateTimeOffset(time),
                    string json when headers[column] == "explanation" => new JsonText(JsonCompressor.Expand(
                        json, (Guid)cells[0]!, (string?)cells[Array.IndexOf(headers, "reference")])),
                    string json when isJson[column] => new JsonText(JsonCompressor.Expand(json)),
                    var value => value,
                };
            }

            return cells;
        }, export.Sizes));
    }

    /// <param name="Columns">Each is a name, or NAME=EXPRESSION.</param>
    private sealed record Export(string Source, string[] Columns, string? Sizes = null);
}
