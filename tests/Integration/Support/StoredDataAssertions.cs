using System.Text.Json.Nodes;
using LoyaltyPoints.Domain.Common;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Infrastructure.Persistence.Common;
using Npgsql;

namespace LoyaltyPoints.Integration.Tests.Support;

/// <summary>Checks a tenant's tables against each other, from outside the service.</summary>
internal static class StoredDataAssertions
{
    private const string Faults = """
        select 'entries do not sum to the total of ' || id from accounts as account
        where available + pending + held <> (select coalesce(sum(points), 0) from ledger where account_id = account.id)
        union all
        select 'the last entry is not the head of ' || id from accounts as account
        where (sequence, hash) <> (
            select sequence, hash from ledger where account_id = account.id order by sequence desc limit 1)
        union all
        select 'lots disagree with the balance of ' || id from accounts as account
        where (greatest(available, 0), pending) <> (
            select coalesce(sum(remaining) filter (where state = 'available'), 0),
                   coalesce(sum(remaining) filter (where state = 'pending'), 0)
            from lots where account_id = account.id)
        union all
        select 'open holds disagree with the balance of ' || id from accounts as account
        where held <> (
            select coalesce(-sum((share ->> 'points')::bigint), 0)
            from open_holds, jsonb_array_elements(shares::jsonb) as share where account_id = account.id)
        union all
        select 'expiry totals disagree with the lots of ' || account_id
        from expiry_totals
        full join (
            select account_id, coalesce(expires_at, (clock ->> 'expiresAt')::timestamptz) as expires_at,
                   sum(remaining) as remaining
            from lots join accounts on accounts.id = account_id
            left join jsonb_array_elements(clocks::jsonb) as clock on clock ->> 'rule' = inactivity
            where remaining > 0 and (expires_at is not null or clock is not null) group by 1, 2
        ) as live using (account_id, expires_at)
        where points is distinct from remaining
        union all
        select 'entry ' || id || ' is not audited once' from ledger
        where (select count(*) from audit where (account_id, sequence) = (ledger.account_id, ledger.sequence)) <> 1
        """;

    private const string Entries = "select row_to_json(ledger) from ledger order by account_id, sequence";

    public static async Task AssertSoundAsync(this Shop shop)
    {
        await using var connection = await shop.ConnectAsync();
        await AssertSoundAsync(connection);
    }

    public static async Task AssertSoundAsync(NpgsqlConnection connection)
    {
        Assert.Empty(await TestPostgres.SqlAsync(connection, Faults));
        var entries = (await TestPostgres.SqlAsync(connection, Entries)).Select(row => Read(JsonNode.Parse(row)!));
        foreach (var chain in entries.GroupBy(entry => entry.AccountId))
        {
            byte[] previous = [];
            foreach (var (index, entry) in chain.Index())
            {
                Assert.Equal(index + 1, entry.Sequence);
                Assert.Equal(Convert.ToHexString(EntryHash.Of(entry, previous)), Convert.ToHexString(entry.Hash));
                previous = entry.Hash;
            }
        }
    }

    private static LedgerEntry Read(JsonNode row) => new()
    {
        Id = (Guid)row["id"]!,
        AccountId = (Guid)row["account_id"]!,
        Sequence = row.Number("sequence"),
        Type = EntryTypes.Parse(row.Text("type")),
        Points = new(row.Number("points")),
        Balance = new(new(row.Number("available")), new(row.Number("pending")), new(row.Number("held"))),
        OccurredAt = Times.At(row.Text("occurred_at")),
        RecordedAt = Times.At(row.Text("recorded_at")),
        Reference = (string?)row["reference"] is { } reference ? Reference.Restore(reference) : null,
        Fingerprint = Bytes(row["fingerprint"]),
        ParentId = (Guid?)row["parent_id"],
        ExplanationJson =
            JsonCompressor.Expand(row.Text("explanation"), Guid.Parse(row.Text("id")), (string?)row["reference"]),
        Hash = Bytes(row["hash"])!,
    };

    private static byte[]? Bytes(JsonNode? column) =>
        column is null ? null : Convert.FromHexString(column.ToString()[@"\x".Length..]);
}
